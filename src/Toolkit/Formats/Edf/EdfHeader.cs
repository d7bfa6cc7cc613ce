using System.Globalization;
using System.Text;

namespace WaveletIca.Toolkit.Formats;

/// <summary>The header of an EDF, EDF+ or BDF file.</summary>
/// <param name="General">The first 256 bytes, one character each.</param>
/// <param name="Signals">Every signal, annotations included.</param>
/// <param name="Records">The number of data records.</param>
internal sealed record EdfHeader(string General, EdfSignal[] Signals, long Records)
{
    /// <summary>
    /// The years that two digits stand for run from here. Its first moment means that the date is unknown.
    /// </summary>
    private static readonly DateTime Earliest = new(1985, 1, 1);

    public bool IsBdf => General[0] == '\u00FF';

    public bool IsDiscontinuous => General[195..197] == "+D";

    public int SampleBytes => IsBdf ? 3 : 2;

    public int Bytes => 256 * (Signals.Length + 1);

    public double RecordSeconds => EdfText.Number(General[244..252]);

    /// <summary>To the second. EDF+ gives the whole year after "Startdate", or an X if the date is not known.</summary>
    public DateTime? Start
    {
        get
        {
            var (culture, words) = (CultureInfo.InvariantCulture, General[88..168].Split(' ', '\0'));
            var digits = string.Concat(General[168..184].Replace(' ', '0').Where((_, at) => at % 8 % 3 != 2));
            var century = string.CompareOrdinal(digits[4..6], "85") < 0 ? "20" : "19";
            var date = words is ["Startdate", var day, ..]
                && DateTime.TryParseExact(day, "dd-MMM-yyyy", culture, DateTimeStyles.None, out var stated)
                ? stated.ToString("ddMMyyyy", culture)
                : digits[..4] + century + digits[4..6];
            return DateTime.TryParseExact(
                date + digits[6..], "ddMMyyyyHHmmss", culture, DateTimeStyles.None, out var start)
                && start != Earliest
                ? start
                : null;
        }
    }

    /// <summary>
    /// Whether text starts with a header's general part: one whose two sizes agree, whatever else it says.
    /// </summary>
    public static bool IsAtStartOf(string text) =>
        text.Length >= 256 && !text.AsSpan(0, 256).Contains('\n')
        && EdfText.Number(text[252..256]) is >= 1 and var count && EdfText.Number(text[184..192]) == 256 * (count + 1);

    /// <summary>Where each signal starts inside a record, and lastly the record's size.</summary>
    public int[] Offsets()
    {
        var offsets = new int[Signals.Length + 1];
        for (var i = 0; i < Signals.Length; i++)
        {
            offsets[i + 1] = offsets[i] + (Signals[i].SamplesPerRecord * SampleBytes);
        }

        return offsets;
    }

    /// <summary>A header with no signals yet, and no patient.</summary>
    public static EdfHeader New(bool bdf, long records, string recordSeconds, DateTime? start, bool hasAnnotations)
    {
        var culture = CultureInfo.InvariantCulture;
        var when = start is { Year: >= 1985 and <= 2084 } ? start.Value : Earliest + (start?.TimeOfDay ?? default);
        var general = new string(' ', 8) + "X X X X".PadRight(80)
            + $"Startdate {start?.ToString("dd-MMM-yyyy", culture).ToUpperInvariant() ?? "X"} X X X".PadRight(80)
            + when.ToString("dd.MM.yyHH.mm.ss", culture).PadRight(24) + (hasAnnotations ? "EDF+C" : "").PadRight(52)
            + recordSeconds.PadRight(12);
        return new EdfHeader(general, [], records).As(bdf);
    }

    /// <summary>
    /// This header for a file of either kind, with what a device has put in its fixed fields set right.
    /// </summary>
    public EdfHeader As(bool bdf)
    {
        var variant = General[193..196] == "DF+" ? $"{(bdf ? 'B' : 'E')}{General[193..197]}" : bdf ? "24BIT" : "";
        var general =
            (bdf ? "\u00FFBIOSEMI" : "0").PadRight(8) + General[8..192] + variant.PadRight(44) + General[236..];
        return this with { General = general.Replace('\0', ' ') };
    }

    /// <summary>Without the patient, the hospital's code, the technician and the equipment. The start stays.</summary>
    public EdfHeader WithoutPeople()
    {
        var date = General[88..168].StartsWith("Startdate X", StringComparison.Ordinal) ? null
            : Start?.ToString("dd-MMM-yyyy", CultureInfo.InvariantCulture).ToUpperInvariant();
        return this with
        {
            General = General[..8] + "X X X X".PadRight(80) + $"Startdate {date ?? "X"} X X X".PadRight(80)
                + General[168..],
        };
    }

    public static EdfHeader Read(string name, ByteSource source)
    {
        RecordingException Damaged(string cause) =>
            new($"{name} is not a sound EDF or BDF file: {cause}. Export it again.");

        double Whole(string field, string what, int least) =>
            EdfText.Number(field) is var value && value >= least && value < 1e8 && value == Math.Floor(value)
                ? value
                : throw Damaged($"its {what} is {Mention.Quote(field.Trim())}");

        string Text(int offset, int length) =>
            source.Length >= offset + length
                ? Encoding.Latin1.GetString(source.Peek(offset, length))
                : throw Damaged("it is truncated inside its header");

        var general = Text(0, 256);
        if (general[0] is not ('0' or '\u00FF') && !IsAtStartOf(general))
        {
            throw Damaged("it does not start as one does");
        }

        var count = (int)Whole(general[252..], "number of signals", 1);
        Limits.CheckChannels(name, count, canTranspose: false);
        var header = new EdfHeader(general, ParseSignals(Text(256, 256 * count), count), 0);
        if (EdfText.Number(general[184..192]) != header.Bytes)
        {
            throw Damaged(
                $"{count} signals need a header of {header.Bytes} bytes, "
                + $"not {Mention.Quote(general[184..192].Trim())}");
        }

        var recordBytes = header.Signals.Sum(signal =>
            Whole(signal.Samples, "number of samples in a record", 1)) * header.SampleBytes;
        if (recordBytes > Limits.EdfRecordBytes)
        {
            throw Damaged($"it claims records of {recordBytes} bytes, and the limit is {Limits.EdfRecordBytes}");
        }

        if (header.Signals.All(signal => signal.IsAnnotations))
        {
            throw new RecordingException($"{name} holds annotations and no signals.");
        }

        if (header.RecordSeconds is not (> 1e-9 and < 1e9))
        {
            throw Damaged($"its record duration is {Mention.Quote(general[244..252].Trim())}");
        }

        // A recorder that was never stopped leaves -1 or 0 for the number of records.
        var present = (long)((source.Length - header.Bytes) / recordBytes);
        var stated = (long)Whole(general[236..244], "number of records", -1);
        if (stated > present)
        {
            throw new RecordingException(
                $"{name} is truncated: its header claims {stated} records of {recordBytes} bytes, "
                + $"and it holds {present}. "
                + "Copy or export the file again.");
        }

        header = header with { Records = stated <= 0 ? present : stated };
        return header.Records > 0 ? header : throw new RecordingException($"{name} has a header and no records.");
    }

    public void Write(Stream stream)
    {
        if (Signals.Length > 9999 || Records > 99_999_999)
        {
            throw new RecordingException(
                "This recording has too many signals or records for EDF. Choose another --format.");
        }

        // A field that already says the right thing keeps its spelling.
        string Count(Range field, long value) =>
            EdfText.Number(General[field]) == value ? General[field] : $"{value}".PadRight(General[field].Length);

        var text = new StringBuilder(General[..184]).Append(Count(184..192, Bytes)).Append(General[192..236])
            .Append(Count(236..244, Records)).Append(General[244..252]).Append(Count(252..256, Signals.Length));
        foreach (var (field, width) in EdfSignal.FieldWidths.Index())
        {
            foreach (var signal in Signals)
            {
                text.Append(signal.Fields[field].PadRight(width), 0, width);
            }
        }

        stream.Write(Encoding.Latin1.GetBytes(text.ToString()));
    }

    /// <summary>The header holds every signal's label, then every transducer, and so on.</summary>
    private static EdfSignal[] ParseSignals(string text, int count) =>
        [.. Enumerable.Range(0, count).Select(index =>
        {
            var start = 0;
            string Next(int field)
            {
                var width = EdfSignal.FieldWidths[field];
                start += width * count;
                return text.Substring(start - (width * (count - index)), width);
            }

            return new EdfSignal(
                Next(0), Next(1), Next(2), Next(3), Next(4), Next(5), Next(6), Next(7), Next(8), Next(9));
        })];
}
