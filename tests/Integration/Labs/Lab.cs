using WaveletIca.Integration.Recordings;
using WaveletIca.Toolkit;

namespace WaveletIca.Integration.Labs;

/// <summary>A small recording with all that the labs' formats can hold, and ways to write it.</summary>
internal static class Lab
{
    public const double Rate = 250;

    public static readonly DateTime Start = new(2021, 3, 2, 10, 30, 0, 250);

    public static readonly RecordingEvent[] Events =
    [
        new(0.02, 0, "go, l\u00E4ngs: 1"),
        new(0.04, 0.02, "BAD_move"),
        new(0.08, 0, "EDGE boundary"),
        new(0.1, 0, "N"),
    ];

    /// <summary>Three electrodes in microvolts, an EOG in millivolts, and a trigger.</summary>
    public static Signals Signals(int length = Data.Length)
    {
        var x = Data.Mix(Data.Laplace(4, length, seed: 3)).Map((k, _, value) => k == 3 ? value / 100 : 10 * value);
        Channel Electrode(string name, double right, double front) =>
            new(name, ChannelKind.Signal, length, Rate, "uV")
            {
                Sensor = SensorType.Eeg,
                Position = new(right, front, 0.05),
            };

        Channel[] channels =
        [
            Electrode("Fp1", -0.03, 0.07), Electrode("C4", 0.07, 0), Electrode("Pz behind the vertex", 0, -0.07),
            new("VEOG", ChannelKind.Signal, length, Rate, "mV") { Sensor = SensorType.Eog },
            new("Status", ChannelKind.Trigger, length, Rate),
        ];
        var rows = LazyMatrix.Of(Data.ToMatrix([.. x, Data.Make(length, t => t % 20 == 5 ? 65281 : 0)]));
        return new(channels, rows, Rate) { Events = Events, StartTime = Start, SegmentStarts = [20] };
    }

    public static string Write(string path, Signals signals) => Write(path, to => to.Write(signals));

    /// <summary>Writes a recording as clean does when it removes nothing.</summary>
    public static string Rewrite(Recording recording, string path)
    {
        var channels = ChannelChoice.Choose(recording, null, null, new());
        return Write(path, to => recording.WriteChanged(to, channels, recording.ReadRows(channels)));
    }

    public static string Write(string path, Action<Destination> write)
    {
        using var files = new OutputFiles([]);
        write(new(files, path, FileKinds.ByExtension(path)!.Format, new()));
        files.Commit();
        return path;
    }

    public static double[][] All(this Recording recording) =>
        [.. recording.Channels.Select((_, index) => Data.Columns(recording.Read([index]))[0])];

    public static double[][] ReadAll(string path, ReadOptions? options = null)
    {
        using var recording = Recording.Open(path, options);
        return recording.All();
    }

    /// <summary>One of the files that "peer.py hdf5" made.</summary>
    public static string Fixture(string name) =>
        Path.Combine(Paths.Root, "tests", "Integration", "Labs", "Files", name);

    /// <summary>Asserts that each channel is within a share of its standard deviation of what is expected.</summary>
    public static void AssertClose(double[][] expected, double[][] actual, double share)
    {
        static double Deviation(double[] x) => x.Average() is var mean && x.Any(value => value != x[0])
            ? Math.Sqrt(x.Average(value => (value - mean) * (value - mean)))
            : 1;

        var scales = Array.ConvertAll(expected, Deviation);
        Assert.Equal(expected.Length, actual.Length);
        Data.AssertNear(expected.Map((k, _, x) => x / scales[k]), actual.Map((k, _, x) => x / scales[k]), share);
    }

    public static double[][] Centred(double[][] channels)
    {
        var means = Array.ConvertAll(channels, Enumerable.Average);
        return channels.Map((k, _, value) => value - means[k]);
    }

    /// <summary>Every channel, with voltages in volts, as MNE gives them.</summary>
    public static double[][] InVolts(this Recording recording)
    {
        double[] factors = [.. recording.Channels.Select(channel => LabSignals.Factor(channel, "V") ?? 1)];
        return recording.All().Map((k, _, value) => value * factors[k]);
    }

    public static void AssertRefused(string path, params string[] parts) => Tool.Run("info", path).Failed(1, parts);
}
