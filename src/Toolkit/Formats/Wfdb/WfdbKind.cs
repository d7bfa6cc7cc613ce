using System.Text;
using System.Text.RegularExpressions;

namespace WaveletIca.Toolkit.Formats;

/// <summary>PhysioNet's format: .hea, with .dat and .atr.</summary>
internal sealed partial class WfdbKind() : FileKind(RecordingFormat.Wfdb, "WFDB", ".hea")
{
    /// <summary>PhysioNet's mark for no unit. An empty one would mean millivolts.</summary>
    private const string NoUnit = "NU";

    public override bool HoldsEvents => true;

    public static LazyMatrix Digital(LazyMatrix physical, WfdbSignal[] signals) =>
        physical.Map(signals.Length, (values, samples) =>
        {
            for (var i = 0; i < values.Length; i++)
            {
                var signal = signals[i % signals.Length];
                samples[i] = Math.Round((values[i] * signal.Gain) + signal.Baseline);
            }
        });

    /// <summary>Writes the header and one signal file, in the narrowest format that clips nothing.</summary>
    public static void WriteFiles(Destination to, WfdbHeader header, LazyMatrix frames)
    {
        var (record, file) = (to.CompanionName(""), to.CompanionName(".dat"));
        var stream = to.CreateCompanion(file);
        if (record.Length == 0 || !record.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '-'))
        {
            throw new ArgumentException("A WFDB record's name can have only letters, digits, _ and -. Change --out.");
        }

        var peak = ColumnSummary.Of(frames, to.Work).Max(column => column.Peak);
        var coding = Array.Find(WfdbCoding.Written, coding => peak < -coding.Missing) ?? throw new RecordingException(
            "At the input's gains, the result does not fit WFDB's 32 bits. Write another format, such as .mat.");
        int[] owners = [.. header.Signals.SelectMany((signal, index) => Enumerable.Repeat(index, signal.PerFrame))];
        var (checksums, initial) = (new short[header.Signals.Length], new long?[header.Signals.Length]);
        foreach (var (start, count) in to.Work.Ranges(frames.Count, frames.BlockRows, "Writing"))
        {
            using var block = frames.Rent(start, count);
            var samples = block.Span;
            for (var i = 0; i < samples.Length; i++)
            {
                samples[i] = double.IsFinite(samples[i]) ? samples[i] : coding.Missing;
                initial[owners[i % owners.Length]] ??= (long)samples[i];
                checksums[owners[i % owners.Length]] += (short)(long)samples[i];
            }

            using var bytes = new Rented<byte>(samples.Length * coding.GroupBytes);
            coding.Plain.Encode(samples, bytes.Span);
            stream.Write(bytes.Span);
        }

        header = header with
        {
            Frames = frames.Count,
            Signals = [.. header.Signals.Select((signal, index) =>
                signal with { File = file, Coding = coding, Initial = initial[index] ?? 0 })],
        };
        to.Create().Write(Encoding.UTF8.GetBytes(header.Text(record, checksums)));
    }

    /// <summary>Under another name, as from a pipe, a header would pass for a table.</summary>
    public override bool Recognises(RecordingInput input) =>
        HasExtension(input.Path)
        || (WfdbHeader.Entries(input.Head.Split('\n')).ToArray() is [var record, var signal, ..]
            && RecordLine().IsMatch(record) && SignalLine().IsMatch(signal));

    /// <summary>Signal files have any extension, .mat among them. Their names start with their record's.</summary>
    public override string? HeaderOf(string path)
    {
        bool Names(string header) => Companions.NamedBy(header, WfdbHeader.Entries).Skip(1)
            .Any(line => Companions.Same(line.Split(' ', '\t')[0], path));
        bool Starts(string header) =>
            Path.GetFileName(path).StartsWith(Path.GetFileNameWithoutExtension(header), StringComparison.Ordinal);

        return Companions.Twin(path, Extension) is { } twin && Names(twin) ? twin
            : Companions.Ends(path, ".dat") ? Companions.Beside(path, Extension).Where(Starts).FirstOrDefault(Names)
            : null;
    }

    public override Recording Open(RecordingInput input) => new WfdbRecording(input);

    /// <summary>Each gain is a power of two that fills 31 bits at most, so trigger codes stay exact.</summary>
    public override void Write(Destination to, Signals signals)
    {
        LabSignals.NoteLostBadMarks(to, signals);
        WfdbSignal[] described = [.. ColumnSummary.Of(signals.Rows, to.Work).Zip(signals.Channels, (column, channel) =>
            new WfdbSignal(
                channel.Name,
                double.IsNormal(column.Peak) ? Math.ScaleB(1, Math.Min(1000, 29 - Math.ILogB(column.Peak))) : 1,
                Baseline: 0,
                UnitOf(channel)))];
        var rate = signals.Rate!.Value;
        var header = new WfdbHeader(rate, null, WfdbHeader.StartOf(signals.StartTime), described, []);
        WriteFiles(to, header, Digital(signals.Rows, described));
        WfdbAnnotations.Write(to, signals.Events, rate);
    }

    private static string UnitOf(Channel channel) =>
        string.Concat(channel.Unit.Select(c => c is '\u00B5' or '\u03BC' ? 'u' : c).Where(c => c is > ' ' and <= '~'))
            is { Length: > 0 } unit ? unit : NoUnit;

    [GeneratedRegex(@"^[\w-]+\s+[0-9]+(\s|$)")]
    private static partial Regex RecordLine();

    [GeneratedRegex(@"^[\w-]+\.(dat|mat|d[0-9])\s+(8|16|24|32|61|80|160|212|31[01])([x:+][0-9]+)*(\s|$)")]
    private static partial Regex SignalLine();
}
