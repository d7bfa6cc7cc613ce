using System.Numerics;
using WaveletIca.Toolkit.Labels;

namespace WaveletIca.Benchmarks;

/// <summary>
/// Electrodes on a sphere of radius 1, with x to the right, y to the nose and z up, and the fields of dipoles in a
/// uniform conductor. The skull's blur is stood in for by putting the brain's dipoles deeper than they are.
/// </summary>
internal sealed class Head
{
    private readonly Random random;
    private readonly Vector3[] electrodes;
    private readonly Vector3 eye;

    /// <summary>Each electrode lies a little way from where its name says: by default, half a centimetre.</summary>
    public Head(IEnumerable<string> names, Random random, float misplacement = 0.05f)
    {
        this.random = random;
        electrodes = [.. names.Select(name => Vector3.Normalize(PlaceOf(name) + (misplacement * Direction())))];
        eye = new Vector3(0.33f, 0.88f, -0.47f) + (misplacement * Direction());
    }

    public int Count => electrodes.Length;

    /// <summary>A point at an angle from the top, and at another clockwise from the nose, both in degrees.</summary>
    public static Vector3 At(double fromTop, double fromNose)
    {
        var (tilt, turn) = (float.SinCosPi((float)fromTop / 180), float.SinCosPi((float)fromNose / 180));
        return new(tilt.SinPi * turn.SinPi, tilt.SinPi * turn.CosPi, tilt.CosPi);
    }

    public Vector3 Direction() =>
        Vector3.Normalize(new((float)random.Normal(), (float)random.Normal(), (float)random.Normal()));

    /// <summary>The field of like dipoles at some places, scaled so that its largest size is 1.</summary>
    public double[] Field(Vector3 moment, params Vector3[] places)
    {
        double[] field = [.. electrodes.Select(electrode => places.Sum(place =>
            Vector3.Dot(moment, electrode - place) / Math.Pow(Vector3.Distance(electrode, place), 3)))];
        var largest = field.Max(Math.Abs);
        return [.. field.Select(value => value / largest)];
    }

    public double[] FieldOfTheEyes(Vector3 moment) => Field(moment, eye, eye with { X = -eye.X });

    /// <summary>The channels named EOG1 and EOG2 lie below the right eye and beside the left.</summary>
    private static Vector3 PlaceOf(string name) => name switch
    {
        "EOG1" => At(140, 23),
        "EOG2" => At(117, -48),
        _ when Electrodes.Locate(name) is var (x, y) =>
            At(90 * double.Hypot(x, y) / Electrodes.Ring, double.RadiansToDegrees(Math.Atan2(x, y))),
        _ => throw new ArgumentException($"{name} is no electrode."),
    };
}
