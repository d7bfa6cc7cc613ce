using System.Text;
using WaveletIca.Toolkit;
using static WaveletIca.Integration.Recordings.Data;

namespace WaveletIca.Integration.Devices;

/// <summary>WAV from pipes and telephones, and its chunks beside the sound.</summary>
public sealed class WavCornerTests : IDisposable
{
    private static readonly double[][] Sound = X.Map((_, _, x) => x / 100);

    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(0x7FFFF020u, 0x7FFFEFFCu)]
    [InlineData(0x7FFFFFFFu, 0x7FFFFFFFu)]
    [InlineData(0x80000024u, 0x80000000u)]
    [InlineData(0xFFFFFFFFu, 0xFFFFFFFFu)]
    [InlineData(0xFFFFFFFFu, 0u)]
    [InlineData(0u, 0u)]
    [InlineData(36u, 0u)]
    public void Placeholder_lengths_are_read_past_and_filled_in(uint whole, uint data)
    {
        var sound = Wav(1, x => BitConverter.GetBytes((short)Math.Round(x * 32768)));
        byte[] piped = [.. sound[..4], .. Word(whole), .. sound[8..40], .. Word(data), .. sound[44..]];
        var input = folder.Write("x.wav", piped);
        AssertNear(Sound, Read(input), 1.0 / 65536);
        Assert.Equal(sound, Cleaned(input, "none"));
        Tool.Run("info", folder.Write("cut.wav", sound[..^600])).Failed(1, "truncated");
    }

    [Theory]
    [InlineData(6)]
    [InlineData(7)]
    public void A_companded_sound_stays_so(int tag)
    {
        var levels = Make(256, code => Expand(tag, code));
        byte[] Nearest(double x) =>
            [(byte)Enumerable.Range(0, 256).Reverse().MinBy(code => Math.Abs(levels[code] - x))];
        var sound = Wav(tag, Nearest);
        var input = folder.Write("x.wav", sound);
        Assert.Equal(sound, Cleaned(input, "none"));

        var cleaned = Cleaned(input, "1");
        var exact = Columns(IcaModel.Load(folder["out/model.json"]).Remove(ToMatrix(Read(input)), 0));
        Assert.Equal(sound[..44], cleaned[..44]);
        AssertNear(exact.Map((_, _, x) => levels[Nearest(x)[0]]), Read(folder["cleaned.wav"]), 0);
    }

    [Fact]
    public void A_peak_chunk_goes_when_the_sound_changes()
    {
        var sound = Wav(3, x => BitConverter.GetBytes((float)x), Chunk("PEAK", new byte[32]));
        var input = folder.Write("x.wav", sound);
        Assert.Equal(sound, Cleaned(input, "none"));
        Assert.DoesNotContain("PEAK", Encoding.Latin1.GetString(Cleaned(input, "1")[..100]));
        Assert.Equal(Length, Read(folder["cleaned.wav"])[0].Length);
    }

    [Fact]
    public void Tags_stay_unless_anonymise_blanks_them()
    {
        var tags = Chunk("LIST", [.. "INFO"u8, .. Chunk("IART", [.. "Placeholder\0"u8])]);
        var input = folder.Write("x.wav", Wav(3, x => BitConverter.GetBytes((float)x), tags));
        Assert.Contains("Placeholder", Encoding.Latin1.GetString(Cleaned(input, "1")));
        Assert.DoesNotContain("Placeholder", Encoding.Latin1.GetString(Cleaned(input, "none", "--anonymise")));
        Assert.Equal(Read(input), Read(folder["cleaned.wav"]));
    }

    [Fact]
    public void Events_and_the_start_go_from_EDF_to_WAV_and_back()
    {
        var input = folder.Write("x.edf", new EdfSketch(X) { Notes = [(3.25, 0, "tap"), (8, 2, "BAD_move")] }.Bytes());
        Cleaned(input, "none");
        folder.Separate(folder["cleaned.wav"], "--format", "edf").Succeeded();
        foreach (var name in (string[])["cleaned.wav", "out/sources.edf"])
        {
            using var recording = Recording.Open(folder[name]);
            Assert.Equal([new(3.25, 0, "tap"), new RecordingEvent(8, 2, "BAD_move")], recording.Events);
            Assert.Equal(EdfSketch.Start, recording.StartTime);
        }
    }

    private static byte[] Word(long value) => BitConverter.GetBytes((uint)value);

    private static byte[] Chunk(string name, byte[] contents) =>
        [.. Encoding.ASCII.GetBytes(name), .. Word(contents.Length), .. contents];

    private static byte[] Wav(int tag, Func<double, byte[]> encode, params byte[] chunks)
    {
        var size = encode(0).Length;
        byte[] format =
            [.. Word(tag + (3 << 16)), .. Word(8000), .. Word(24_000 * size), .. Word((3 + (8 << 16)) * size)];
        byte[] data = [.. Enumerable.Range(0, Length).SelectMany(t => Sound.SelectMany(channel => encode(channel[t])))];
        return Chunk("RIFF", [.. "WAVE"u8, .. Chunk("fmt ", format), .. chunks, .. Chunk("data", data)]);
    }

    /// <summary>G.711: a sign, a segment whose steps double, and a step within it.</summary>
    private static double Expand(int tag, int code)
    {
        var bits = code ^ (tag == 6 ? 0xD5 : 0xFF);
        var (segment, step) = ((bits >> 4) & 7, bits & 15);
        var middle = 4 * (33 + (2 * step)) << segment;
        var size = tag == 7 ? middle - 132 : segment == 0 ? 8 * (1 + (2 * step)) : middle;
        return (bits >= 128 ? -size : size) / 32768.0;
    }

    private byte[] Cleaned(string input, string components, params string[] flags)
    {
        folder.Separate(input).Succeeded();
        folder.Use("clean", input, "cleaned.wav", ["--remove", components, .. flags]).Succeeded();
        return File.ReadAllBytes(folder["cleaned.wav"]);
    }
}
