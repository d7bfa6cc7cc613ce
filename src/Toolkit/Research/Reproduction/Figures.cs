using static System.FormattableString;

namespace WaveletIca.Toolkit.Research.Reproduction;

/// <summary>Figures 1 to 4: contrast and Amari error against the angle, for one random mixing of two sources.</summary>
internal static class Figures
{
    private static readonly (string Law, Wavelet Wavelet, int Level, int Samples)[] Settings =
    [
        ("exponential", Wavelet.D4, 6, 10_000),
        ("student", Wavelet.D2, 2, 10_000),
        ("uniform", Wavelet.D4, 7, 10_000),
        ("cauchy", Wavelet.D4, 5, 50_000),
    ];

    public delegate void Draw(string title, IReadOnlyList<LandscapePoint> points);

    public static string Run(int number, Replication study, Draw draw)
    {
        var (law, wavelet, level, samples) = Settings[number - 1];
        var mixture = Simulation.Generate([law, law], samples, study.Seed);
        var options = new LandscapeOptions
        {
            Wavelet = wavelet,
            Level = level,
            Steps = 360,
            TrueMixing = mixture.Mixing,
            Threads = study.Threads,
        };
        var points = WaveletContrast.Landscape(mixture.Samples, options, study.Progress, study.Cancellation);
        var title = Invariant($"Figure {number}: {law}, {wavelet}, j = {level}, n = {samples:N0}");
        draw(title, points);

        var (lowest, best) = (points.MinBy(point => point.Contrast), points.MinBy(point => point.AmariError));
        return $"## {title}\n\n"
            + Invariant($"The contrast is least at {lowest.Degrees}°, ")
            + Invariant($"where the Amari error is {lowest.AmariError:F2}. ")
            + Invariant($"That error is least, {best.AmariError:F2}, at {best.Degrees}°.\n");
    }
}
