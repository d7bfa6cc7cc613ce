using System.Globalization;
using WaveletIca.Toolkit;
using static WaveletIca.Integration.Recordings.Data;

namespace WaveletIca.Integration.Recordings;

/// <summary>Tables with more, or less, in them than signals.</summary>
public sealed class AwkwardFileTests : IDisposable
{
    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("1,2\n1,2\n1,2\n1,2\n1,2\n1,2\n1,2\n", "All rows are equal")]
    [InlineData("a\n1\n5\n2\n7\n3\n9\n", "one channel")]
    [InlineData("", "is empty")]
    [InlineData("\n\n", "is empty")]
    [InlineData("a,b,c\n", "header and no rows")]
    [InlineData("a,b\n1.5,2\n3,1\n", "too few")]
    [InlineData("a,b,c\n1,2,3\n4,5\n7,8,9\n", "line 3 has 2 cells")]
    [InlineData("1,2\n1,2,3\n4,5,6\n7,8,9\n", "line 1 has 2 cells")]
    [InlineData("a,b,c\n1,2,3\n4,5,6\n7,8,9,1\n", "line 4 has 4 cells")]
    [InlineData("a,b\n1,5,2,5\n4,5,6,5\n", "line 1 has 2 names")]
    [InlineData("a,b\n1,2\n\"3,4\n5,6\n", "line 3: a quote")]
    public void Unusable_tables_say_why_and_leave_nothing(string text, string cause)
    {
        folder.Separate(folder.Write("x.csv", text)).Failed(1, cause);
        Assert.False(Directory.Exists(folder["out"]));
    }

    [Theory]
    [InlineData("x.csv")]
    [InlineData("x.npy")]
    public void Channels_in_rows_need_transpose_and_are_cleaned_in_the_same_layout(string name)
    {
        double[][] x = [.. X.Select(channel => channel[..300])];
        var input = name == "x.csv" ? folder.Write(name, Text(Cells(Turn(x))[1..])) : folder.Save(name, Turn(x));
        folder.Separate(input).Failed(1, "--transpose");
        Assert.Contains("--transpose", folder.Separate(input, "--transpose").Succeeded().Out);
        folder.Use("clean", input, "clean-" + name, "--transpose", "--remove", "1").Succeeded();
        var expected = Columns(IcaModel.Load(folder["out/model.json"]).Remove(ToMatrix(x), 0));
        AssertNear(Turn(expected), Read(folder["clean-" + name]), 1e-12);
    }

    [Theory]
    [InlineData("seconds", 250.0)]
    [InlineData("rounded", 128.0)]
    [InlineData("epoch", 100.0)]
    [InlineData("dates", 2.0)]
    [InlineData("spreadsheet", 0.5)]
    [InlineData("numbers", null)]
    public void A_first_column_of_times_is_said_left_out_carried_and_gives_the_rate(string kind, double? rate)
    {
        string Stamp(int t) => kind switch
        {
            "seconds" => (t / 250.0).ToString(CultureInfo.InvariantCulture),
            "rounded" => (t / 128.0).ToString("F3", CultureInfo.InvariantCulture),
            "spreadsheet" => (45_000 + (t / 43_200.0)).ToString(CultureInfo.InvariantCulture),
            "epoch" => $"{1_700_000_000_000 + (10 * t)}",
            "dates" => new DateTime(2024, 2, 29).AddSeconds(t / 2.0)
                .ToString("yyyy-MM-dd HH:mm:ss.f", CultureInfo.InvariantCulture),
            _ => $"{t + 1}",
        };
        var input = folder.Write(
            "x.csv", Text(Cells(X).Select((row, line) => (string[])[line == 0 ? "when" : Stamp(line - 1), .. row])));
        var run = folder.Separate(input, "--json");
        Assert.Equal(rate?.ToString(CultureInfo.InvariantCulture) ?? "null", run.Json.GetProperty("rate").GetRawText());
        Assert.Contains("Left out \"when\"", run.Error);
        Assert.Equal(FirstColumn(input), FirstColumn(folder["out/sources.csv"]));
        AssertRecovered(Sources, Read(folder["out/sources.csv"]));
        if (kind != "dates")
        {
            Assert.Equal(
                4, folder.Separate(input, "--channels", "1-4", "--json").Json.GetProperty("channels").GetArrayLength());
        }
    }

    [Fact]
    public void Rows_sorted_by_a_signal_do_not_make_it_time()
    {
        var x = X;
        int[] order = [.. Enumerable.Range(0, Length).OrderBy(t => x[0][t])];
        Assert.Equal(3, Read(folder.Save("x.csv", x.Map((k, t, _) => x[k][order[t]]))).Length);
    }

    [Fact]
    public void A_mostly_flat_signal_named_T_is_not_time()
    {
        var pulses = Make(Length, t => t % 50 == 9 ? 1 : 0);
        double[][] x = [pulses, .. X.Map((_, t, value) => value + (9 * pulses[t]))];
        Assert.Equal(4, Read(folder.Save("x.csv", x, names: ["T", "a", "b", "c"])).Length);
    }

    [Fact]
    public void A_text_column_is_said_left_out_and_carried()
    {
        string[] labels = ["rest", "\"eyes, open\"", "#3"];
        var input = folder.Write("x.csv", Text(Cells(X).Select((row, line) => (string[])[labels[line % 3], .. row])));
        Assert.Contains("Left out \"rest\"", folder.Separate(input).Succeeded().Error);
        AssertRecovered(Sources, Read(folder["out/sources.csv"]));
        folder.Use("clean", input, "clean.csv", "--remove", "1").Succeeded();
        Assert.StartsWith("\"eyes, open\",", File.ReadAllLines(folder["out/sources.csv"])[1999]);
        Assert.StartsWith("\"eyes, open\",", File.ReadAllLines(folder["clean.csv"])[1999]);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(1500)]
    [InlineData(2001)]
    public void A_word_among_numbers_is_an_error_with_its_place(int line)
    {
        var input = WithCell(line, "oops");
        folder.Separate(input, "--skip-missing").Failed(1, $"line {line}, column 2", "oops");
        folder.Separate(input, "--exclude-channels", "x2").Succeeded();
    }

    [Fact]
    public void A_unit_typed_into_every_cell_is_an_error_not_a_label() =>
        folder.Separate(folder.Write("x.csv", Text(Cells(X, "F2"), ",", " mV\n"))).Failed(1, "line 2, column 3");

    [Theory]
    [InlineData("NaN")]
    [InlineData("NA")]
    [InlineData("-inf")]
    [InlineData("1e999")]
    [InlineData("#DIV/0!")]
    [InlineData("")]
    public void A_missing_value_is_an_error_with_its_place_or_stays_a_gap(string cell)
    {
        var input = WithCell(18, cell);
        folder.Separate(input).Failed(1, "line 18, column 2", "--skip-missing");
        Assert.Equal(
            Length - 1, folder.Separate(input, "--skip-missing", "--json").Json.GetProperty("samples").GetInt32());
        folder.Use("clean", input, "clean.csv", "--remove", "1").Failed(1, "line 18, column 2");
        folder.Use("clean", input, "clean.csv", "--remove", "1", "--skip-missing").Succeeded();
        foreach (var channel in Read(folder["out/sources.csv"]).Concat(Read(folder["clean.csv"])))
        {
            Assert.Equal([16], Enumerable.Range(0, Length).Where(t => double.IsNaN(channel[t])));
        }
    }

    [Fact]
    public void Apply_matches_channels_by_name_or_names_those_missing()
    {
        var x = X;
        folder.Separate(folder.Save("x.csv", x)).Succeeded();
        var expected = Read(folder["out/sources.csv"]);
        folder.Use("apply", folder.Save("y.csv", [x[2], Sources[0], x[0], x[1]], names: ["x3", "new", "X1", "x2"]),
            "s.csv").Succeeded();
        Assert.Equal(expected, Read(folder["s.csv"]));
        folder.Use("apply", folder.Save("z.csv", x, names: ["x1", "b", "c"]), "t.csv").Failed(1, "\"x2\" and \"x3\"");
        Assert.Contains("by position", folder.Use("apply", folder.Save("x.npy", x), "u.npy").Succeeded().Error);
        Assert.Equal(expected, Read(folder["u.npy"]));
    }

    [Fact]
    public void Names_and_labels_stay_text_in_spreadsheets_and_the_report()
    {
        var cells = Cells(X).Select(row => (string[])["@cmd", .. row]).ToArray();
        cells[0] = ["+label", "=SUM(A1)", "<script>alert(1)</script>", "-x"];
        var input = folder.Write("x.csv", Text(cells));
        Tool.Run("separate", input, "--out", folder["out"]).Succeeded();
        Assert.DoesNotContain("<script>alert", File.ReadAllText(folder["out/report.html"]));
        Assert.StartsWith("'+label,IC1,IC2,IC3\n'@cmd,", File.ReadAllText(folder["out/sources.csv"]));
        folder.Use("clean", input, "clean.csv", "--remove", "1").Succeeded();
        Assert.StartsWith(
            "'+label,'=SUM(A1),<script>alert(1)</script>,'-x\n'@cmd,", File.ReadAllText(folder["clean.csv"]));
        using var again = Recording.Open(folder["clean.csv"]);
        Assert.Equal(cells[0], again.Channels.Select(channel => channel.Name));
    }

    private static double[][] Turn(double[][] x) =>
        [.. x[0].Select((_, t) => x.Select(channel => channel[t]).ToArray())];

    private static string[] FirstColumn(string path) => [.. File.ReadLines(path).Select(line => line.Split(',')[0])];

    private string WithCell(int line, string cell)
    {
        var cells = Cells(X);
        cells[line - 1][1] = cell;
        return folder.Write("x.csv", Text(cells));
    }
}
