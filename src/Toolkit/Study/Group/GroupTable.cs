using WaveletIca.Toolkit.Labels;

namespace WaveletIca.Toolkit.Study;

/// <summary>group.tsv: a row for each sitting, in the order in which to look at them.</summary>
internal static class GroupTable
{
    private static readonly (string Name, Func<GroupRow, string?> Cell)[] Columns =
    [
        ("participant_id", row => row.Sitting.Participant),
        ("session_id", row => row.Sitting.Session),
        ("acquisition", row => row.Sitting.Acquisition),
        ("state", row => row.StateName),
        ("runs", row => $"{row.Runs}"),
        Figure("seconds", figures => figures.Seconds, "0.#"),
        Figure("channels", figures => figures.Channels),
        Figure("bad_channels", figures => figures.BadChannels.Length),
        Figure("components", figures => figures.Components),
        Figure("uncertain", figures => figures.Uncertain),
        Figure("removed", figures => figures.Removed.Values.Sum()),
        .. KindNames.Artefacts.Append(ComponentKind.Other).Select(KindNames.Of)
            .Select(kind => Figure($"removed_{kind}", figures => figures.Removed.GetValueOrDefault(kind))),
        Figure("edited", figures => figures.Edited),
        Figure("variance_removed", figures => figures.VarianceRemoved, "0.0000"),
        Figure("variance_removed_uncertain", figures => figures.VarianceUncertain, "0.0000"),
        Figure("variance_doubtful", figures => figures.VarianceDoubtful, "0.0000"),
        Figure("microvolts", figures => figures.Microvolts, "G6"),
        ("report", row => row.Report),
        ("concerns", row => string.Join(' ', row.Concerns.Select(concern => concern.Text))),
    ];

    public static Tsv Of(GroupRow[] rows) => new(
        [.. Columns.Select(column => column.Name)],
        [.. rows.Select(row => Array.ConvertAll(Columns, column => column.Cell(row) ?? Tsv.None))]);

    private static (string, Func<GroupRow, string?>) Figure(
        string name, Func<Figures, double?> value, string format = "0") =>
        (name, row => row.Figures is { } figures && value(figures) is { } number
            ? Wording.Number(number, format)
            : null);
}
