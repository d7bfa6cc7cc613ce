using System.IO.Compression;
using WaveletIca.Integration.Recordings;
using WaveletIca.Toolkit;

namespace WaveletIca.Integration.Labs;

public sealed class MatTests : IDisposable
{
    private static readonly byte[] Six = [9, 1, 200, 4, 7, 2];

    private readonly Scratch folder = new();
    private readonly MatBytes mat = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Doubles_stored_as_small_integers_are_read_in_each_version_and_byte_order(bool big)
    {
        var bytes = new MatBytes(big);
        byte[][] variables = [bytes.Small("x", [2, 3], Six), bytes.Small("Fs", [1, 1], 250)];
        byte[][] files =
        [
            bytes.File(variables), bytes.File([.. variables.Select(bytes.Compressed)]),
            [.. bytes.Old("x", 2, 3, Six), .. bytes.Old("Fs", 1, 1, 250)],
        ];
        Assert.All(files, file =>
        {
            using var recording = Recording.Open(folder.Write("x.mat", file));
            using var again = Recording.Open(Lab.Rewrite(recording, folder["again.mat"]));
            Assert.Equal([[9, 200, 7], [1, 4, 2]], recording.All());
            Assert.Equal(recording.All(), again.All());
            Assert.Equal((250, 250), (recording.Channels[0].Rate, again.Channels[0].Rate));
        });
    }

    [Fact]
    public void Version_7_3_gives_its_matrix_names_and_rate()
    {
        using var recording = Recording.Open(Lab.Fixture("v73.mat"));
        Assert.Equal([("C3", 200), ("Cz", 200), ("C4", 200)], recording.Channels.Select(c => (c.Name, c.Rate!.Value)));
        Assert.Equal(Data.Make(120, i => i * i % 97).Chunk(40), recording.All());
    }

    [Fact]
    public void Names_tell_the_channels_where_they_outnumber_the_samples()
    {
        var signals = Lab.Signals(4);
        Assert.Equal(Data.Columns(signals.Rows.ToArray()), Lab.ReadAll(Lab.Write(folder["x.mat"], signals)));
    }

    [Fact]
    public void Where_no_matrix_is_evident_the_variable_is_asked_for()
    {
        var path = folder.Write("x.mat", mat.File(mat.Small("a", [2, 3], Six), mat.Small("b", [3, 2], Six)));
        Lab.AssertRefused(path, "--variable", "a (2 by 3) and b (3 by 2)");
        Assert.Equal([[9, 1, 200], [4, 7, 2]], Lab.ReadAll(path, new() { Variable = "b" }));
        Assert.Equal([[9, 4], [1, 7], [200, 2]], Lab.ReadAll(path, new() { Variable = "b", Transpose = true }));
        Tool.Run("info", path, "--variable", "c").Failed(2, "no variable \"c\"");
    }

    [Fact]
    public void What_cannot_be_read_is_refused_by_name()
    {
        var nested = Enumerable.Range(0, MatFile.MaxDepth + 1)
            .Aggregate(mat.Small("", [2, 3], Six), (inner, _) => mat.Array("c", MatBytes.Cell, [1, 1], inner));
        var (packed, part) = (mat.Compressed(mat.Small("x", [2, 3], Six)), mat.Element(MatBytes.UInt8Type, Six));
        (byte[] Variable, string Cause)[] cases =
        [
            (mat.Array("z", MatBytes.Double | 0x800, [2, 3], [.. part, .. part]), "complex"),
            (mat.Array("s", 5, [2, 3]), "sparse"),
            (mat.Small("cube", [1, 2, 3], Six), "more than two dimensions"),
            (mat.Small("x", [2_000_000_000, 2_000_000_000], Six), "claims 2000000000 by 2000000000 values in 6 bytes"),
            (mat.Array("c", MatBytes.Cell, [2_000_000_000, 1]), "ends early"),
            (nested, "200 levels"),
            (mat.Small("x", [2, 3], Six)[..^8], "truncated"),
            ([.. packed[..12], 0xFF, 0xFF, .. packed[14..]], "x.mat"),
        ];
        Assert.All(cases, item => Lab.AssertRefused(folder.Write("x.mat", mat.File(item.Variable)), item.Cause));
    }

    [Fact]
    public void Compressed_data_stops_at_its_limit()
    {
        using var source = ByteSource.Open(folder.Write("x", mat.Compressed(new byte[1 << 20])), new());
        using var unpacked = new Unpacked("x");
        Assert.Contains("which is the limit", Assert.Throws<RecordingException>(() => unpacked.Add(
            source, 8, packed => new ZLibStream(packed, CompressionMode.Decompress), 1 << 17, new())).Message);
        Assert.InRange(unpacked.Length, 1, 1 << 17);
    }
}
