using WaveletIca.Toolkit;

namespace WaveletIca.Integration.Labs;

/// <summary>Records made byte by byte from the format's description.</summary>
public sealed class WfdbTests : IDisposable
{
    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    /// <summary>Each holds 5, -2 and the mark of a missing sample.</summary>
    [Theory]
    [InlineData("16", "0500 FEFF 0080")]
    [InlineData("16+2", "AAAA 0500 FEFF 0080")]
    [InlineData("16:1", "AAAA 0500 FEFF")]
    [InlineData("24", "050000 FEFFFF 000080")]
    [InlineData("32", "05000000 FEFFFFFF 00000080")]
    [InlineData("61", "0005 FFFE 8000")]
    [InlineData("80", "85 7E 00")]
    [InlineData("160", "0580 FE7F 0000")]
    [InlineData("212", "05F0FE 0008")]
    [InlineData("310", "0A00 FC87")]
    [InlineData("311", "05F80F20")]
    public void Each_format_gives_its_samples_and_keeps_its_gaps(string format, string samples)
    {
        using var recording = Recording.Open(Make($"x 1 100 3\nx.dat {format} 2", samples));
        Assert.Equal([[2.5, -1, double.NaN]], recording.All());
        Assert.Equal(recording.All(), Lab.ReadAll(Lab.Rewrite(recording, folder["again.hea"])));
    }

    [Theory]
    [InlineData("10 12 1024 0 0 0 II", 1, "mV")]
    [InlineData("10(1004)/uV 12 1024 0 0 0 II", 3, "uV")]
    [InlineData("10(0)/mmHg 12 1024", 103.4, "mmHg")]
    [InlineData("0 12 834", 1, "mV")]
    public void The_baseline_defaults_to_the_ADC_zero_and_the_gain_to_200(string fields, double value, string unit)
    {
        using var recording = Recording.Open(Make($"# A comment\nx 1\nx.dat 16 {fields}", "0A04"));
        var channel = recording.Channels[0];
        Assert.Equal((value, unit, 250), (recording.All()[0][0], channel.Unit, channel.Rate));
    }

    [Fact]
    public void Signals_may_lie_in_several_files_and_at_several_rates()
    {
        folder.Write("x_b.dat", [1, 1, 0xFF, 2]);
        Make("x 3 100 2\nx.dat 16x2 1\nx.dat 16 1\nx_b.dat 8x2 1 8 0 10", "0100 0200 0900 0300 0400 0800");
        using var recording = Recording.Open(folder["x_b.dat"]);
        Assert.Equal([[1, 2, 3, 4], [9, 8], [11, 12, 11, 13]], recording.All());
        Assert.Equal([200, 100, 200], recording.Channels.Select(channel => channel.Rate));
        Assert.Equal(recording.All(), Lab.ReadAll(Lab.Rewrite(recording, folder["again.hea"])));
    }

    [Fact]
    public void A_result_that_would_clip_gets_a_wider_format_and_old_annotations_go()
    {
        Lab.Write(folder["wide.hea"], Lab.Signals(100));
        using var recording = Recording.Open(Make("x 1 100\nx.dat 16 1", "0100 FF7F"));
        Lab.Write(folder["wide.hea"], to => recording.WriteChanged(to, [0], recording.ReadRows([0]).Scaled([2])));
        using var wide = Recording.Open(folder["wide.hea"]);
        Assert.Equal([[2, 65534]], wide.All());
        Assert.Contains("wide.dat 24 1(0)/mV 24 0 2 0 0", File.ReadAllText(folder["wide.hea"]));
        Assert.Empty(wide.Events);
    }

    [Theory]
    [InlineData("x/2 1 100 4\na 2\nb 2", "multi-segment")]
    [InlineData("x 1 100\nx.dat 516", "FLAC")]
    [InlineData("x 1 100 9000000000000\nx.dat 16", "truncated")]
    [InlineData("x 2 100\nx.dat 16", "counts 2 signals and has 1")]
    [InlineData("x 1 100\n../other.dat 16\n", "not in its folder", "y.hea")]
    public void What_cannot_be_read_is_refused_by_name(string header, string cause, string name = "x.hea")
    {
        Make("", "0100 0200");
        Lab.AssertRefused(folder.Write(name, header), cause);
    }

    [Fact]
    public void Neither_half_of_a_record_passes_for_a_table()
    {
        var header = Make("x 2 100\nx.dat 16 1 16 0\nx.dat 16 1 16 0\n", "0100 0200 0300 0400");
        File.Move(header, folder["header.txt"]);
        Assert.Equal([[1, 3], [2, 4]], Lab.ReadAll(folder["header.txt"]));
        Lab.AssertRefused(folder["x.dat"], "no .hea or .vhdr file beside it");
    }

    private string Make(string header, string samples)
    {
        folder.Write("x.dat", Convert.FromHexString(samples.Replace(" ", "")));
        return folder.Write("x.hea", header);
    }
}
