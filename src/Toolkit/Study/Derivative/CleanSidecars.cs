using System.Text.Json.Nodes;

namespace WaveletIca.Toolkit.Study;

/// <summary>The sidecars of cleaned runs, with which a derivative can be read without its dataset.</summary>
internal static class CleanSidecars
{
    /// <summary>
    /// Such as "sub-01_task-rest_desc-clean_" and an ending. The parts of a split file share their sidecars.
    /// </summary>
    public static string NameOf(OpenRun run, string ending, bool isSidecar = true) =>
        $"{(isSidecar ? run.Run.Name : run.Header.Without("desc"))}_desc-clean_{ending}";

    /// <param name="run">The run.</param>
    /// <param name="source">Its path in the dataset.</param>
    /// <param name="removed">The components that were removed.</param>
    /// <param name="uncleaned">Its good channels that the model lacks, which nobody should take for cleaned.</param>
    public static IEnumerable<(string Name, byte[] Bytes)> Of(
        OpenRun run, string source, int[] removed, int[] uncleaned)
    {
        var description = run.Description.DeepClone();
        description["Description"] = "The recording less some independent components. Nothing was filtered.";
        description["Sources"] = new JsonArray($"bids:raw:{source}");
        description["RemovedComponents"] = new JsonArray([.. removed.Select(component => (JsonNode)(component + 1))]);
        yield return (NameOf(run, "eeg.json"), JsonFile.ToBytes(description));

        if (run.Table is { } table)
        {
            yield return (NameOf(run, "channels.tsv"), uncleaned.Length == 0
                ? File.ReadAllBytes(run.Run.Channels!)
                : table.Marking(uncleaned, "not cleaned: left out of the sitting's model").ToBytes());
        }

        if (run.Run.Events is { } events)
        {
            yield return (NameOf(run, "events.tsv"), File.ReadAllBytes(events));
            if (run.Run.EventDescriptions.Length > 0)
            {
                yield return (NameOf(run, "events.json"), JsonFile.ToBytes(JsonFile.Merged(run.Run.EventDescriptions)));
            }
        }
    }

    /// <summary>The electrodes' positions, which belong to the sitting.</summary>
    public static IEnumerable<(string Name, byte[] Bytes)> Of(Sitting sitting, IEnumerable<OpenRun> runs)
    {
        if (runs.FirstOrDefault(run => run.Run.Electrodes is not null)?.Run is { Electrodes: { } electrodes } placed)
        {
            var name = BidsName.Of(electrodes)["space"] is { } space ? $"{sitting.Name}_{space}" : sitting.Name;
            yield return ($"{name}_electrodes.tsv", File.ReadAllBytes(electrodes));
            if (placed.CoordinateSystem is { } system)
            {
                yield return ($"{name}_coordsystem.json", File.ReadAllBytes(system));
            }
        }
    }
}
