using System.Text.RegularExpressions;

namespace WaveletIca.Toolkit.Recordings;

/// <summary>
/// Finds the head frame in a list of places, whose files seldom state their axes, or state them wrongly.
/// </summary>
internal static partial class Landmarks
{
    private static readonly string[] Nose = ["nz", "nas", "nasion", "fidnz"];
    private static readonly string[] LeftEar = ["lpa", "fidt9", "leftear"];
    private static readonly string[] RightEar = ["rpa", "fidt10", "rightear"];

    /// <summary>The places other than the landmarks, in metres and the head frame.</summary>
    public static NamedPlace[] InHeadFrame(NamedPlace[] given)
    {
        var inMetres = HeadFrame.InMetres([.. given.Select(entry => entry.Place)]);
        NamedPlace[] places = [.. given.Zip(inMetres, (entry, place) => entry with { Place = place })];
        SensorPosition? Find(string[] names) => Array.Find(places, entry => IsOneOf(entry, names)).Place;

        var align = ByLandmarks(Find(Nose), Find(LeftEar), Find(RightEar)) ?? ByNames(places);
        return [.. places.Where(entry => !IsOneOf(entry, [.. Nose, .. LeftEar, .. RightEar]))
            .Select(entry => entry with { Place = entry.Place is { } place ? align(place) : null })];
    }

    private static bool IsOneOf(NamedPlace entry, string[] names) => names.Contains(entry.Name.ToLowerInvariant());

    /// <summary>
    /// x runs through the ears, and y through the nose at a right angle to it. Null if they span no plane.
    /// </summary>
    private static Func<SensorPosition, SensorPosition>? ByLandmarks(
        SensorPosition? nose, SensorPosition? left, SensorPosition? right)
    {
        if (nose is null || left is null || right is null)
        {
            return null;
        }

        var x = Direction(Minus(right.Value, left.Value));
        var origin = Minus(left.Value, x.Scaled(Dot(Minus(left.Value, nose.Value), x)));
        var y = Direction(Minus(nose.Value, origin));
        var z = new SensorPosition((x.Y * y.Z) - (x.Z * y.Y), (x.Z * y.X) - (x.X * y.Z), (x.X * y.Y) - (x.Y * y.X));
        return double.IsFinite(z.Radius)
            ? place => new(Dot(Minus(place, origin), x), Dot(Minus(place, origin), y), Dot(Minus(place, origin), z))
            : null;
    }

    /// <summary>
    /// The quarter turns about the vertical that put the frontal electrodes before the posterior ones.
    /// </summary>
    private static Func<SensorPosition, SensorPosition> ByNames(NamedPlace[] places)
    {
        SensorPosition[] Named(Regex names) =>
            [.. places.Where(entry => names.IsMatch(entry.Name)).Select(entry => entry.Place).OfType<SensorPosition>()];

        var (front, back) = (Named(Frontal()), Named(Posterior()));
        if (front.Length == 0 || back.Length == 0)
        {
            return place => place;
        }

        var x = front.Average(place => place.X) - back.Average(place => place.X);
        var y = front.Average(place => place.Y) - back.Average(place => place.Y);
        var (sin, cos) = Math.Abs(x) > Math.Abs(y) ? (Math.Sign(x), 0) : (0, y < 0 ? -1 : 1);
        return place => new((cos * place.X) - (sin * place.Y), (sin * place.X) + (cos * place.Y), place.Z);
    }

    private static SensorPosition Minus(SensorPosition a, SensorPosition b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    private static double Dot(SensorPosition a, SensorPosition b) => (a.X * b.X) + (a.Y * b.Y) + (a.Z * b.Z);

    private static SensorPosition Direction(SensorPosition a) => a.Scaled(1 / a.Radius);

    // Caps that number their banks A to H have an F1 too, but no P or O.
    [GeneratedRegex("^(FP|AF|F)(Z|[1-4])$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Frontal();

    [GeneratedRegex("^(PO|P|O)(Z|[1-4])$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Posterior();
}
