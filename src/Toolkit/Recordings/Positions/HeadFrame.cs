namespace WaveletIca.Toolkit.Recordings;

/// <summary>Brings positions from the conventions of files into the frame of <see cref="SensorPosition"/>.</summary>
internal static class HeadFrame
{
    /// <summary>The radius in metres of an adult's head, for files that give directions only.</summary>
    public const double HeadRadius = 0.095;

    /// <summary>From EEGLAB's and CTF's axes.</summary>
    public static SensorPosition FromNoseLeftUp(double nose, double left, double up) => new(-left, nose, up);

    /// <summary>From EEGLAB's flat map: degrees clockwise from the nose, and a radius of 0.5 at the ears.</summary>
    public static SensorPosition FromPolar(double degrees, double radius) =>
        FromSpherical(HeadRadius, 180 * radius, 90 - degrees);

    /// <summary>From BrainVision's angles: degrees from the top, and anticlockwise from the right ear.</summary>
    public static SensorPosition FromSpherical(double radius, double fromTop, double fromRight)
    {
        var (tilt, turn) = (double.SinCosPi(fromTop / 180), double.SinCosPi(fromRight / 180));
        return new SensorPosition(tilt.SinPi * turn.CosPi, tilt.SinPi * turn.SinPi, tilt.CosPi).Scaled(radius);
    }

    /// <summary>
    /// One file's positions in metres, their unit told from the size of the head. The origin and places that are not
    /// finite stand for no position.
    /// </summary>
    public static SensorPosition?[] InMetres(IReadOnlyList<SensorPosition?> positions)
    {
        SensorPosition?[] known = [.. positions.Select(place => double.IsNormal(place?.Radius ?? 0) ? place : null)];
        double[] radii = [.. known.OfType<SensorPosition>().Select(place => place.Radius).Order()];
        var factor = radii.Length == 0 ? 1 : MetresPerUnit(radii[radii.Length / 2]);
        return [.. known.Select(place => place?.Scaled(factor))];
    }

    /// <summary>Heads, and helmets, have radii of 3 to 30 cm. Any other size is a sphere of no unit.</summary>
    private static double MetresPerUnit(double radius) => radius switch
    {
        >= 0.03 and < 0.3 => 1,
        >= 3 and < 30 => 0.01,
        >= 30 and < 300 => 0.001,
        _ => HeadRadius / radius,
    };
}
