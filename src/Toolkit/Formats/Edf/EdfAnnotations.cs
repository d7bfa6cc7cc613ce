using System.Globalization;
using System.Text;

namespace WaveletIca.Toolkit.Formats;

/// <summary>
/// The annotations of EDF+ and BDF+. Each record holds lists of an onset, perhaps a duration, and texts. Its first
/// list has an empty text and gives the time of the record itself, which in a discontinuous file may jump.
/// </summary>
/// <param name="Events">In recorded time, which leaves out the pauses.</param>
/// <param name="Pauses">The records that follow a pause.</param>
/// <param name="FirstOnset">The seconds from the header's start time to the first sample.</param>
/// <param name="Unreadable">How many lists had no onset.</param>
internal sealed record EdfAnnotations(RecordingEvent[] Events, long[] Pauses, double FirstOnset, long Unreadable)
{
    private const char EndOfText = '\u0014';
    private const char BeforeDuration = '\u0015';

    /// <summary>Every record has room for the longest text, so one long text would swell the whole file.</summary>
    private const int LongestText = 512;

    public static EdfAnnotations Read(string name, EdfHeader header, ByteSource source, Work work)
    {
        var (offsets, seconds) = (header.Offsets(), header.RecordSeconds);
        int[] signals = [.. Enumerable.Range(0, header.Signals.Length).Where(at => header.Signals[at].IsAnnotations)];
        var halfSample = seconds / 2 / header.Signals.Where(one => !one.IsAnnotations).Max(one => one.SamplesPerRecord);
        var (events, stretches) = (new List<RecordingEvent>(), new List<(double Onset, long Record)>());
        var (expected, unreadable) = (0.0, 0L);
        for (var record = 0L; record < header.Records && signals.Length > 0; record++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            var lists = signals.SelectMany(at => Encoding.Latin1
                .GetString(
                    source.Peek(header.Bytes + (record * offsets[^1]) + offsets[at], offsets[at + 1] - offsets[at]))
                .Split('\0', StringSplitOptions.RemoveEmptyEntries)).Where(list => !string.IsNullOrWhiteSpace(list));
            double? stated = null;
            foreach (var (index, parts) in lists.Select(list => list.Split(EndOfText)).Index())
            {
                var times = Array.ConvertAll(parts[0].Split(BeforeDuration, 2), EdfText.Number);
                if (!(Math.Abs(times[0]) < Limits.EdfOnsetSeconds) || parts.Length < 2)
                {
                    unreadable++;
                    continue;
                }

                stated = index == 0 && parts[1].Length == 0 ? times[0] : stated;
                var duration = times[^1] is > 0 and < Limits.EdfOnsetSeconds && times.Length > 1 ? times[1] : 0;
                events.AddRange(parts.Skip(1).Select(EdfText.Read).Where(text => text.Length > 0)
                    .Select(text => new RecordingEvent(times[0], duration, text)));
            }

            Limits.CheckEvents(name, events.Count);
            var onset = stated ?? expected;
            if (record == 0 || (header.IsDiscontinuous && Math.Abs(onset - expected) > halfSample))
            {
                stretches.Add((onset, record));
            }

            expected = onset + seconds;
        }

        var clock = new RecordedTime([.. stretches], seconds);
        return new(
            [.. events.Select(clock.Of)],
            [.. stretches.Skip(1).Select(stretch => stretch.Record)],
            stretches.FirstOrDefault().Onset,
            unreadable);
    }

    /// <summary>The signal of a new file that holds its events, spread evenly over its records.</summary>
    /// <param name="header">The file's header.</param>
    /// <param name="events">In order of onset.</param>
    /// <param name="firstOnset">The fraction of a second that the header's start time lacks.</param>
    /// <param name="work">The job.</param>
    public static EdfWriter.Output Write(
        EdfHeader header, IReadOnlyList<RecordingEvent> events, decimal firstOnset, Work work)
    {
        if (events.Any(mark => mark.Label.Length > LongestText))
        {
            work.Note($"The texts of events are cut to {LongestText} characters.");
        }

        var lists = events.Select((mark, index) => (Record: index * header.Records / events.Count, Mark: mark))
            .ToLookup(entry => entry.Record, entry => List(entry.Mark, (double)firstOnset));
        byte[] Bytes(long record) => Encoding.UTF8.GetBytes(
            FormattableString.Invariant($"+{firstOnset + (record * (decimal)header.RecordSeconds):0.#########}")
            + $"{EndOfText}{EndOfText}\0{string.Concat(lists[record])}");

        // A record's own time has a sign, its whole seconds, at most ten characters of fraction, and three more.
        var room = 14 + $"{(long)(header.Records * header.RecordSeconds) + 1}".Length
            + lists.Select(group => group.Sum(Encoding.UTF8.GetByteCount)).DefaultIfEmpty().Max();
        return new(EdfSignal.ForAnnotations(room, header.SampleBytes), -1, (record, bytes) =>
        {
            bytes.Clear();
            Bytes(record).CopyTo(bytes);
        });
    }

    private static string List(RecordingEvent mark, double firstOnset)
    {
        var text = string.Concat(mark.Label.Take(LongestText).Select(c => c < ' ' && !char.IsWhiteSpace(c) ? ' ' : c));
        return (mark.Onset + firstOnset).ToString("+0.#########;-0.#########", CultureInfo.InvariantCulture)
            + (mark.Duration > 0 ? FormattableString.Invariant($"{BeforeDuration}{mark.Duration:0.#########}") : "")
            + $"{EndOfText}{(text.Trim().Length > 0 ? text : "event")}{EndOfText}\0";
    }

    /// <summary>Turns the file's times into those of the recorded samples. A time in a pause goes to its end.</summary>
    private sealed class RecordedTime((double Onset, long Record)[] stretches, double recordSeconds)
    {
        private readonly double[] onsets = Array.ConvertAll(stretches, stretch => stretch.Onset);

        public RecordingEvent Of(RecordingEvent mark)
        {
            var (start, end) = (mark.Onset, mark.Onset + mark.Duration);
            var spansPause = Stretch(start) != Stretch(end) || Free(end) > At(end);
            return new(At(start), spansPause ? Math.Max(0, At(end) - At(start)) : mark.Duration, mark.Label);
        }

        private int Stretch(double time) =>
            Array.BinarySearch(onsets, time) is var found && found >= 0 ? found : Math.Max(0, ~found - 1);

        /// <summary>As if the stretch that the time is in, or after, went on.</summary>
        private double Free(double time) =>
            time - onsets[Stretch(time)] + (stretches[Stretch(time)].Record * recordSeconds);

        private double At(double time) =>
            Stretch(time) + 1 is var next && next < stretches.Length
                ? Math.Min(Free(time), stretches[next].Record * recordSeconds)
                : Free(time);
    }
}
