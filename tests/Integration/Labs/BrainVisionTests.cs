using System.Text;
using WaveletIca.Toolkit;

namespace WaveletIca.Integration.Labs;

/// <summary>Files made byte by byte from the format's description.</summary>
public sealed class BrainVisionTests : IDisposable
{
    private const string Header = """
        Brain Vision Data Exchange Header File Version 1.0
        [Common Infos]
        DataFile=x.eeg
        MarkerFile=x.vmrk
        DataFormat=BINARY
        DataOrientation=MULTIPLEXED
        NumberOfChannels=2
        SamplingInterval=4000
        [Binary Infos]
        BinaryFormat=INT_16
        [Channel Infos]
        Ch1=Rücken\1links,,0.5,µV
        Ch2=Cz,,,mV
        [Comment]
        Impedances were fine.
        """;

    private const string Markers = """
        Brain Vision Data Exchange Marker File, Version 1.0
        [Marker Infos]
        Mk1=Stimulus,S  1,1,1,0
        Mk2=Bad Interval,,2,2,0
        Mk3=New Segment,,3,1,0
        Mk4=Response,R  2,4,1,0
        """;

    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("INT_16", "0100 FEFF 0300 0400 0500 0600", -2)]
    [InlineData("UINT_16", "0100 FEFF 0300 0400 0500 0600", 65534)]
    [InlineData("INT_16\nUseBigEndianOrder=YES", "0001 FFFE 0003 0004 0005 0006", -2)]
    [InlineData("INT_32", "01000000 FEFFFFFF 03000000 04000000 05000000 06000000", -2)]
    [InlineData("IEEE_FLOAT_32", "0000803F 000000C0 00004040 00008040 0000A040 0000C040", -2)]
    public void Every_type_and_orientation_is_scaled_by_its_resolution(string type, string samples, double second)
    {
        var header = Header.Replace("INT_16", type);
        Assert.Equal([[0.5, 1.5, 2.5], [second, 4, 6]], Lab.ReadAll(Make(header, samples)));
        Assert.Equal(
            [[0.5, second / 2, 1.5], [4, 5, 6]],
            Lab.ReadAll(Make(header.Replace("MULTIPLEXED", "VECTORIZED"), samples)));
    }

    [Fact]
    public void Latin_1_needs_no_declaration_and_markers_count_from_1_and_may_pass_the_end()
    {
        using var recording = Recording.Open(Make(Header));
        Assert.Equal([("Rücken,links", "µV"), ("Cz", "mV")], recording.Channels.Select(c => (c.Name, c.Unit)));
        Assert.Equal(new RecordingEvent(0, 0.004, "Stimulus/S  1"), recording.Events[0]);
        Assert.Equal([new TimeRange(0.004, 0.012)], recording.BadSpans);
        Assert.Equal([2], recording.SegmentStarts);
        Assert.Contains("1 marker past the end", Assert.Single(recording.Notes));

        var again = Lab.Rewrite(recording, folder["again.vhdr"]);
        Assert.Equal(recording.All(), Lab.ReadAll(again));
        Assert.Contains("Ch1=Rücken\\1links,,0.5,µV\r\n", File.ReadAllText(again));
        Assert.Contains("Impedances were fine.", File.ReadAllText(again));
        Assert.Contains("Mk4=Response", File.ReadAllText(folder["again.vmrk"]));
    }

    [Theory]
    [InlineData("=BINARY", "=ASCII", "DataFormat=ASCII")]
    [InlineData("DataFormat=BINARY", "DataType=FREQUENCYDOMAIN", "DataType=FREQUENCYDOMAIN")]
    [InlineData("INT_16", "INT_12", "BinaryFormat=INT_12")]
    [InlineData("Channels=2", "Channels=2000000000", "the limit is 10000")]
    [InlineData("Channels=2", "Channels=3", "Ch3")]
    [InlineData("Channels=2", "Channels=2\nDataPoints=4", "truncated")]
    [InlineData(",0.5,", ",0,5,", "no usable resolution")]
    [InlineData("=4000", "=0", "SamplingInterval")]
    public void What_cannot_be_read_is_refused_by_name(string sound, string changed, string cause) =>
        Lab.AssertRefused(Make(Header.Replace(sound, changed)), cause);

    [Fact]
    public void Named_files_are_looked_for_beside_the_header_alone()
    {
        Make(Header);
        Directory.CreateDirectory(folder["inner"]);
        foreach (var named in (string[])["../x.eeg", folder["x.eeg"]])
        {
            Lab.AssertRefused(folder.Write("inner/y.vhdr", Header.Replace("x.eeg", named)), "not in its folder");
        }

        Assert.Equal(2, Lab.ReadAll(Make(Header.Replace("x.eeg", @"C:\Raw Files\X.EEG"))).Length);
        File.Delete(folder["x.vhdr"]);
        Lab.AssertRefused(folder["x.eeg"], "no .vhdr file beside it");
    }

    private string Make(string header, string samples = "0100 0200 0300 0400 0500 0600")
    {
        folder.Write("x.eeg", Convert.FromHexString(samples.Replace(" ", "")));
        folder.Write("x.vmrk", Markers);
        return folder.Write("x.vhdr", Encoding.Latin1.GetBytes(header));
    }
}
