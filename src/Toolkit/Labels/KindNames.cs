using WaveletIca.Toolkit.Commands;

namespace WaveletIca.Toolkit.Labels;

/// <summary>The kinds of component as words.</summary>
internal static class KindNames
{
    public static IReadOnlyList<ComponentKind> Artefacts { get; } =
        [ComponentKind.Eye, ComponentKind.Heart, ComponentKind.Muscle, ComponentKind.Line, ComponentKind.Channel];

    public static string Of(ComponentKind kind) => kind.ToString().ToLowerInvariant();

    /// <summary>The artefacts of a list such as "eye,heart".</summary>
    public static ComponentKind[] Parse(string list) =>
        [.. list.Split(',', StringSplitOptions.TrimEntries).Select(Find).Distinct()];

    private static ComponentKind Find(string word) =>
        Artefacts.FirstOrDefault(kind => Of(kind).Equals(word, StringComparison.OrdinalIgnoreCase)) is var found
        && found != ComponentKind.Other
            ? found
            : throw new UsageException(
                $"--kinds takes a list such as eye,heart, and {Mention.Quote(word)} is no kind of artefact. "
                + $"Choose from {Wording.List([.. Artefacts.Select(Of)])}.");
}
