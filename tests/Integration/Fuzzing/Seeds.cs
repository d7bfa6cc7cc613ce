using System.IO.Compression;
using System.Text;
using WaveletIca.Integration.Devices;
using WaveletIca.Integration.Labs;
using WaveletIca.Integration.Recordings;
using WaveletIca.Toolkit;
using static WaveletIca.Integration.Recordings.Data;

namespace WaveletIca.Integration.Fuzzing;

/// <summary>A sound file to be damaged.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Make">Writes it, and any files that go with it, given its path.</param>
/// <param name="Reach">The length of its header.</param>
internal sealed record Seed(string Name, Action<string> Make, int Reach = int.MaxValue)
{
    /// <summary>The extension of the file to open, if not this one's.</summary>
    public string? Header { get; init; }

    /// <summary>The member of a zip archive to damage, in place of the compressed bytes.</summary>
    public string? Member { get; init; }

    public byte[] Damage(byte[] sound, Random random)
    {
        if (Member is null)
        {
            return Mutation.Of(sound, Reach, random);
        }

        var (result, old) = (new MemoryStream(), new MemoryStream());
        result.Write(sound);
        using (var archive = new ZipArchive(result, ZipArchiveMode.Update))
        {
            using var member = archive.GetEntry(Member)!.Open();
            member.CopyTo(old);
            member.SetLength(0);
            member.Write(Mutation.Of(old.ToArray(), Reach, random));
        }

        return result.ToArray();
    }
}

/// <summary>Small files of our own making, which between them reach every parser.</summary>
internal static class Seeds
{
    private const int Rows = 30;

    private static readonly double[][] Small = Laplace(3, Rows, 1);

    public static Seed[] Recordings { get; } =
    [
        Text("x.csv", Data.Text(Cells([Make(Rows, t => t / 4.0), .. Small], "F2"))),
        Text("x-dialect.csv", "sep=;\r\n# Rate: 4 Hz\r\nTitle\r\n\"a;\";b;when;note\r\nuV;mV;;\r\n" + string.Concat(
            Enumerable.Range(0, 9).Select(t => $"{t * t % 7},5;(1.{t}00,25);2021-03-02 10:00:0{t};\"x\"\"\"\r\n"))),
        new("x-wide.txt", path => File.WriteAllText(path, Data.Text(Cells(Small, "E1"), "  "), Encoding.Unicode)),
        new("x.xlsx", Workbook),
        new("x-sheet.xlsx", Workbook) { Member = "xl/worksheets/sheet1.xml" },
        new("x.npy", Table, 128),
        new("x.wav", Table, 80),
        new("x.edf", path => File.WriteAllBytes(path, EdfFixture.Make(X)), 1792),
        new("x.bdf", Signals, 1792),
        new("x.set", Signals),
        new("x-hdf5.set", path => File.Copy(Lab.Fixture("v73.set"), path)),
        new("x.vhdr", Signals),
        new("x.vmrk", path => Signals(Path.ChangeExtension(path, ".vhdr"))) { Header = ".vhdr" },
        new("x.fif", Signals),
        new("x.fif.gz", Signals, 10),
        new("x-split.fif", SplitFif),
        new("x.hea", Signals),
        new("x-packed.hea", PackedRecord),
        new("x.atr", path => Signals(Path.ChangeExtension(path, ".hea"))) { Header = ".hea" },
        new("x.mat", Signals),
        new("x-v4.mat", path => File.WriteAllBytes(path, new MatBytes().Old("x", 2, 4, 9, 1, 200, 4, 7, 2, 3, 3))),
        new("x-v7.mat", path => File.WriteAllBytes(path, BigEndianMat(new(big: true)))),
        new("x-hdf5.mat", path => File.Copy(Lab.Fixture("v73.mat"), path)),
    ];

    public static Seed[] Positions { get; } =
    [
        Text("x.locs", "1 0 0.5 x1..\n2 90 0.5 x2\n3 180 .25 x3\n"),
        Text("x.sfp", "FidNz 10 0 1\nFidT9 1 7 1\nFidT10 1 -7 1\nx1 10.5 0 1\nx2 1 -9.5 1\nx3 -8.5 0 1\n"),
        Text("x.elc", "NumberPositions= 3\nPositions\n0 95 0\n95 0 0\nx3: 0 0 95\nLabels\nx1\tx2\tx3\n"),
        Text("x.tsv", "name\tx\ty\tz\nx1\t0\t-1\t0\nx2\tn/a\tn/a\tn/a\nx3\t1\t0\t0\n"),
    ];

    public static Seed[] Models { get; } =
    [
        new("x-first.json", path => File.Copy(ModelFileTests.Version1, path)),
        new("x.json", path => Ica.Fit(ToMatrix(X), new() { ChannelUnits = ["uV", "uV", "T"] })
            .WithPreparation(new() { Rate = 100, HighPass = 1, ExcludedTimes = [(1, 2)] }).Save(path)),
    ];

    private static Seed Text(string name, string text) => new(name, path => File.WriteAllText(path, text));

    private static void Table(string path) =>
        Lab.Write(path, Toolkit.Recordings.Signals.Named(Names(3), LazyMatrix.Of(ToMatrix(Small)), 100));

    private static void Signals(string path) => Lab.Write(path, Lab.Signals(Rows));

    private static void Workbook(string path) =>
        File.WriteAllBytes(path, XlsxFixture.Make([new("Data", XlsxFixture.Rows(Small[0].Take(6)
            .Select((a, t) => new object[] { (Lab.Start.AddSeconds(t).ToOADate(), XlsxFixture.Style.Date), a, t % 4 })
            .Prepend(["T", "A", "B"])))]));

    private static void SplitFif(string path)
    {
        using var whole = (FifRecording)Recording.Open(Lab.Write(path + ".fif", Lab.Signals(Rows)));
        Lab.Write(path, to => (whole.Copier(to.Work) with { SplitBytes = 1 })
            .Write(to, whole.ReadRows([0, 1, 2, 3, 4]), [new(0, 5), new(10, 5, Skipped: 1), new(15, 15)]));
    }

    private static void PackedRecord(string path)
    {
        foreach (var name in (string[])["a.dat", "b.dat", "c.dat"])
        {
            File.WriteAllBytes(
                Path.Join(Path.GetDirectoryName(path), name), [.. Make(99, t => t * t).Select(x => (byte)(int)x)]);
        }

        File.WriteAllText(path, """
            x 4 360/10(1) 10 10:30:00 02/03/2021
            a.dat 212x2:1+3 200(12)/mV 11 1024 0 0 0 I
            a.dat 212 200 11 1024 0 0 0 II
            b.dat 8 10 8 0 5
            c.dat 310
            # A comment
            """);
    }

    private static byte[] BigEndianMat(MatBytes mat) =>
        mat.File(
            mat.Array("c", MatBytes.Cell, [1, 2], [
                .. mat.Small("", [2, 6], [.. "pack my box!"u8]), .. mat.Array("", 5, [1, 1])]),
            mat.Compressed(mat.Small("fs", [1, 1], 250)));
}
