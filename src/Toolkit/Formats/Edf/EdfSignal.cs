using System.Globalization;

namespace WaveletIca.Toolkit.Formats;

/// <summary>One signal's part of an EDF header. Fields stay as text, so that they are written back unchanged.</summary>
internal sealed record EdfSignal(
    string Label,
    string Transducer,
    string Unit,
    string PhysicalMinimum,
    string PhysicalMaximum,
    string DigitalMinimum,
    string DigitalMaximum,
    string Prefiltering,
    string Samples,
    string Reserved)
{
    public static readonly int[] FieldWidths = [16, 80, 8, 8, 8, 8, 8, 80, 8, 32];

    public string[] Fields =>
    [
        Label, Transducer, Unit, PhysicalMinimum, PhysicalMaximum, DigitalMinimum, DigitalMaximum, Prefiltering,
        Samples, Reserved,
    ];

    public bool IsAnnotations => EdfText.Read(Label) is "EDF Annotations" or "BDF Annotations";

    public int SamplesPerRecord => (int)EdfText.Number(Samples);

    /// <summary>False where a range is empty or unreadable: such a signal is read as its digital values.</summary>
    public bool IsCalibrated => double.IsNormal(Gain);

    private double Gain =>
        (EdfText.Number(PhysicalMaximum) - EdfText.Number(PhysicalMinimum))
        / (EdfText.Number(DigitalMaximum) - EdfText.Number(DigitalMinimum));

    /// <summary>A new signal, which has no range yet.</summary>
    public static EdfSignal For(string label, string unit, int samples) =>
        new(EdfText.Ascii(label), "", EdfText.Ascii(unit), "", "", "", "", "", $"{samples}", "");

    /// <summary>A signal with room for some bytes of annotations in each record.</summary>
    public static EdfSignal ForAnnotations(int bytes, int sampleBytes) =>
        For(sampleBytes == 3 ? "BDF Annotations" : "EDF Annotations", "", (bytes + sampleBytes - 1) / sampleBytes)
            .Spanning("-1", "1", sampleBytes);

    /// <summary>The map between digital and physical values.</summary>
    public SampleType Type(int sampleBytes) =>
        IsCalibrated
            ? new(SampleKind.Signed, sampleBytes, false, Gain,
                EdfText.Number(DigitalMinimum) - (EdfText.Number(PhysicalMinimum) / Gain))
            : new(SampleKind.Signed, sampleBytes);

    /// <summary>Whether a column rounds to values inside the stated range, or inside those already stored.</summary>
    public bool Holds(ColumnSummary column, ColumnSummary stored, int sampleBytes)
    {
        var (a, b) = (EdfText.Number(PhysicalMinimum), EdfText.Number(PhysicalMaximum));
        var slack = Math.Abs(Gain) / 2;
        return Type(sampleBytes).Holds(column)
            && !(column.Minimum < Math.Min(Math.Min(a, b), stored.Minimum) - slack)
            && !(column.Maximum > Math.Max(Math.Max(a, b), stored.Maximum) + slack);
    }

    /// <summary>
    /// This signal with the whole digital range spread over a column's values, and over 0 if it has gaps.
    /// </summary>
    public EdfSignal Covering(ColumnSummary column, int sampleBytes)
    {
        var (low, high) = Extent(column);
        return Spanning(
            EdfText.Bound(low, -1), EdfText.Bound(high > low ? high : low + Math.Max(1, Math.Abs(low)), 1),
            sampleBytes);
    }

    /// <summary>
    /// This signal in steps of 1, for a column of whole numbers: stored as they are if they fit, else shifted. Null if
    /// they lie too far apart, or the header cannot spell the shift.
    /// </summary>
    public EdfSignal? Exactly(ColumnSummary column, int sampleBytes)
    {
        var (low, high) = Extent(column);
        var limit = 1 << ((8 * sampleBytes) - 1);
        var first = low >= -limit && high < limit ? -limit : low >= 0 && high < 2 * limit ? 0 : low;
        var (bottom, top) = (Wording.Number(first, "0"), Wording.Number(first + (2 * limit) - 1, "0"));
        return high - first < 2 * limit && Math.Max(bottom.Length, top.Length) <= EdfText.NumberWidth
            ? Spanning(bottom, top, sampleBytes)
            : null;
    }

    /// <summary>A gap is stored as 0.</summary>
    private static (double Low, double High) Extent(ColumnSummary column) =>
        column.FirstGap is null
            ? (column.Minimum, column.Maximum)
            : (Math.Min(column.Minimum, 0), Math.Max(column.Maximum, 0));

    /// <summary>This signal with the whole digital range spread over a physical one.</summary>
    private EdfSignal Spanning(string minimum, string maximum, int sampleBytes)
    {
        var limit = 1 << ((8 * sampleBytes) - 1);
        return this with
        {
            PhysicalMinimum = minimum,
            PhysicalMaximum = maximum,
            DigitalMinimum = (-limit).ToString(CultureInfo.InvariantCulture),
            DigitalMaximum = $"{limit - 1}",
        };
    }
}
