using System.Text.Json;
using WaveletIca.Toolkit;

namespace WaveletIca.Integration.Recordings;

/// <summary>Other projects' test files, against the values that their own readers give.</summary>
public sealed class PublicFileTests
{
    [SkippableFact]
    public void Wav_files_give_their_values() => ForEach("wav/", (recording, expected) =>
    {
        var type = expected.GetProperty("dtype").GetString()!;
        var (zero, scale) = (type[1] == 'u' ? 128 : 0, type[1] == 'f' ? 1 : Math.Pow(2, (8 * (type[2] - '0')) - 1));
        var channels = Data.Columns(recording.Read()).Map((_, _, value) => (value * scale) + zero);
        Assert.Equal(expected.GetProperty("rate").GetDouble(), recording.Channels[0].Rate);
        Assert.Equal(expected.GetProperty("frames").GetInt32(), channels[0].Length);
        foreach (var (t, frame) in expected.GetProperty("first_frames").EnumerateArray().Index())
        {
            Assert.Equal(Numbers(frame), channels.Select(channel => channel[t]));
        }

        Assert.Equal(Numbers(expected.GetProperty("last_frame")), channels.Select(channel => channel[^1]));
        Data.AssertNear([Numbers(expected.GetProperty("channel_sums"))], [[.. channels.Select(c => c.Sum())]], 1e-9);
    });

    [SkippableFact]
    public void Npy_files_give_their_values() => ForEach("npy/", (recording, expected) =>
    {
        var (values, shape) = (recording.Read(), Numbers(expected.GetProperty("shape")));
        Assert.Equal(
            (shape[0], shape.Length > 1 ? shape[1] : 1), ((double)values.GetLength(0), (double)values.GetLength(1)));
        Assert.Equal(Numbers(expected.GetProperty("first_row_major")), values.Cast<double>().Take(12));
        Assert.Equal(expected.GetProperty("sum").GetDouble(), values.Cast<double>().Sum(), 1e-9);
    });

    [SkippableFact]
    public void Edf_files_give_their_values() => ForEach("edf/", (recording, expected) =>
    {
        Assert.Equal(expected.GetProperty("signals").GetArrayLength(), recording.Channels.Count);
        foreach (var (index, signal) in expected.GetProperty("signals").EnumerateArray().Index())
        {
            var (channel, values) = (recording.Channels[index], Data.Columns(recording.Read([index]))[0]);
            Assert.Equal(signal.GetProperty("label").GetString(), channel.Name);
            Assert.Equal(signal.GetProperty("unit").GetString(), channel.Unit);
            Assert.Equal(signal.GetProperty("rate").GetDouble(), channel.Rate);
            Assert.Equal(signal.GetProperty("samples").GetInt32(), values.Length);
            double[] wanted = [.. Numbers(signal.GetProperty("first")), signal.GetProperty("last")
                .GetDouble(), signal.GetProperty("mean").GetDouble()];
            Data.AssertNear([wanted], [[.. values[..3], values[^1], values.Average()]], 1e-8);
        }
    });

    [SkippableTheory]
    [InlineData("wav/")]
    [InlineData("edf/")]
    public void A_file_rewritten_with_its_own_values_has_the_same_bytes(string kind) => ForEach(kind, (recording, _) =>
    {
        // A double cannot hold a 64-bit integer.
        if (!recording.Name.EndsWith("5S-64bit.wav", StringComparison.Ordinal))
        {
            using var folder = new Scratch();
            using var files = new OutputFiles([]);
            var channels = ChannelChoice.Choose(recording, null, null, new());
            var to = new Destination(files, folder["again"], recording.Format, new());
            recording.WriteChanged(to, channels, recording.ReadRows(channels));
            files.Commit();
            Assert.True(File.ReadAllBytes(recording.Name).SequenceEqual(File.ReadAllBytes(to.Path)), recording.Name);
        }
    });

    private static double[] Numbers(JsonElement list) => [.. list.EnumerateArray().Select(item => item.GetDouble())];

    private static void ForEach(string kind, Action<Recording, JsonElement> check)
    {
        using var expected = JsonDocument.Parse(File.ReadAllText(Paths.SharedData("formats/expected.json")));
        var files = expected.RootElement.EnumerateObject()
            .Where(file => file.Name.StartsWith(kind, StringComparison.Ordinal)).ToArray();
        Assert.NotEmpty(files);
        Assert.All(files.Select(file => file.Name), name =>
        {
            using var recording = Recording.Open(Paths.SharedData("formats/" + name));
            check(recording, expected.RootElement.GetProperty(name));
        });
    }
}
