using System.Text.RegularExpressions;

namespace WaveletIca.Toolkit.Recordings;

/// <summary>Gives a recording's channels the places that a file lists.</summary>
internal static partial class Montage
{
    /// <summary>
    /// The file replaces the recording's own places, but for MEG's: two sources might not share a frame.
    /// </summary>
    /// <returns>What was assumed or is missing, as sentences for people.</returns>
    public static List<string> Apply(Recording recording, string path, string? systemFile = null)
    {
        var (listed, notes) = (PositionFile.Read(path, systemFile), new List<string>());
        int[] electrodes = [.. Enumerable.Range(0, recording.Channels.Count).Where(index => recording.Channels[index] is
        {
            Kind: ChannelKind.Signal,
            Sensor: not (SensorType.Magnetometer or SensorType.Gradiometer or SensorType.MegReference),
        })];
        var byName = listed.ToLookup(entry => Bare(entry.Name), entry => entry.Place);
        var places = Array.ConvertAll(electrodes, i => byName[Bare(recording.Channels[i].Name)].FirstOrDefault());
        if (!recording.HasNames && places.All(place => place is null) && listed.Length == electrodes.Length)
        {
            notes.Add($"The channels have no names, so they take the positions of {path} in order.");
            places = [.. listed.Select(entry => entry.Place)];
        }

        if (places.All(place => place is null))
        {
            throw new RecordingException(
                $"{path} has no position for any channel of {recording.Name}. It names "
                + $"{Mention.Names(listed.Select(entry => entry.Name).DefaultIfEmpty(""))}. Rename them.");
        }

        Channel[] channels = [.. recording.Channels];
        foreach (var (index, place) in electrodes.Zip(places))
        {
            channels[index] = new(channels[index]) { Position = place };
        }

        recording.Channels = channels;
        int[] unplaced = [.. electrodes.Where(index =>
            channels[index] is { Position: null, Sensor: SensorType.Unknown or SensorType.Eeg })];
        if (unplaced.Length > 0)
        {
            notes.Add($"{path} has no position for {Mention.Names(recording, unplaced)}.");
        }

        return notes;
    }

    /// <summary>"EEG Fp1-REF" and "Fp1." are both FP1.</summary>
    public static string Bare(string name) => Decoration().Replace(name.Trim().ToUpperInvariant(), "");

    [GeneratedRegex(@"^EEG[ _]*|\.+$|[-:_ ](REF|LE|AVG|AV|AR|CAR|[AM][12])$")]
    private static partial Regex Decoration();
}
