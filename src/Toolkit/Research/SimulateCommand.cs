using WaveletIca.Toolkit.Commands;

namespace WaveletIca.Toolkit.Research;

/// <summary>`simulate`: mixes named laws or the channels of given files, and saves the true matrix.</summary>
internal sealed record SimulateCommand(
    ResearchInput Input, string? Laws, int? Samples, int? Outliers, int Seed, RecordingFormat? Format, string Folder)
{
    private const int DefaultSamples = 10_000;

    /// <summary>The greatest value in a WAV file, which players clip at 1.</summary>
    private const double AudioPeak = 0.9;

    public void Run(CommandContext context)
    {
        var fromFiles = Input.Paths.Length > 0;
        if (fromFiles == (Laws is not null))
        {
            throw new UsageException("Give either --laws, as in --laws uniform,laplace, or files of sources.");
        }

        var choosesChannels = (Input.Channels ?? Input.ExcludeChannels) is not null;
        if (fromFiles ? Samples is not null || Outliers is not null : choosesChannels)
        {
            throw new UsageException(
                "--samples and --outliers go with --laws, and a choice of channels goes with files.");
        }

        var isAudio = fromFiles && Input.Paths.All(path => path.EndsWith(".wav", StringComparison.OrdinalIgnoreCase));
        var format = Format ?? (isAudio ? RecordingFormat.Wav : RecordingFormat.Csv);
        var mixedPath = Path.Combine(Folder, "mixed" + FileKinds.Extension(format));
        var sourcesPath = Path.Combine(Folder, "true-sources" + FileKinds.Extension(format));
        var mixingPath = Path.Combine(Folder, "mixing.csv");
        using var files = new OutputFiles(Input.Paths);
        files.Check(mixedPath);

        var given = fromFiles ? Input.Read(context) : null;
        var rate = given?.Rate ?? Input.Options.Rate;
        var mixture = given is not null
            ? Simulation.Mix(given.Values, Seed)
            : Simulation.Generate(
                Laws!.ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries),
                Samples ?? DefaultSamples,
                Seed,
                Outliers ?? 0);

        double Gain(double[,] signals) => format == RecordingFormat.Wav ? AudioPeak / Peak(signals) : 1;
        var count = mixture.Mixing.GetLength(0);
        void Write(string path, string prefix, double gain, double[,] values, double? hertz) =>
            files.WriteTable(
                path,
                new([.. Enumerable.Range(1, count).Select(k => prefix + k)], Scaled(values, gain), hertz),
                context.Work());

        Write(mixedPath, "ch", Gain(mixture.Samples), mixture.Samples, rate);
        Write(sourcesPath, "s", Gain(mixture.Sources), mixture.Sources, rate);
        Write(mixingPath, "s", Gain(mixture.Samples), mixture.Mixing, null);
        files.Commit();
        context.Out.WriteLine(
            $"Mixed {count} sources of {mixture.Samples.GetLength(0)} samples. "
            + $"Wrote {mixedPath}, {sourcesPath} and {mixingPath}.");
    }

    private static double Peak(double[,] signals) =>
        ColumnSummary.Of(LazyMatrix.Of(signals), new Work()).Max(column => column.Peak);

    private static double[,] Scaled(double[,] values, double gain) =>
        LazyMatrix.Of(values).Scaled([.. Enumerable.Repeat(gain, values.GetLength(1))]).ToArray();
}
