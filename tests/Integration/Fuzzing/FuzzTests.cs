using WaveletIca.Integration.Recordings;
using WaveletIca.Toolkit;

namespace WaveletIca.Integration.Fuzzing;

/// <summary>
/// Seeded damage to sound files. Each case ends in a result or in a refusal of ours, in bounded time and memory.
/// FUZZ_CASES sets the number of cases of each seed, and FUZZ_FIRST the first, to replay one.
/// </summary>
public sealed class FuzzTests : IDisposable
{
    /// <summary>Thousands of times the size of any seed.</summary>
    private const long MaxAllocatedBytes = 32 << 20;

    /// <summary>A case takes milliseconds, so only a hang comes near.</summary>
    private static readonly TimeSpan MaxTime = TimeSpan.FromSeconds(20);

    private static readonly int Cases = int.Parse(Environment.GetEnvironmentVariable("FUZZ_CASES") ?? "200");
    private static readonly int First = int.Parse(Environment.GetEnvironmentVariable("FUZZ_FIRST") ?? "0");

    private readonly Scratch folder = new();

    public static TheoryData<string> Recordings => [.. Seeds.Recordings.Select(seed => seed.Name)];

    public static TheoryData<string> Positions => [.. Seeds.Positions.Select(seed => seed.Name)];

    public static TheoryData<string> Models => [.. Seeds.Models.Select(seed => seed.Name)];

    public void Dispose() => folder.Dispose();

    /// <summary>Each is read whole and written, in turn as its own format and as one of the others.</summary>
    [Theory]
    [MemberData(nameof(Recordings))]
    public void A_damaged_recording_is_read_or_refused(string name)
    {
        FileKind[] writable = [.. FormatList.All.Where(kind => kind.CanWrite)];
        Survives(Seeds.Recordings.Single(seed => seed.Name == name), (path, trial) =>
        {
            var work = new Work(threads: 1);
            using var recording = Recording.Open([path], new() { SkipMissing = trial % 3 > 0 }, work);
            _ = (recording.SegmentStarts, recording.BadSpans);
            var channels = ChannelChoice.Choose(recording, null, null, work);
            Gaps.Refuse(recording, channels, work);
            var format = trial % 2 == 0
                ? FileKinds.OutputFormat("", null, recording.Format)
                : writable[trial / 2 % writable.Length].Format;
            using var files = new OutputFiles([]);
            recording.WriteChanged(new(files, folder["again"], format, work), channels, recording.ReadRows(channels));
        });
    }

    [Theory]
    [MemberData(nameof(Positions))]
    public void Damaged_positions_are_finite_or_refused(string name)
    {
        var input = folder.Save("input.csv", Data.Laplace(3, 5, 1));
        Survives(Seeds.Positions.Single(seed => seed.Name == name), (path, _) =>
        {
            using var recording = Recording.Open(input, new() { Positions = path });
            Assert.All(recording.Channels, channel => Assert.True(double.IsFinite(channel.Position?.Radius ?? 0)));
        });
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void A_damaged_model_is_usable_or_refused(string name) =>
        Survives(Seeds.Models.Single(seed => seed.Name == name), (path, _) =>
        {
            var model = IcaModel.Load(path);
            var row = new double[1, model.ChannelCount];
            Assert.Equal(model.ComponentCount, model.Transform(row).Length);
            Assert.Equal(model.ChannelCount, model.Remove(row, 0).Length);
            Assert.NotEmpty(Toolkit.Report.Verdict.Of(model));
            model.Save(new MemoryStream());
        });

    /// <summary>An argument's refusal is ours if we threw it, and not the runtime from below our code.</summary>
    private static bool IsRefusal(Exception failure) =>
        failure is RecordingException
        || (failure.GetType() == typeof(ArgumentException) || failure is InvalidDataException)
        && failure.TargetSite?.DeclaringType?.Namespace?.StartsWith("WaveletIca", StringComparison.Ordinal) == true;

    /// <summary>
    /// PureHDF reserves a buffer of a claimed size before it asks for the bytes. That read is refused, so the buffer
    /// is never touched, but it counts as allocated.
    /// </summary>
    private static long Reserved(Exception? failure) =>
        failure?.TargetSite?.DeclaringType == typeof(Hdf5Stream) && failure.Message.Contains("points past its end")
            ? Array.MaxLength
            : 0;

    private static (Exception? Failure, long Allocated) Watch(Action use)
    {
        var run = Task.Run(() =>
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            return (Record.Exception(use), GC.GetAllocatedBytesForCurrentThread() - before);
        });
        return run.Wait(MaxTime) ? run.Result : (new TimeoutException(), 0);
    }

    private void Survives(Seed seed, Action<string, int> use)
    {
        var path = folder[seed.Name];
        seed.Make(path);
        var sound = File.ReadAllBytes(path);
        var opened = seed.Header is null ? path : Path.ChangeExtension(path, seed.Header);
        use(opened, 2);

        var (findings, refused) = (new Dictionary<string, string>(), 0);
        foreach (var trial in Enumerable.Range(First, Cases))
        {
            File.WriteAllBytes(path, seed.Damage(sound, new Random(trial)));
            var (failure, allocated) = Watch(() => use(opened, trial));
            Assert.False(failure is TimeoutException, $"Case {trial} does not end.");
            refused += failure is null ? 0 : 1;
            if (failure is not null && !IsRefusal(failure))
            {
                findings.TryAdd(failure.StackTrace!, $"Case {trial}: {failure}");
            }
            else if (allocated > MaxAllocatedBytes + Reserved(failure))
            {
                findings.TryAdd(failure?.StackTrace ?? "", $"Case {trial} allocated {allocated >> 20} MiB. {failure}");
            }
        }

        Assert.True(findings.Count == 0, string.Join("\n", findings.Values));

        // Damage that never mattered, or always did, would test little.
        Assert.InRange(refused, Cases / 50, Cases - (Cases / 200));
    }
}
