using WaveletIca.Toolkit;

namespace WaveletIca.Benchmarks;

/// <summary>A real recording with simulated artefacts and decoys added, as some lab might have recorded it.</summary>
/// <param name="Eeg">The channels. An ECG lead, if there is one, comes last and is in no map.</param>
/// <param name="Added">What was added.</param>
/// <param name="RealBrain">The part of the real recording that is taken for brain signal.</param>
/// <param name="HasPlaces">Whether the names tell where the electrodes were.</param>
internal sealed record Draw(Eeg Eeg, Part[] Added, Part[] RealBrain, bool HasPlaces)
{
    public const string Lead = "ECG";

    /// <summary>The chance that a draw has each artefact.</summary>
    private const double Often = 0.7;

    public static Draw Of(Background background, Random random)
    {
        var (eeg, isAveraged) = (background.Eeg, random.Chance(0.5));
        var (head, timeline) = (new Head(eeg.Names, random), new Timeline(eeg.Length, eeg.Rate, random));
        var kept = ChooseChannels(eeg, random);
        var (artefacts, brain) = (new Artefacts(head, timeline, random), new Brain(head, timeline, random));
        int[] scalp = [.. kept.Where(i => !IsEog(eeg.Names[i]))];
        Func<Part[]>[] makers =
        [
            () => [artefacts.Blinks()],
            () => [artefacts.Glances()],
            () => [artefacts.Heart()],
            () => [artefacts.Muscle()],
            () => [artefacts.Muscle()],
            () => artefacts.Hum(random.Chance(0.5) ? 50 : 60, random.Size(2, 40), random.Between(0, 1)),
            () => [artefacts.BadChannel(scalp[random.Next(scalp.Length)])],
            () => [brain.Decoy(random.Next(Brain.Decoys))],
            () => [brain.Decoy(random.Next(Brain.Decoys))],
        ];
        Part[] added = [.. makers.Where(_ => random.Chance(Often)).SelectMany(make => make())];

        double[] Recorded(double[] values)
        {
            var reference = isAveraged ? scalp.Average(i => values[i]) : 0;
            return [.. kept.Select(i => values[i] - reference)];
        }

        Part[] Seen(Part[] parts) => [.. parts.Select(part => part with { Map = Recorded(part.Map) })];
        var (mixed, hasPlaces) = (eeg.Plus(added).Channels, random.Chance(0.7));
        var rows = Enumerable.Range(0, eeg.Length).Select(row => Recorded([.. mixed.Select(c => c[row])])).ToArray();
        var seen = new Eeg(
            [.. kept.Select(i => hasPlaces || IsEog(eeg.Names[i]) ? eeg.Names[i] : $"E{i + 1}")],
            eeg.Rate,
            [.. kept.Select((_, channel) => Array.ConvertAll(rows, row => row[channel]))]);
        if (Array.Find(added, part => part.Kind == ComponentKind.Heart) is { } heart && random.Chance(0.3))
        {
            var lead = heart.Course.Sized(200).Minus(timeline.Red(5).Times(40));
            seen = seen with { Names = [.. seen.Names, Lead], Channels = [.. seen.Channels, lead] };
        }

        return new(seen, Seen(added), Seen(background.Brain), hasPlaces);
    }

    private static bool IsEog(string name) => name.StartsWith("EOG", StringComparison.Ordinal);

    /// <summary>
    /// All channels, or those of the 10-20 system and perhaps some more. EOG channels stay half of the time.
    /// </summary>
    private static int[] ChooseChannels(Eeg eeg, Random random)
    {
        var (share, hasEog) = (((double[])[0, 0.3, 1])[random.Next(3)], random.Chance(0.5));
        return [.. Enumerable.Range(0, eeg.Names.Length).Where(i => IsEog(eeg.Names[i]) ? hasEog
            : Brain.TenTwenty.Append("Fpz").Contains(eeg.Names[i], StringComparer.OrdinalIgnoreCase)
                || random.Chance(share))];
    }
}
