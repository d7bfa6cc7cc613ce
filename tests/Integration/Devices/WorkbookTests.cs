using System.Text.RegularExpressions;
using WaveletIca.Toolkit;
using static WaveletIca.Integration.Devices.XlsxFixture;
using static WaveletIca.Integration.Recordings.Data;

namespace WaveletIca.Integration.Devices;

/// <summary>One table at 100 Hz, in the corners of xlsx.</summary>
public sealed class WorkbookTests : IDisposable
{
    private static readonly double[][] Values = Laplace(3, 500, 1);
    private static readonly string Plain = Table(t => t / 100.0);
    private static readonly string Lookup = Rows(Enumerable.Range(0, 200).Select(t => new object[] { t, Math.Sin(t) }));

    private static readonly Dictionary<string, Sheet[]> Books = new()
    {
        ["elapsed times"] = [new("Data", Table(t => (t / 100.0 / 86400, Style.Elapsed)))],
        ["elapsed times that pass a day"] = [new("Data", Table(t => (1 + ((t - 200) / 100.0 / 86400), Style.Elapsed)))],
        ["times of day"] = [new("Data", Table(t => (0.4 + (t / 100.0 / 86400), Style.Clock)))],
        ["no references"] = [new("Data", Regex.Replace(Plain, " r=\"\\w+\"", ""))],
        ["a chart first"] = [new("Chart", null), new("Data", Plain)],
        ["a hidden sheet first"] = [new("Lookup", Lookup, "hidden"), new("Data", Plain)],
        ["a very hidden sheet and an empty one first"] =
            [new("Lookup", Lookup, "veryHidden"), new("Empty", ""), new("Data", Plain)],
        ["a format far to the right"] =
            [new("Data", Plain.Replace("</row><row r=\"4\">", "<c r=\"EZZ3\" s=\"4\"/></row><row r=\"4\">"))],
        ["a format in the last cell"] = [new("Data", Plain + Blank("XFD", 1_048_576))],
        ["formats far below"] =
            [new("Data", Plain + string.Concat(Enumerable.Range(70_000, 1000).Select(row => Blank("B", row))))],
    };

    private readonly Scratch folder = new();

    public static TheoryData<string> BookNames => [.. Books.Keys];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(BookNames))]
    public void The_table_is_found_and_read(string book)
    {
        using var recording = Recording.Open(folder.Write("x.xlsx", XlsxFixture.Make(Books[book])));
        Assert.Equal(["time", "a", "b", "c"], recording.Channels.Select(channel => channel.Name));
        Assert.Equal(100, recording.Channels[1].Rate);
        Assert.Equal(Values, Columns(recording.Read()));
    }

    [Theory]
    [InlineData(false, 44_257)]
    [InlineData(true, 42_795)]
    public void Dates_are_right_in_either_system(bool is1904, double day)
    {
        var rows = Table(t => (day + ((37_230 + (2 * t)) / 86400.0), Style.Date));
        var input = folder.Write("x.xlsx", XlsxFixture.Make([new("Data", rows)], is1904));
        Assert.Equal(0.5, folder.Separate(input, "--json").Json.GetProperty("rate").GetDouble());
        Assert.StartsWith("time,IC1,IC2,IC3\n2021-03-02T10:20:30,", File.ReadAllText(folder["out/sources.csv"]));
    }

    [Fact]
    public void The_sheet_with_numbers_is_read_unless_another_is_named()
    {
        var input = folder.Write("x.xlsx", XlsxFixture.Make(
            [new("Notes", Rows([["A test"]])), new("Data", Plain), new("Lookup", Lookup, "hidden")]));
        Assert.Equal(Values, Read(input));
        Assert.Equal(200, Read(input, new() { Sheet = "lookup" })[0].Length);
        folder.Separate(input, "--sheet", "Other").Failed(2, "\"Notes\", \"Data\" and \"Lookup\"");
    }

    private static string Table(Func<int, object> time) =>
        Rows(Enumerable.Range(0, 500).Select(t => new[] { time(t), Values[0][t], Values[1][t], Values[2][t] })
            .Prepend(["time", "a", "b", "c"]));

    private static string Blank(string column, int row) => $"<row r=\"{row}\"><c r=\"{column}{row}\" s=\"4\"/></row>";
}
