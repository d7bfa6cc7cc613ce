namespace WaveletIca.Toolkit.Report;

/// <summary>The command that removes components, as the unquoted words before and after its --remove option.</summary>
internal sealed record CleanLine(IReadOnlyList<string> Before, IReadOnlyList<string> After)
{
    /// <summary>The whole command, quoted, for a list of components such as "1,3".</summary>
    public string Line(string components) => ShellWords.Join([.. Before, "--remove", components, .. After]);
}
