using System.Text;

namespace WaveletIca.Toolkit.Formats;

/// <summary>
/// A record's .atr file, in MIT's format: 16-bit words, each a code in six bits and the frames since the last in ten.
/// An event's label is the annotation's text, or else its usual symbol.
/// </summary>
internal static class WfdbAnnotations
{
    public const string Extension = ".atr";

    /// <summary>The symbol of each code. A space has none.</summary>
    private const string Symbols = " NLRaVFJASEj/Q~ | sT*D\"=pB^t+u?![]en@xf()r";

    private const string Resolution = "## time resolution:";
    private const int Note = 22, Skip = 59, Text = 63, LongestStep = 1023;

    /// <summary>Annotations have no length, so the seconds that a span lasts follow its label, after this.</summary>
    private const string Lasting = " @duration=";

    public static RecordingEvent[] Read(string name, ByteSource source, double rate)
    {
        var bytes = source.Length <= HeaderText.MaxBytes ? source.Peek(0, HeaderText.MaxBytes) : throw Unsound(name);
        var (marks, time, at) = (new List<(long Time, string Label)>(), 0L, 0);
        int Word() => (at += 2) <= bytes.Length ? bytes[at - 2] | (bytes[at - 1] << 8) : throw Unsound(name);
        while (at < bytes.Length && Word() is not 0 and var word)
        {
            var (code, step) = Math.DivRem(word, LongestStep + 1);
            if (code == Skip)
            {
                time += (Word() << 16) | Word();
            }
            else if (code == Text)
            {
                var text = at + step <= bytes.Length && marks.Count > 0
                    ? HeaderText.Decode(bytes.AsSpan(at, step)).Split('\0')[0]
                    : throw Unsound(name);
                marks[^1] = text.Length > 0 ? (marks[^1].Time, text) : marks[^1];
                at += step + (step % 2);
            }
            else if (code < Skip)
            {
                time += step;
                marks.Add((time, code == 0 ? "" : code < Symbols.Length && Symbols[code] != ' '
                    ? Symbols[code].ToString()
                    : $"[{code}]"));
            }
        }

        // Notes at time 0 that start with ## describe the file.
        var own = marks.Find(mark => mark.Label.StartsWith(Resolution, StringComparison.Ordinal)).Label;
        rate = HeaderText.Number(own?[Resolution.Length..]) is { } stated && LabSignals.IsRate(stated) ? stated : rate;
        return [.. marks.Where(mark => mark is not ((0, ['#', '#', ..]) or (_, ""))).Select(mark =>
            mark.Label.Split(Lasting) is [var label, var length] && HeaderText.Number(length) is > 0 and var seconds
                ? new RecordingEvent(mark.Time / rate, seconds, label)
                : new(mark.Time / rate, 0, mark.Label))];
    }

    /// <summary>With no events, a file is written only over an earlier one, which would pass for ours.</summary>
    public static void Write(Destination to, IReadOnlyList<RecordingEvent> events, double rate)
    {
        if (events.Count == 0 && !File.Exists(Path.ChangeExtension(to.Path, Extension)))
        {
            return;
        }

        var (bytes, time) = (new List<byte>(), 0L);
        void Word(long value) => bytes.AddRange((byte)value, (byte)(value >> 8));
        foreach (var mark in events)
        {
            var row = mark.IsBoundary ? Recording.RowAt(mark.Onset, rate) : (long)Math.Round(mark.Onset * rate);
            var step = Math.Clamp(Math.Max(row, time) - time, 0, int.MaxValue);
            time += step;
            if (step > LongestStep)
            {
                Array.ForEach([Skip << 10, step >> 16, step], Word);
                step = 0;
            }

            var code = mark is { Label: [not ' ' and var symbol], Duration: 0 } ? Symbols.IndexOf(symbol) : -1;
            Word(((code < 0 ? Note : code) << 10) + step);
            if (code < 0)
            {
                // The length of a text must fit a byte.
                var tail = Encoding.UTF8.GetBytes(mark.Duration > 0 ? Lasting + HeaderText.Of(mark.Duration) : "");
                byte[] text = [.. Encoding.UTF8.GetBytes(mark.Label).Take(byte.MaxValue - tail.Length), .. tail];
                Word((Text << 10) + text.Length);
                bytes.AddRange([.. text, .. new byte[text.Length % 2]]);
            }
        }

        Word(0);
        to.CreateCompanion(to.CompanionName(Extension)).Write([.. bytes]);
    }

    private static RecordingException Unsound(string name) =>
        new($"{name} is truncated, or is no WFDB annotation file. Copy it again, or move it away.");
}
