namespace WaveletIca.Integration;

/// <summary>Where the tests find the checkout and the real recordings.</summary>
internal static class Paths
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    /// <summary>A file of the recordings kept beside the checkout. Skips a [SkippableFact] when they are absent.</summary>
    public static string SharedData(string relative)
    {
        var folder = Path.GetFullPath(Path.Combine(Root, "..", "shared", "data"));
        Skip.IfNot(Directory.Exists(folder), "The real recordings are not in ../shared/data.");
        return Path.Combine(folder, relative);
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "WaveletIca.sln")) ? folder : FindRoot(Directory.GetParent(folder)!.FullName);
}
