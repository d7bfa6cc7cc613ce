using System.Globalization;
using System.Text;
using WaveletIca.Toolkit;
using static WaveletIca.Integration.Recordings.Data;

namespace WaveletIca.Integration.Recordings;

/// <summary>One table, saved in the many ways that people and programs save tables.</summary>
public sealed class TextFormatTests : IDisposable
{
    private static readonly double[][] Values = Laplace(3, 40, 1).Map((_, _, x) => Math.Round(2000 * x, 2));
    private static readonly string[] Header = ["Fp\u00E9", "b", "c"];
    private static readonly string[][] Table = [Header, .. Cells(Values, "F2")[1..]];
    private static readonly string Plain = Text(Table);

    private static readonly Dictionary<string, string> Layouts = new()
    {
        ["tabs"] = Text(Table, "\t"),
        ["semicolons"] = Text(Table, ";"),
        ["bars"] = Text(Table, " | "),
        ["comma and space"] = Text(Table, ", "),
        ["padded"] = Text(Each(cell => cell.PadLeft(12)), ""),
        ["spaces and tabs"] = Text(Table, " \t "),
        ["CRLF"] = Text(Table, ",", "\r\n"),
        ["CR"] = Text(Table, ",", "\r"),
        ["no last line end"] = Plain.TrimEnd(),
        ["blank rows"] = Text(Table, ",", "\n\n") + " \n,,\n,,\n",
        ["trailing separators"] = Text(Table, ",", ",\n"),
        ["quoted"] = Text(Each(cell => $"\"{cell}\"")),
        ["decimal commas"] = Text(Each(cell => cell.Replace('.', ',')), ";"),
        ["decimal commas and spaces"] = Text(Each(cell => cell.Replace('.', ',')), " "),
        ["quoted decimal commas"] = Text(Each(cell => $"\"{cell.Replace('.', ',')}\"")),
        ["thousands commas"] = Text([Header, .. Cells(Values, "\\\"#,0.00\\\";\\\"-#,0.00\\\"")[1..]]),
        ["thousands points"] = Text([Header, .. Cells(Values, "N2")[1..]], ";").Replace(',', '_').Replace('.', ',')
            .Replace('_', '.'),
        ["exponents"] = Text([Header, .. Cells(Values, "E18")[1..]]),
        ["minus signs"] = Plain.Replace('-', '\u2212'),
        ["titles"] = "Session 3, 5\" coil\nRate,250,\n\n" + Plain,
        ["comments"] = "# it's \"raw\n% 2024\n" + Text(Table[..9]) + "# pause, 1, 2\n" + Text(Table[9..]),
        ["names in a comment"] = "# " + Text(Table, " "),
        ["separator line"] = "sep=;\n" + Text(Table, ";"),
        ["units"] = Text([Header, ["uV", "uV", "mV"], .. Table[1..]]),
        ["groups"] = Text([["EEG", "EEG", "Other"], .. Table]),
        ["footer"] = Plain + "End of export\n",
        ["row names"] = Text(Table.Select((row, i) => i == 0 ? row : [$"\"{i}\"", .. row]), " "),
        ["totals"] = Text(Table.Select((row, i) => (string[])[i == 0 ? "site" : "5\" left", .. row])) + "Total,1,2,3\n",
        ["line break in a label"] = Text(Table.Select(row => (string[])[.. row, "\"two\nlines\""])),
    };

    private readonly Scratch folder = new();

    public static TheoryData<string> LayoutNames => [.. Layouts.Keys];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(LayoutNames))]
    public void Every_layout_gives_the_same_table_before_and_after_rewriting(string layout)
    {
        var path = folder.Write("x.txt", Layouts[layout]);
        AssertTable(path, Values);
        AssertTable(Negated(path), Values.Map((_, _, x) => -x));
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void Every_encoding_is_read_and_kept(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] start = [.. marked ? encoding.Preamble : [], .. encoding.GetBytes("Fp\u00E9,b")];
        var path = folder.Write("x.txt", [.. start, .. encoding.GetBytes(Plain[5..])]);
        AssertTable(path, Values);
        Assert.Equal(start, File.ReadAllBytes(Negated(path))[..start.Length]);
    }

    [Fact]
    public void A_code_page_is_assumed_aloud_and_can_be_named()
    {
        var path = folder.Write(
            "x.csv", CodePagesEncodingProvider.Instance.GetEncoding(1251)!.GetBytes("\u0416,b\n1,2\n"));
        Assert.Contains("--encoding", Tool.Run("info", path).Succeeded().Error);
        Assert.Contains("\u0416", Tool.Run("info", path, "--encoding", "windows-1251").Succeeded().Out);
    }

    [Theory]
    [InlineData("a;b\n1,234;5,678\n", "--decimal", "comma", 1.234)]
    [InlineData("a;b\n1,234;5,678\n", "--decimal", "point", 1234)]
    [InlineData("a;b\n1.192;1\n856;2\n2.050;3\n3.000;4\n", "--decimal", "comma", 1192)]
    [InlineData("level\n1,5\n2,5\n7,25\n", "--separator", "semicolon", 1.5)]
    [InlineData("3 2\n4 5 6\n7 8 9\n1 2 3\n", "--skip-lines", "1", 4)]
    [InlineData("a,b\n9,5,2,5\n4,5,6,5\n", "--header", "no", 9)]
    public void An_ambiguous_table_names_the_flag_that_settles_it(string text, string flag, string value, double first)
    {
        var path = folder.Write("x.csv", text);
        Tool.Run("info", path).Failed(1, flag);
        var channel = Tool.Run("info", path, flag, value, "--json").Json.GetProperty("channels")[0];
        Assert.InRange(first, channel.GetProperty("minimum").GetDouble(), channel.GetProperty("maximum").GetDouble());
    }

    [Fact]
    public void The_numbered_header_of_pandas_is_no_row_of_data()
    {
        var path = folder.Write(
            "x.csv", Text([["", "0", "1", "2"], .. Table[1..].Select((row, i) => (string[])[$"{i}", .. row])]));
        Assert.Equal(Values, Read(path));
        Assert.Equal(Values, Read(folder.Write("y.csv", Text([["0", "1", "2"], .. Table[1..]]))));
    }

    [Fact]
    public void Numbers_parse_exactly_as_the_runtime_parses_them()
    {
        var random = new Random(1);
        for (var i = 0; i < 20_000; i++)
        {
            var value = (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-6, 17));
            var text = value.ToString($"{"FGE"[i % 3]}{random.Next(19)}", CultureInfo.InvariantCulture);
            NumberText.Parse(text, '.', out var point);
            NumberText.Parse(text.Replace('.', ','), ',', out var comma);
            Assert.Equal((double.Parse(text, CultureInfo.InvariantCulture), point), (point, comma));
        }
    }

    [Fact]
    public void Numbers_are_written_exactly_as_the_runtime_writes_them()
    {
        var (random, text) = (new Random(1), new char[ShortestDigits.MostCharacters]);
        for (var i = 0; i < 300_000; i++)
        {
            var power = Math.Pow(i % 2 == 0 ? 10 : 2, random.Next(-8, 18));
            var value = (i % 5) switch
            {
                0 => BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(power) + random.Next(-3, 4)),
                1 => random.Next(-100_000, 100_000) / power,
                2 => (float)(random.NextDouble() * power),
                _ => (random.NextDouble() - 0.5) * power,
            };
            Assert.Equal(
                value.ToString(CultureInfo.InvariantCulture), new string(text, 0, ShortestDigits.Write(value, text)));
        }
    }

    [Theory]
    [InlineData("1,5")]
    [InlineData("0,123")]
    [InlineData("1,234,5")]
    [InlineData("1.2.3")]
    [InlineData("1 2")]
    [InlineData("2024-01")]
    [InlineData("--1")]
    [InlineData("-")]
    [InlineData("5 mV")]
    public void Near_numbers_are_not_numbers(string cell) =>
        Assert.Equal(CellKind.Text, NumberText.Parse(cell, '.', out _));

    [Fact]
    public void Limits_are_refused_with_their_figure()
    {
        Tool.Run("info", folder.Write("wide.csv", string.Join(",", Enumerable.Repeat("1.5", 10_001))))
            .Failed(1, "10000", "--transpose");
        Tool.Run("info", folder.Write("long.csv", new string('7', 17_000_000))).Failed(1, "line 1", "16777216");
    }

    private static IEnumerable<string[]> Each(Func<string, string> change) =>
        Table.Select(row => row.Select(change).ToArray());

    private static void AssertTable(string path, double[][] values)
    {
        using var recording = Recording.Open(path);
        Assert.Equal(Header, recording.Channels.Where(c => c.Kind == ChannelKind.Signal).Select(c => c.Name));
        Assert.Equal(values, Columns(recording.Read()));
    }

    private string Negated(string path)
    {
        using var recording = Recording.Open(path);
        using var files = new OutputFiles([]);
        var to = new Destination(files, folder["negated.txt"], RecordingFormat.Csv, new());
        var (channels, values) = (ChannelChoice.Choose(recording, null, null, new()), Values.Map((_, _, x) => -x));
        recording.WriteChanged(to, channels, LazyMatrix.Of(ToMatrix(values)));
        files.Commit();
        return to.Path;
    }
}
