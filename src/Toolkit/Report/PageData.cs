using System.Buffers;
using System.Buffers.Binary;
using System.Text;
using System.Text.Json;

namespace WaveletIca.Toolkit.Report;

/// <summary>
/// The signals that the page's script draws, as JSON. Its columns are the shown channels and then the shown sources,
/// each mapped so that the range of its lane is 0 to 1. report.data.js reads it.
/// </summary>
internal sealed class PageData(IcaModel model, ReportSubject subject, Summary summary, Shown shown)
{
    /// <summary>
    /// A value is one byte within the range of its block, so that a spike coarsens only its neighbours.
    /// </summary>
    private const int Block = 128, Levels = 254, Gap = 255;

    /// <summary>Lanes' ranges away, a value is far off any lane, and still fits in single precision.</summary>
    private const double Farthest = 1e9;

    /// <summary>The characters that a value takes in base64, with its share of its block's range.</summary>
    private const double ValueSize = 4.0 / 3 * (1 + (8.0 / Block));

    /// <summary>
    /// The characters that a row's number or a weight takes at most, and those of all the small members.
    /// </summary>
    private const int NumberSize = 16, RestSize = 60_000;

    /// <summary>However full the page is, it holds this many rows to zoom into.</summary>
    private const int FewestRows = 256;

    /// <summary>Writes the element, in about <paramref name="room"/> characters at most.</summary>
    public void Write(Html html, LazyMatrix channels, LazyMatrix sources, long room, Work work)
    {
        double[][] lows =
            [.. shown.Channels.Select(summary.Channels.Low), .. shown.Components.Select(summary.Sources.Low)];
        double[][] highs =
            [.. shown.Channels.Select(summary.Channels.High), .. shown.Components.Select(summary.Sources.High)];
        (double Bottom, double Size)[] ranges = [.. lows.Zip(highs, Traces.Range)
            .Select(range =>
                range.Top > range.Bottom ? (range.Bottom, range.Top - range.Bottom) : (range.Bottom - 0.5, 1))];

        var outline = summary.Outline;
        room -= RestSize + (NumberSize * (outline.Rows.Length + (shown.Channels.Length * shown.Components.Length)));
        var rows = (room / (ValueSize * shown.Columns)) - (2 * lows[0].Length) - outline.Rows.Length;
        var detail = Detail.Plan(subject, (int)Math.Max(FewestRows, rows), Peaks());
        var both = LazyMatrix.Join(channels, sources).Columns(shown.Among(model.ChannelCount));

        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            WriteLayout(json, detail, ranges);
            WriteTable(json, "low", lows, ranges);
            WriteTable(json, "high", highs, ranges);
            WriteTable(json, "outline", outline.Values, ranges);
            WriteTable(json, "detail", detail.Read(both, work), ranges);
            json.WriteEndObject();
        }

        // The writer escapes every character that could end the element.
        var text = Encoding.UTF8.GetString(buffer.WrittenSpan);
        html.AddTrusted($"""<script type="application/json" id="data">{text}</script>""");
    }

    private static void WriteNumbers(Utf8JsonWriter json, string name, IEnumerable<double> numbers)
    {
        json.WriteStartArray(name);
        foreach (var number in numbers)
        {
            json.WriteNumberValue(double.IsFinite(number) ? number : 0);
        }

        json.WriteEndArray();
    }

    /// <summary>A string for each column. A block is its least value and its step as floats, then its bytes.</summary>
    private static void WriteTable(
        Utf8JsonWriter json, string name, double[][] columns, (double Bottom, double Size)[] ranges)
    {
        json.WriteStartArray(name);
        foreach (var (values, (bottom, size)) in columns.Zip(ranges))
        {
            var bytes = new byte[values.Length + (8 * ((values.Length + Block - 1) / Block))];
            for (var first = 0; first < values.Length; first += Block)
            {
                var block = values.AsSpan(first, Math.Min(Block, values.Length - first));
                Pack(block, bottom, size, bytes.AsSpan(first / Block * (Block + 8)));
            }

            json.WriteBase64StringValue(bytes);
        }

        json.WriteEndArray();
    }

    private static void Pack(ReadOnlySpan<double> values, double bottom, double size, Span<byte> bytes)
    {
        Span<double> placed = stackalloc double[values.Length];
        var (least, most) = (Farthest, -Farthest);
        for (var i = 0; i < values.Length; i++)
        {
            placed[i] = Math.Clamp((values[i] - bottom) / size, -Farthest, Farthest);
            (least, most) = (double.MinNumber(least, placed[i]), double.MaxNumber(most, placed[i]));
        }

        var step = most > least ? (most - least) / Levels : 1;
        BinaryPrimitives.WriteSingleLittleEndian(bytes, (float)least);
        BinaryPrimitives.WriteSingleLittleEndian(bytes[4..], (float)step);
        for (var i = 0; i < values.Length; i++)
        {
            bytes[8 + i] = (byte)(double.IsNaN(placed[i]) ? Gap : Math.Round((placed[i] - least) / step));
        }
    }

    /// <summary>The row of each component's largest peak, the artefacts' first.</summary>
    private IEnumerable<long> Peaks() => shown.Components
        .OrderBy(i => (!subject.Labels[i].IsArtefact, subject.Labels[i].Kind == ComponentKind.Other))
        .Select(summary.PeakRow);

    private void WriteLayout(Utf8JsonWriter json, Detail detail, (double Bottom, double Size)[] ranges)
    {
        var mixing = model.Mixing;
        json.WriteNumber("rows", subject.RowCount);
        json.WriteNumber("rate", subject.Rate ?? 0);
        json.WriteNumber("closeRows", summary.CloseRows);
        json.WriteNumber("block", Block);
        json.WriteNumber("step", detail.Step);
        json.WriteNumber("length", detail.Length);
        WriteNumbers(json, "starts", detail.Starts.Select(row => (double)row));
        WriteNumbers(json, "outlineRows", summary.Outline.Rows.Select(row => (double)row));
        WriteNumbers(json, "components", shown.Components.Select(component => component + 1.0));
        WriteNumbers(json, "bottoms", ranges.Select(range => range.Bottom));
        WriteNumbers(json, "sizes", ranges.Select(range => range.Size));

        // By channel, then by component, each over the size of its channel's lane.
        WriteNumbers(json, "weights", shown.Channels.SelectMany((channel, column) => shown.Components.Select(
            component => Math.Round(mixing[channel, component] / ranges[column].Size, 8))));
    }
}
