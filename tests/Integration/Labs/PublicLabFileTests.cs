using System.Text.Json;
using WaveletIca.Integration.Recordings;
using WaveletIca.Toolkit;

namespace WaveletIca.Integration.Labs;

/// <summary>Other projects' files, against the values that MNE, scipy, h5py and wfdb give.</summary>
public sealed class PublicLabFileTests
{
    private static readonly Dictionary<string, SensorType> Sensors = new(StringComparer.OrdinalIgnoreCase)
    {
        ["eeg"] = SensorType.Eeg,
        ["eog"] = SensorType.Eog,
        ["mag"] = SensorType.Magnetometer,
        ["grad"] = SensorType.Gradiometer,
        ["ref_meg"] = SensorType.MegReference,
        ["stim"] = SensorType.Unknown,
    };

    [SkippableTheory]
    [InlineData("eeglab/", 5)]
    [InlineData("brainvision/", 5)]
    [InlineData("fif/", 4)]
    [InlineData("wfdb/", 5)]
    [InlineData("mat/", 5)]
    public void Each_file_gives_its_values_and_keeps_them_when_written_again(string folder, int count)
    {
        using var all = JsonDocument.Parse(File.ReadAllText(Paths.SharedData("formats/expected-recordings.json")));
        string[] names = [.. all.RootElement.EnumerateObject().Select(file => file.Name)
            .Where(name => name.StartsWith(folder))];
        Assert.Equal(count, names.Length);
        Assert.All(names, name =>
        {
            using var scratch = new Scratch();
            using var recording = Recording.Open(Paths.SharedData("formats/" + name));
            Check(recording, all.RootElement.GetProperty(name));
            using var copy = Recording.Open(Lab.Rewrite(recording, scratch["copy" + Path.GetExtension(name)]));
            Check(copy, all.RootElement.GetProperty(name));
            Assert.Equal(recording.Events, copy.Events);
            Assert.Equal(recording.StartTime, copy.StartTime);
        });
    }

    [SkippableTheory]
    [InlineData("eeglab/made_epochs_ica.fdt", 32)]
    [InlineData("brainvision/test.eeg", 32)]
    [InlineData("brainvision/test_NO.vmrk", 65)]
    [InlineData("wfdb/binformats.d5", 10)]
    [InlineData("wfdb/a103l.mat", 3)]
    public void A_data_file_finds_its_header(string name, int channels)
    {
        using var recording = Recording.Open(Paths.SharedData("formats/" + name));
        Assert.Equal((channels, true), (recording.Channels.Count, recording.HasNames));
    }

    private static void Check(Recording recording, JsonElement expected)
    {
        JsonElement? Get(JsonElement owner, string key) =>
            owner.TryGetProperty(key, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;

        Assert.Equal(expected.GetProperty("channel_count").GetInt32(), recording.Channels.Count);
        Assert.Equal(Get(expected, "rate")?.GetDouble(), recording.Channels[0].Rate);
        Assert.Equal(
            expected.GetProperty("bads").EnumerateArray().Select(name => name.GetString()),
            recording.Channels.Where(channel => channel.IsBad).Select(channel => channel.Name));
        var pastTheEnd = recording.Notes.Any(note => note.Contains("3 markers past the end")) ? 3 : 0;
        Assert.Equal(expected.GetProperty("events").GetInt32(), recording.Events.Count + pastTheEnd);
        if (Get(expected, "first_event") is { } first)
        {
            var (mark, rate) = (recording.Events[0], recording.Channels[0].Rate!.Value);
            var sample = (Get(first, "latency") ?? Get(first, "position"))?.GetDouble();
            Assert.Equal(((sample - 1) / rate) ?? first.GetProperty("onset").GetDouble(), mark.Onset, 1e-6);
            Assert.StartsWith((Get(first, "type") ?? first.GetProperty("description")).GetString(), mark.Label);
            var samples = (Get(first, "duration") ?? Get(first, "size"))?.GetDouble() ?? 0;
            Assert.Equal(samples, mark.Duration * (sample is null ? 1 : rate), 1e-6);
        }

        if (Get(expected, "samples_per_epoch")?.GetInt64() is { } length)
        {
            Assert.Equal(Enumerable.Range(1, 7).Select(epoch => epoch * length), recording.SegmentStarts);
        }

        foreach (var projector in Get(expected, "projectors")?.EnumerateArray() ?? Enumerable.Empty<JsonElement>())
        {
            var name = projector.GetProperty("name").GetString()!;
            Assert.Contains(recording.Notes, note => note.StartsWith("Inactive") && note.Contains(name));
        }

        foreach (var wanted in expected.GetProperty("channels").EnumerateArray())
        {
            var index = wanted.GetProperty("index").GetInt32();
            var (channel, values) = (recording.Channels[index], Data.Columns(recording.Read([index]))[0]);
            Assert.Equal(Get(wanted, "name")?.GetString() ?? $"ch{index + 1}", channel.Name);
            Assert.Equal(Get(wanted, "unit")?.GetString() ?? "", channel.Unit);
            Assert.Equal(expected.GetProperty("samples").GetInt32(), values.Length);
            Assert.Equal(Get(wanted, "missing")?.GetInt32() ?? 0, values.Count(double.IsNaN));
            double[] found = [.. values[..3], values.Where(double.IsFinite).Average()];
            Data.AssertNear(
                [[.. Numbers(wanted.GetProperty("first")), wanted.GetProperty("mean").GetDouble()]],
                [found],
                1e-7 * found.Max(Math.Abs));
            if (Get(wanted, "type")?.GetString() is { } type)
            {
                // BrainVision states no types: those listed are MNE's guess.
                var sensor = Sensors.GetValueOrDefault(type, SensorType.Miscellaneous);
                var isGuess = recording.Format == RecordingFormat.BrainVision && channel.Unit.EndsWith('V');
                Assert.Equal(isGuess ? SensorType.Unknown : sensor, channel.Sensor);
                Assert.Equal(type == "stim", channel.Kind == ChannelKind.Trigger);
            }

            if (Get(wanted, "position") is { } position)
            {
                CheckPosition(recording.Format, channel, Numbers(position));
            }
        }
    }

    private static void CheckPosition(RecordingFormat format, Channel channel, double[] stored)
    {
        static double[] Direction(params double[] p) => [.. p.Select(x => x / Math.Sqrt(p.Sum(y => y * y)))];
        if (stored.All(x => x == 0))
        {
            Assert.Null(channel.Position);
            return;
        }

        var (x, y, z) = channel.Position!.Value;
        var (tilt, turn) = (double.DegreesToRadians(stored[1]), double.DegreesToRadians(stored[2]));
        var (wanted, found) = format switch
        {
            RecordingFormat.Eeglab => (Direction(-stored[1], stored[0], stored[2]), Direction(x, y, z)),
            RecordingFormat.BrainVision => (
                [Math.Sin(tilt) * Math.Cos(turn), Math.Sin(tilt) * Math.Sin(turn), Math.Cos(tilt)], Direction(x, y, z)),
            _ => (stored, [x, y, z]),
        };

        // MEG places are listed in the device's frame. The round trips through MNE check their move to the head's.
        if (channel.Unit is not ("T" or "T/m"))
        {
            Data.AssertNear([wanted], [found], 1e-7);
        }
    }

    private static double[] Numbers(JsonElement list) => [.. list.EnumerateArray().Select(item => item.GetDouble())];
}
