namespace WaveletIca.Toolkit.Formats;

/// <summary>Which values of a MAT-file are the signals.</summary>
/// <param name="Parts">Matrices or vectors.</param>
/// <param name="AreTrials">
/// Whether they are FieldTrip's trials, which follow each other and have a row for each channel. Otherwise they are
/// side by side.
/// </param>
internal sealed record MatChoice(MatLeaf[] Parts, bool AreTrials = false)
{
    /// <summary>The signals are evident when they hold this many times the values of anything else.</summary>
    private const int EvidentLead = 10;

    private double Size => Parts.Sum(part => (double)part.Value.Count);

    public static MatChoice Of(string name, List<MatLeaf> all, string? variable)
    {
        MatLeaf[]? named = variable?.Split(',', StringSplitOptions.TrimEntries).Distinct()
            .Select(path => all.Find(leaf => leaf.Path == path) ?? throw new ArgumentException(
                $"{name} has no variable {Mention.Quote(path)}. {Offer(Candidates(all, all))}"))
            .ToArray();
        var choice = named switch
        {
            null => Evident(name, all, all),
            [{ Value: MatCell or MatStruct, Path: var path }] => Evident(name, all, all.FindAll(leaf =>
                leaf.Path.StartsWith(path, StringComparison.Ordinal)
                && leaf.Path[path.Length..] is [] or ['.' or '{' or '(', ..])),
            _ => new(named),
        };
        foreach (var part in choice.Parts)
        {
            var fault = part.Value switch
            {
                MatOther other => $"holds {other.What}",
                not MatNumbers => "holds no numbers",
                { Count: 0 } => "is empty",
                { Shape: var shape } when shape.Skip(2).Any(size => size > 1) => "has more than two dimensions",
                _ when choice.AreTrials && part.Value.Shape[0] != choice.Parts[0].Value.Shape[0] =>
                    "has other channels than the first trial",
                _ when !choice.AreTrials && part.Length != choice.Parts[0].Length =>
                    $"differs in length from {choice.Parts[0]}",
                _ => null,
            };
            if (fault is not null)
            {
                throw new RecordingException(
                    $"{name}: {part} {fault}. Save the signals as one real matrix, or name another with --variable.");
            }
        }

        return choice;
    }

    private static MatChoice Evident(string name, List<MatLeaf> all, List<MatLeaf> among)
    {
        var candidates = Candidates(all, among);
        return candidates is [var first, .. var rest] && rest.All(other => first.Size >= EvidentLead * other.Size)
            ? first
            : throw new RecordingException(
                candidates is [] && among.Find(leaf => leaf.Value is MatOther)?.Value is MatOther unread
                    ? $"{name} holds {unread.What}, which cannot be read. Save the signals as one real matrix."
                    : $"{name} holds no matrix that is evidently the signals. {Offer(candidates)}");
    }

    /// <summary>
    /// The largest first: FieldTrip's trials, each other matrix, and vectors of one length together. Vectors as long
    /// as a matrix are its times or labels, and do not count.
    /// </summary>
    private static MatChoice[] Candidates(List<MatLeaf> all, List<MatLeaf> among)
    {
        var labelled = all.Where(leaf => leaf.Field == "label").Select(leaf => leaf.Scope).ToHashSet();
        var arrays = among.FindAll(leaf =>
            leaf.Value is MatNumbers { IsLogical: false } or MatOther && leaf.Value.Count > 1);
        var trials = arrays.Where(leaf => leaf is { Field: "trial", Indices.Length: > 0 })
            .GroupBy(leaf => leaf.Scope).Where(group => labelled.Contains(group.Key)).ToArray();
        arrays.RemoveAll(leaf => trials.Any(group => leaf.Scope.StartsWith(group.Key, StringComparison.Ordinal)));
        var lengths = arrays.Where(leaf => !leaf.IsVector).Select(leaf => leaf.Length).ToHashSet();
        return
        [
            .. trials.Select(group => new MatChoice([.. group], AreTrials: true))
                .Concat(arrays.Where(leaf => !leaf.IsVector).Select(leaf => new MatChoice([leaf])))
                .Concat(arrays.Where(leaf => leaf.IsVector && !lengths.Contains(leaf.Length))
                    .GroupBy(leaf => (leaf.Scope, leaf.Length)).Select(group => new MatChoice([.. group])))
                .OrderByDescending(choice => choice.Size),
        ];
    }

    private static string Offer(MatChoice[] candidates) =>
        candidates.Length == 0
            ? "Save them as one real matrix."
            : "Name them with --variable: it has "
                + Wording.List([.. candidates.SelectMany(choice => choice.Parts).Select(part => $"{part}")]) + ".";
}
