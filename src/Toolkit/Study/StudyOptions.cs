using System.Globalization;
using WaveletIca.Toolkit.Commands;
using WaveletIca.Toolkit.Labels;

namespace WaveletIca.Toolkit.Study;

/// <summary>The choices that shape a study's results.</summary>
internal sealed record StudyOptions(ReadOptions Reading, CleaningOptions Cleaning, RecordingFormat? Format)
{
    public static string Version { get; } = typeof(StudyOptions).Assembly.GetName().Version!.ToString(3);

    public SeparationOptions Separation =>
        Cleaning.Separation with { HighPass = Cleaning.Separation.HighPass ?? CleaningOptions.DefaultHighPass };

    /// <summary>The flags that ask for these choices, with the defaults spelt out.</summary>
    public string[] Flags => [.. FitFlags, .. LabelFlags, .. FormatFlags, .. ReadingFlags.Of(Reading)];

    /// <summary>The flags that a model depends on. Positions and anonymity change no sample.</summary>
    public string[] ModelFlags =>
        [.. FitFlags, .. ReadingFlags.Of(Reading with { Positions = null, Anonymise = false })];

    /// <summary>The flags that a cleaned file depends on, given its model and the components to remove.</summary>
    public string[] FileFlags => [.. FormatFlags, .. ReadingFlags.Of(Reading)];

    private string[] FitFlags =>
    [
        .. Flag("--highpass", Separation.HighPass),
        .. Flag("--method", $"{Separation.Fit.Method}".ToLowerInvariant()),
        .. Flag("--seed", Separation.Fit.Seed),
        .. Flag("--components", Separation.Fit.Components),
        .. Flag(
            "--components",
            Separation.Fit.VarianceShare?.ToString("0.0################", CultureInfo.InvariantCulture)),
        .. Flag("--max-amplitude", Separation.MaxAmplitude),
        .. Separation.ExcludeChannels.SelectMany(list => Flag("--exclude-channels", list)),
    ];

    private string[] LabelFlags =>
    [
        .. Flag("--kinds", string.Join(',', Cleaning.Kinds.Order().Select(KindNames.Of))),
        .. Flag("--line-frequency", Cleaning.Labels.LineFrequency),
    ];

    private string[] FormatFlags => Flag("--format", Format?.ToString().ToLowerInvariant());

    /// <summary>Refuses once what every recording would otherwise fail by.</summary>
    public void Check()
    {
        Reading.Check();
        Separation.Check();
        Cleaning.Labels.Check();
        Commands.FitFlags.Validate(Separation.Fit);
        if (Reading.Positions is { } path)
        {
            PositionFile.Read(path);
        }
    }

    private static string[] Flag(string name, object? value) =>
        value is null ? [] : [name, Convert.ToString(value, CultureInfo.InvariantCulture)!];
}
