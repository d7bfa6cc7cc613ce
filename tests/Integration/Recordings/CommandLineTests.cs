using System.Diagnostics;
using static WaveletIca.Integration.Recordings.Data;

namespace WaveletIca.Integration.Recordings;

/// <summary>Help, exit codes, pipes, and the safety of files.</summary>
public sealed class CommandLineTests : IDisposable
{
    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Every_command_has_a_sound_grammar_and_help_with_an_example()
    {
        Argu.ArgumentParser<Cli.Reading>.CheckStructure();
        var overview = Tool.Run("--help").Succeeded().Out;
        Assert.All(Cli.Program.commands(), command =>
        {
            command.CheckGrammar.Invoke(null!);
            Assert.Contains(command.Summary, overview);
            Assert.Contains($"EXAMPLE: wavelet-ica {command.Name} ", Tool.Run(command.Name, "--help").Succeeded().Out);
        });
        Assert.Matches(@"^\d+\.\d+\.\d+\s+$", Tool.Run("--version").Succeeded().Out);
    }

    [Theory]
    [InlineData("", "Name a command")]
    [InlineData("unmix", "no command unmix")]
    [InlineData("separate --out OUT", "input")]
    [InlineData("separate X", "--out")]
    [InlineData("separate X --out OUT --fast", "no option --fast")]
    [InlineData("separate X --out OUT --level=many", "--level")]
    [InlineData("separate X --out OUT --level 0", "--level must")]
    [InlineData("separate X --out OUT --threads 0", "--threads must")]
    [InlineData("separate X --out OUT --method fast", "auto, rows, bands, pairwise, joint")]
    [InlineData("separate X --out OUT --wavelet d5", "--wavelet")]
    [InlineData("separate X --out OUT --components 2.5", "at most 1")]
    [InlineData("separate X --out OUT --channels x1,x9", "\"x9\"")]
    [InlineData("separate X --out OUT --highpass 1", "--rate")]
    [InlineData("separate X --out OUT --highpass 60 --rate 100", "50 Hz")]
    [InlineData("separate X --out OUT --rate -1", "--rate")]
    [InlineData("separate X --out OUT --format wav", "--rate")]
    [InlineData("separate X --out OUT --exclude-times 5-2", "--exclude-times")]
    [InlineData("clean X --model MODEL --out OUT", "--remove")]
    [InlineData("clean X --model MODEL --out OUT --remove 0", "1 to 4")]
    [InlineData("clean X --model MODEL --out OUT --remove 1,5", "1 to 4")]
    [InlineData("clean X --model MODEL --out OUT --remove 1 --keep 2", "--keep")]
    public void Bad_usage_exits_with_2_and_writes_nothing(string line, string cause)
    {
        var input = folder.Save("x.csv", Laplace(3, 50, 1));
        var run = Tool.Run([.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word =>
            word switch { "X" => input, "OUT" => folder["out"], "MODEL" => ModelFileTests.Version1, _ => word })]);
        run.Failed(2, cause);
        Assert.Equal("", run.Out);
        Assert.Equal([input], Directory.GetFileSystemEntries(folder.Folder));
    }

    [Fact]
    public void Json_is_all_of_the_output_and_quiet_is_silent()
    {
        var summary = folder.Separate(RealRecordingTests.Sample, "--json", "--max-iterations", "1").Json;
        Assert.InRange(summary.GetProperty("fitSeconds").GetDouble(), double.Epsilon, double.MaxValue);
        Assert.Equal("iterationLimit", summary.GetProperty("stopReason").GetString());
        Assert.Contains("did not converge", summary.GetProperty("warnings")[0].GetString());
        Assert.Equal(new(0, "", ""), folder.Separate(folder.Save("x.csv", X), "--quiet"));
    }

    [Fact]
    public void A_refusal_comes_with_the_notes_that_explain_it() =>
        folder.Separate(folder.Save("x.csv", [Make(Length, t => t), X[0]])).Failed(1, "Left out \"x1\"", "one channel");

    [Fact]
    public void Results_of_an_earlier_run_are_kept_and_pointed_out()
    {
        var input = folder.Save("x.csv", X);
        folder.Separate(input).Succeeded();
        Assert.Contains("not from this model: \"sources.csv\".", folder.Separate(input, "--format", "npy").Error);
        Assert.True(File.Exists(folder["out/sources.csv"]));
    }

    [Fact]
    public void No_output_may_be_an_input_under_any_name()
    {
        var input = folder.Save("x.csv", X);
        folder.Separate(input).Succeeded();
        var before = Snapshot();
        folder.Use("clean", input, "out/../x.csv", "--remove", "1").Failed(2, "is an input");
        folder.Use("apply", input, "out/model.json").Failed(2, "is an input");
        folder.Separate(folder["out/sources.csv"]).Failed(2, "is an input");
        if (!OperatingSystem.IsWindows())
        {
            Directory.CreateSymbolicLink(folder["link"], folder.Folder);
            folder.Use("apply", input, "link/x.csv").Failed(2, "is an input");
            Directory.Delete(folder["link"]);
        }

        Assert.Equal(before, Snapshot());
    }

    [Fact]
    public void A_failure_after_writing_began_keeps_the_earlier_result()
    {
        folder.Separate(folder.Save("x.csv", X)).Succeeded();
        var other = folder.Save("y.csv", Mix(Laplace(3, Length, 9)));
        Directory.CreateDirectory(folder["out/report.html"]);
        var before = Snapshot();
        Tool.Run("separate", other, "--out", folder["out"]).Failed(1, "report.html is a folder");
        Tool.Run(new CancellationToken(true), "separate", other, "--out", folder["out"]).Failed(130);
        Assert.Equal(before, Snapshot());
    }

    [SkippableFact]
    public void A_disk_that_takes_no_more_keeps_the_earlier_result()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "The limit on a file's size is set by a POSIX shell.");
        var input = folder.Save("x.csv", X);
        folder.Separate(input).Succeeded();
        var before = Snapshot();
        string[] command = ["dotnet", typeof(Cli.Command)
            .Assembly.Location, "separate", input, "--out", folder["out"], "--seed", "1"];
        Process.Start(new ProcessStartInfo("sh", ["-c", "trap '' XFSZ; ulimit -f 100; exec \"$@\"", "sh", .. command])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,

            // Otherwise the runtime maps its code through a file, which the limit would catch first.
            Environment = { ["DOTNET_EnableWriteXorExecute"] = "0" },
        })!.Finish().Failed(1, "Could not write", "sources.csv");
        Assert.Equal(before, Snapshot());
    }

    [SkippableFact]
    public void A_signal_exits_with_130_and_leaves_nothing()
    {
        Skip.If(OperatingSystem.IsWindows(), "There are no signals to send.");
        var process = Tool.Start("separate", "-", "--out", folder["out"]);

        // Once more than a pipe holds has been taken, the tool is at work. A test host may ignore SIGINT for it.
        process.StandardInput.Write(Text(Cells(X)) + Text(Cells(X)[1..]));
        Process.Start("sh", ["-c", $"kill -TERM {process.Id}"]).WaitForExit();
        process.Finish().Failed(130, "Interrupted");
        Assert.Empty(Directory.GetFileSystemEntries(folder.Folder));
    }

    [Fact]
    public void Apply_works_in_a_pipe()
    {
        var input = folder.Save("x.csv", X);
        folder.Separate(input).Succeeded();
        var process = Tool.Start("apply", "-", "--model", folder["out"], "--out", "-");
        process.StandardInput.Write(File.ReadAllText(input));
        process.StandardInput.Close();
        Assert.Equal(new(0, File.ReadAllText(folder["out/sources.csv"]), ""), process.Finish());
    }

    private string[] Snapshot() =>
        [.. Directory.GetFiles(folder.Folder, "*", SearchOption.AllDirectories).Order()
            .Select(path => path + File.ReadAllText(path))];
}
