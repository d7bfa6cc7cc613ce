using System.Globalization;
using WaveletIca.Toolkit.Workflow;

namespace WaveletIca.Toolkit.Commands;

/// <summary>Which components to remove, as the command line says it.</summary>
internal sealed record ComponentChoice(string? Remove, string? Keep, string[] RemoveLike, double? MinCorrelation)
{
    /// <summary>Refuses flags that do not go together, before any work is done.</summary>
    public void Check(bool isAuto)
    {
        if ((Keep is not null) == (isAuto || Remove is not null || RemoveLike.Length > 0))
        {
            throw new UsageException(
                "Say what to remove: with --auto, --remove 1,3 (or --remove none) and --remove-like CHANNEL, "
                + "or else with --keep.");
        }

        if (MinCorrelation is not null && RemoveLike.Length == 0)
        {
            throw new UsageException("--min-correlation goes with --remove-like.");
        }

        Resemblance.CheckThreshold(MinCorrelation);
    }

    /// <summary>The components that --remove or --keep take out, from 0.</summary>
    public int[] Numbered(int count) =>
        [.. Keep is null ? Parse(Remove ?? "", count) : Enumerable.Range(0, count).Except(Parse(Keep, count))];

    /// <summary>The components that --remove-like picks, with a line to tell of each.</summary>
    public List<int> Alike(Projector projector, List<string> lines, Work work)
    {
        var components = new List<int>();
        foreach (var channel in ChannelChoice.Resolve(projector.Recording, RemoveLike))
        {
            var correlations = Resemblance.Correlations(projector, channel, work);
            var name = Mention.Names(projector.Recording, [channel]);
            var picked = Resemblance.Pick(correlations, MinCorrelation);
            if (picked.Length == 0)
            {
                var best = Enumerable.Range(0, correlations.Length).MaxBy(i => Math.Abs(correlations[i]));
                throw new RecordingException(
                    $"No component is like {name}: the nearest is number {best + 1}, with r = "
                    + $"{Wording.Number(correlations[best], "0.00")}. Lower --min-correlation, "
                    + "or choose with --remove.");
            }

            components.AddRange(picked);
            lines.AddRange(picked.Select(
                i => $"Component {i + 1} is like {name}: r = {Wording.Number(correlations[i], "0.00")}."));
        }

        return components;
    }

    private static IEnumerable<int> Parse(string list, int count)
    {
        var items = list == "none"
            ? []
            : list.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        return items.SelectMany(item =>
        {
            int[] ends = [.. item.Replace("IC", "", StringComparison.OrdinalIgnoreCase).Split('-', 2)
                .Select(end => int.TryParse(end, CultureInfo.InvariantCulture, out var number) ? number : 0)];
            return ends[0] >= 1 && ends[^1] >= ends[0] && ends[^1] <= count
                ? Enumerable.Range(ends[0] - 1, ends[^1] - ends[0] + 1)
                : throw new UsageException(
                    $"There is no component {Mention.Quote(item)}: the model's run from 1 to {count}.");
        });
    }
}
