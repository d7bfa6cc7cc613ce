namespace WaveletIca.Toolkit.Commands;

/// <summary>The library's messages name its options; on the command line they are flags.</summary>
internal static class FitFlags
{
    private static readonly (string Property, string Flag)[] Flags =
    [
        ("Components", "--components"), ("VarianceShare", "A share of variance"), ("Level", "--level"),
        ("Precision", "--precision"), ("Smoothness", "--smoothness"), ("Restarts", "--restarts"),
        ("MaxIterations", "--max-iterations"), ("Threads", "--threads"),
    ];

    public static void Validate(IcaOptions options)
    {
        try
        {
            options.Validate();
        }
        catch (ArgumentException failure)
        {
            throw new UsageException(
                Flags.Aggregate(failure.Message, (text, name) => text.Replace(name.Property, name.Flag)));
        }
    }
}
