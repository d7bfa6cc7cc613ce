using System.Text;
using MiniExcelLibs;
using WaveletIca.Toolkit;
using static WaveletIca.Integration.Recordings.Data;

namespace WaveletIca.Integration.Recordings;

/// <summary>Seeded damage to sound files: each gives values or an error of ours, in bounded memory.</summary>
public sealed class DamagedFileTests : IDisposable
{
    private static readonly byte[][] Insertions =
    [
        .. ((string[])["99999999", "-1      ", "0       ", "1e308   ", "NaN", "\"", "\n", "\r", ",", ";", "\t", " ",
            "#", "(", "'", "[", "null"])
            .Select(Encoding.ASCII.GetBytes),
        [0xFF, 0xFF, 0xFF, 0xFF], [0, 0, 0, 0], [0xFF, 0xFF, 0xFF, 0x7F], [1, 0],
    ];

    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("x.wav", 80, 400)]
    [InlineData("x.npy", 128, 400)]
    [InlineData("x.edf", 1792, 400)]
    [InlineData("x.csv", 160, 400)]
    [InlineData("x.xlsx", 4000, 60)]
    public void A_damaged_recording_is_read_or_refused(string name, int headerBytes, int trials)
    {
        var x = Laplace(3, 12, 1);
        if (name == "x.xlsx")
        {
            MiniExcel.SaveAs(folder[name], x[0].Select((a, t) => new { A = a, B = x[1][t] }));
        }

        var sound = name switch
        {
            "x.edf" => EdfFixture.Make(X),
            "x.xlsx" => File.ReadAllBytes(folder[name]),
            "x.csv" => Encoding.ASCII.GetBytes(Text(Cells([Make(12, t => t / 4.0), .. x], "F1"))),
            _ => File.ReadAllBytes(folder.Save(name, x, 100)),
        };
        Survives<RecordingException>(sound, headerBytes, trials, (bytes, trial) =>
        {
            var options = new ReadOptions
            {
                SkipMissing = trial % 2 == 0,
                Transpose = trial % 5 == 0
                && name is "x.csv" or "x.npy"
            };
            var work = new Work(threads: 1);
            using var recording = Recording.Open([folder.Write(name, bytes)], options, work);
            var channels = ChannelChoice.Choose(recording, null, null, work);
            Gaps.Refuse(recording, channels, work);
            var format = FileKinds.OutputFormat("", null, recording.Format);
            using var files = new OutputFiles([]);
            recording.WriteChanged(new(files, folder["again"], format, work), channels, recording.ReadRows(channels));
        });
    }

    [Fact]
    public void A_damaged_model_is_usable_or_refused()
    {
        var sound = File.ReadAllBytes(ModelFileTests.Version1);
        Survives<InvalidDataException>(sound, sound.Length, 1500, (bytes, _) =>
        {
            var model = IcaModel.Load(new MemoryStream(bytes));
            Assert.Equal(model.ComponentCount, model.Transform(new double[1, model.ChannelCount]).Length);
        });
    }

    private static void Survives<TRefusal>(byte[] sound, int reach, int trials, Action<byte[], int> use)
        where TRefusal : Exception
    {
        var refused = 0;
        for (var trial = 0; trial < trials; trial++)
        {
            var bytes = Damage(sound, reach, new Random(trial));
            var before = GC.GetAllocatedBytesForCurrentThread();
            var failure = Record.Exception(() => use(bytes, trial));
            Assert.True(failure is null or TRefusal, $"Trial {trial}: {failure}");
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 32 << 20);
            refused += failure is null ? 0 : 1;
        }

        // Damage that never mattered, or always did, would test little.
        Assert.InRange(refused, trials / 20, trials - 1);
    }

    private static byte[] Damage(byte[] sound, int reach, Random random)
    {
        var bytes = sound;
        for (var edits = random.Next(1, 4); edits > 0 && bytes.Length > 0; edits--)
        {
            var at = random.Next(Math.Min(reach, bytes.Length)) & (random.Next(2) == 0 ? ~3 : ~0);
            var piece = random.Next(3) == 0 ? [(byte)random.Next(256)] : Insertions[random.Next(Insertions.Length)];
            bytes = random.Next(12) switch
            {
                0 => bytes[..random.Next(bytes.Length)],
                1 => [.. bytes[..at], .. piece, .. bytes[at..]],
                2 => [.. bytes[..at], .. bytes[Math.Min(bytes.Length, at + random.Next(1, 20))..]],
                _ => [.. bytes[..at], .. piece, .. bytes[Math.Min(bytes.Length, at + piece.Length)..]],
            };
        }

        return bytes;
    }
}
