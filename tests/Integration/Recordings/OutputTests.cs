using System.Diagnostics;
using WaveletIca.Toolkit;
using static WaveletIca.Integration.Recordings.Data;

namespace WaveletIca.Integration.Recordings;

/// <summary>Outputs appear whole and together, under a name that tells the truth.</summary>
public sealed class OutputTests : IDisposable
{
    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void If_one_file_cannot_take_its_place_the_others_give_theirs_back()
    {
        folder.Write("x.data", "earlier");
        using (var files = new OutputFiles([]))
        {
            files.WriteText(folder["x.header"], "new");
            files.Create(folder["x.data"], isCompanion: true).Write("new"u8);
            files.Create(folder["x.marks"], isCompanion: true).Write("new"u8);
            Directory.CreateDirectory(folder["x.header"]);
            Assert.Contains("x.header", Assert.Throws<RecordingException>(files.Commit).Message);
        }

        Assert.Equal("earlier", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Folder))));
    }

    [Theory]
    [InlineData("s.xlsx")]
    [InlineData("s.parquet")]
    [InlineData("s.MP3")]
    [InlineData("s.csv.gz")]
    public void An_extension_that_promises_what_cannot_be_written_is_refused(string name)
    {
        var input = folder.Save("x.csv", X);
        folder.Separate(input).Succeeded();
        folder.Use("apply", input, name).Failed(2, "written", ".csv");
        Assert.False(File.Exists(folder[name]));
    }

    [Fact]
    public void Naming_a_default_changes_no_file()
    {
        var input = folder.Save("x.csv", X);
        string[] Files(params string[] flags)
        {
            folder.Separate(input, flags).Succeeded();
            return [File.ReadAllText(folder["out/model.json"]), File.ReadAllText(folder["out/sources.csv"])];
        }

        Assert.Equal(Files(), Files("--wavelet", "d4", "--method", "auto", "--seed", "0", "--format", "csv"));
        Assert.Equal(Files("--method", "pairwise"), Files("--method", "pairwise", "--wavelet", "d4"));
        Assert.Equal(Files()[1], Files("--level", "3")[1]);
        Assert.NotEqual(Files("--method", "pairwise")[1], Files("--method", "pairwise", "--wavelet", "d8")[1]);
    }

    /// <summary>Waiting on a pipe that stays open is such a step.</summary>
    [SkippableFact]
    public void A_signal_ends_a_step_that_cannot_be_cancelled_and_leaves_nothing()
    {
        Skip.If(OperatingSystem.IsWindows(), "It sends a POSIX signal.");
        using var process = Tool.Start("separate", "-", "--out", folder["out"]);
        try
        {
            // This is more than a pipe holds, so the tool is reading by the time that it is written.
            process.StandardInput.Write(new string('1', 300_000));
            Assert.True(Directory.Exists(folder["out"]));
            Process.Start("sh", ["-c", $"kill -TERM {process.Id}"]).WaitForExit();
            Assert.True(process.WaitForExit(TimeSpan.FromMinutes(1)), "It is still running.");
            Assert.Equal(130, process.ExitCode);
            Assert.Empty(Directory.GetFileSystemEntries(folder.Folder));
        }
        finally
        {
            process.Kill();
        }
    }
}
