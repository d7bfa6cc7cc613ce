using WaveletIca.Toolkit;
using static WaveletIca.Integration.Recordings.Data;

namespace WaveletIca.Integration.Recordings;

/// <summary>Every kind of file of positions ends in the one head frame.</summary>
public sealed class PositionTests : IDisposable
{
    private const double R = 0.095;

    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    /// <summary>
    /// Each file has one electrode over the nose, one at the right ear and one at the back of the head.
    /// </summary>
    [Theory]
    [InlineData("a.locs", "1 0 0.5 Fpz.\n2 90 0.5 T8..\n3 180 .5 Oz..\n")]
    [InlineData("a.sfp", "# cm\r\nfpz 0 9.5 0\r\nT8 9.5 0 0\r\nOz 0 -9.5 0\r\n")]
    [InlineData("landmarks.sfp",
        "FidNz 10 0 1\nFidT9 1 7 1\nFidT10 1 -7 1\nFpz 10.5 0 1\nT8 1 -9.5 1\nOz -8.5 0 1\n")]
    [InlineData("a.elc", "UnitPosition mm\nPositions\n0 95 0\n95 0 0\n0 -95 0\nLabels\nFpz\nT8\nOz\n")]
    [InlineData("nose-first.elc", "Positions\nFpz : 95 0 0\nT8: 0 -95 0\nOz : -95 0 0\nLabels\nFpz\tT8\tOz\n")]
    [InlineData("electrodes.tsv", "name\tx\ty\tz\nOz\t0\t-1\t0\nEOG\tn/a\tn/a\tn/a\nT8\t1\t0\t0\nFpz\t0\t1\t0\n")]
    public void Positions_come_out_in_metres_with_x_to_the_right_and_y_to_the_nose(string name, string text)
    {
        var input = folder.Save("x.csv", [.. X, X[0]], names: ["EEG Fpz-REF", "T8..", "Oz", "EOG"]);
        using var recording = Recording.Open(input, new() { Positions = folder.Write(name, text) });
        AssertNear([[0, R, 0], [R, 0, 0], [0, -R, 0]], Places(recording), 1e-12);
        Assert.Contains("no position for \"EOG\"", Assert.Single(recording.Notes));
    }

    [Fact]
    public void A_BIDS_sidecar_gives_the_axes_and_nameless_channels_go_by_order()
    {
        folder.Write("sub-1_coordsystem.json", """{"EEGCoordinateSystem": "CTF"}""");
        var positions = folder.Write("sub-1_electrodes.tsv", "name\tx\ty\tz\nA\t95\t0\t0\nB\t0\t95\t0\nC\t0\t0\t95\n");
        var channels = Tool.Run("info", folder.Save("x.npy", X), "--positions", positions, "--json").Json
            .GetProperty("channels").EnumerateArray();
        AssertNear(
            [[0, R, 0], [-R, 0, 0], [0, 0, R]],
            [.. channels.Select(c => c.GetProperty("position").EnumerateArray().Select(x => x.GetDouble()).ToArray())],
            1e-12);
    }

    [Theory]
    [InlineData("a.sfp", "x1 0 1 0\nx2 0 one 0\n", 1, "line 2")]
    [InlineData("a.sfp", "Fz 0 1 0\n", 1, "no position for any channel")]
    [InlineData("a.elc", "Positions\n0 1 0\n1 0 0\nLabels\nx1\n", 1, "2 positions and 1 labels")]
    [InlineData("a.tsv", "name,x,y,z\n", 1, "tabs")]
    [InlineData("a.locs", "", 1, "no positions")]
    [InlineData("a.xyz", "", 2, ".sfp")]
    public void A_file_that_gives_no_positions_says_why(string name, string text, int code, string cause) =>
        Tool.Run("info", folder.Save("x.csv", X), "--positions", folder.Write(name, text)).Failed(code, cause);

    private static double[][] Places(Recording recording) =>
        [.. recording.Channels.Select(c => c.Position).OfType<SensorPosition>().Select(p => new[] { p.X, p.Y, p.Z })];
}
