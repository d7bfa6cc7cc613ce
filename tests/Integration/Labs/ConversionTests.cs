using WaveletIca.Integration.Recordings;
using WaveletIca.Toolkit;

namespace WaveletIca.Integration.Labs;

/// <summary>From each of the labs' formats into each.</summary>
public sealed class ConversionTests : IDisposable
{
    private static readonly string[] Extensions = [".set", ".vhdr", ".fif", ".fif.gz", ".hea", ".mat"];

    private readonly Scratch folder = new();

    public static TheoryData<string> Formats => [.. Extensions];

    [Theory]
    [MemberData(nameof(Formats))]
    public void Values_names_triggers_events_and_segments_survive(string from)
    {
        var signals = Lab.Signals(200);
        var truth = Data.Columns(signals.Rows.ToArray());
        using var first = Recording.Open(Lab.Write(folder["first" + from], signals));
        Assert.All(Extensions, to =>
        {
            using var second = Recording.Open(Lab.Rewrite(first, folder["second" + to]));
            Assert.Equal(signals.Names, second.Channels.Select(channel => channel.Name));
            Assert.Equal(Lab.Rate, second.Channels[0].Rate);
            var values = second.All();
            Assert.Equal(truth[4], values[4]);
            Assert.Equal(ChannelKind.Trigger, second.Channels[4].Kind);
            Data.AssertNear(
                truth[..4],
                values[..4].Map((k, _, x) => x * Units.Factor(second.Channels[k].Unit, signals.Units[k])!.Value),
                1e-4);
            Assert.Equal([20], second.SegmentStarts);
            var bad = second.BadSpans.Single();
            Assert.Equal((0.04, 0.06), (Math.Round(bad.Start, 9), Math.Round(bad.End, 9)));
            Assert.All(Lab.Events.Where(mark => !mark.IsBoundary), mark =>
                Assert.Equal(mark.Onset, second.Events.Single(other => other.Label.EndsWith(mark.Label)).Onset, 1e-9));
            string[] both = [from, to];
            Assert.Equal(both.Any(e => e is ".set" or ".mat") ? null : Lab.Start, second.StartTime);
            if (!both.Any(e => e is ".hea" or ".mat"))
            {
                static double[] Place(Channel c) => c.Position is var (x, y, z) ? [x, y, z] : [9, 9, 9];
                Data.AssertNear([.. signals.Channels.Select(Place)], [.. second.Channels.Select(Place)], 1e-6);
            }
        });
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Clean_and_apply_write_what_the_model_gives(string extension)
    {
        var input = Lab.Write(folder["in" + extension], Lab.Signals());
        folder.Separate(input, "--channels", "1-3").Succeeded();
        folder.Use("clean", input, "clean" + extension, "--remove", "2").Succeeded();
        folder.Use("apply", input, "sources" + extension).Succeeded();
        var (model, before) = (IcaModel.Load(folder["out/model.json"]), Lab.ReadAll(input));
        var after = Lab.ReadAll(folder["clean" + extension]);
        var scale = before[0].Max();
        Data.AssertNear(Data.Columns(model.Remove(Data.ToMatrix(before[..3]), 1)), after[..3], 1e-6 * scale);
        Assert.Equal(before[3..], after[3..]);
        using var sources = Recording.Open(folder["sources" + extension]);
        Data.AssertNear(Data.Columns(model.Transform(Data.ToMatrix(before[..3]))), Data.Columns(sources.Read()), 1e-5);
        Assert.Equal([20], sources.SegmentStarts);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Events_go_to_and_come_from_EDF(string extension)
    {
        using var edf = Recording.Open(folder.Write("x.edf", EdfFixture.Make(Data.X)));
        using var there = Recording.Open(Lab.Rewrite(edf, folder["there" + extension]));
        using var back = Recording.Open(Lab.Rewrite(there, folder["back.edf"]));
        Assert.Equal(3.5, back.Events.Single(mark => mark.Label.EndsWith("Eyes closed")).Onset, 1e-9);
    }

    [Fact]
    public void Runs_of_every_format_are_matched_by_name_and_unit()
    {
        var signals = Lab.Signals();
        int[] order = [4, 2, 0, 3, 1];
        var shuffled = signals with
        {
            Channels = [.. order.Select(index => signals.Channels[index])],
            Rows = signals.Rows.Columns(order),
        };
        string[] runs = [.. Extensions.Select((extension, index) =>
            Lab.Write(folder[$"run{index}{extension}"], index % 2 == 0 ? signals : shuffled))];
        using var recording = Recording.OpenRuns(runs);
        var one = Lab.ReadAll(runs[0]);
        Lab.AssertClose([.. one.Select(x => runs.SelectMany(_ => x).ToArray())], recording.All(), 1e-6);
        Assert.Equal(
            runs.SelectMany((_, run) => new[] { 2000L * run, (2000 * run) + 20 }).Skip(1), recording.SegmentStarts);

        Tool.Run(["separate", .. runs, "--runs", "--out", folder["out"], "--no-report"]).Succeeded();
        var model = IcaModel.Load(folder["out/model.json"]);
        Assert.Equal(signals.Names[..3], model.ChannelNames);
        Assert.InRange(model.Diagnostics.SampleCount, 5.9 * 1995, 6 * 1995);
    }

    [Theory]
    [InlineData(".vhdr", ".eeg")]
    [InlineData(".hea", ".dat")]
    public void Several_files_appear_together_or_not_at_all(string header, string data)
    {
        var input = Lab.Write(folder["in" + header], Lab.Signals());
        folder.Separate(folder["in" + data], "--channels", "1-3").Succeeded();
        Directory.CreateDirectory(folder["blocked" + data]);
        var before = Directory.GetFiles(folder.Folder).Order().ToArray();
        folder.Use("clean", input, "blocked" + header, "--remove", "1").Failed(1, "is a folder");
        folder.Use("clean", folder["in" + data], "in" + header, "--remove", "1").Failed(2, "is an input");
        Tool.Run("apply", input, "--model", folder["out"], "--out", "-").Failed(2, "several files");
        Assert.Equal(before, Directory.GetFiles(folder.Folder).Order());
    }

    public void Dispose() => folder.Dispose();
}
