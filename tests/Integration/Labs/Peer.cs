using System.Diagnostics;
using System.Text.Json;
using WaveletIca.Integration.Recordings;
using WaveletIca.Toolkit;

namespace WaveletIca.Integration.Labs;

/// <summary>Debian's MNE, scipy, h5py and Octave. A test that needs one is skipped where it is absent.</summary>
internal static class Peer
{
    private const int NotInstalled = 77;

    /// <summary>Runs a command of peer.py.</summary>
    public static ToolResult Python(params string[] arguments)
    {
        var script = Path.Combine(Paths.Root, "tests", "Integration", "Labs", "peer.py");
        var run = Run("/usr/bin/python3", [script, .. arguments]);
        Skip.If(run.Code == NotInstalled, "MNE, scipy or h5py is not installed.");
        return run.Succeeded();
    }

    public static ToolResult Octave(string script) =>
        Run("/usr/bin/octave", ["--no-gui", "--norc", "--no-history", "--quiet", "--eval", script]).Succeeded();

    /// <summary>What MNE, or for a .mat file scipy, sees in each file.</summary>
    public static Dictionary<string, Seen> Read(params string[] paths) =>
        paths.Zip(Python(["read", .. paths]).Json.Deserialize<Seen[]>(JsonSerializerOptions.Web)!)
            .ToDictionary(pair => pair.First, pair => pair.Second with { Values = Lab.ReadAll(pair.First + ".npy") });

    private static ToolResult Run(string program, string[] arguments)
    {
        Skip.IfNot(File.Exists(program), $"There is no {program}.");
        return Process.Start(new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["OPENBLAS_NUM_THREADS"] = "1" },
        })!.Finish();
    }

    /// <summary>A recording as a peer reads it. Info is a hash of MNE's measurement info.</summary>
    public sealed record Seen(
        string[] Names, double Rate, RecordingEvent[] Events, string[] Types, string[] Bads, double[][] Places,
        bool[] Projectors, long First, int Files, long Info, double[][] Values)
    {
        /// <summary>Asserts the same names, rate, events and, within a share of their spread, values.</summary>
        public void AssertIs(Recording ours, double[][] values, double share)
        {
            Assert.Equal(Names, ours.Channels.Select(channel => channel.Name));
            Assert.Equal(Rate, ours.Channels[0].Rate);
            Lab.AssertClose(Values, values, share);

            // MNE keeps the times of a FIF file's annotations in single precision.
            static (string, double, double) Key(RecordingEvent mark) =>
                (mark.Label, Math.Round(mark.Onset, 4), Math.Round(mark.Duration, 4));
            Assert.Equal(Events.Select(Key).Distinct(), ours.Events.Select(Key));
        }

        public void AssertPlaces(IEnumerable<Channel> channels) =>
            Data.AssertNear(
                Places, [.. channels.Select(c => c.Position is var (x, y, z) ? new[] { x, y, z } : [0, 0, 0])], 1e-6);
    }
}

/// <summary>The files that MNE, scipy and h5py write, made once for the tests of a collection.</summary>
public sealed class PeerFiles : IDisposable
{
    private readonly Scratch folder = new();
    private ToolResult? written;

    public string this[string name]
    {
        get
        {
            written ??= Peer.Python("write", folder.Folder);
            return folder[name];
        }
    }

    public void Dispose() => folder.Dispose();
}

[CollectionDefinition(nameof(PeerFiles))]
public sealed class PeerCollection : ICollectionFixture<PeerFiles>;
