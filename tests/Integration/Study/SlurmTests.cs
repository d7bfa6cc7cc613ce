using System.Diagnostics;
using System.Text.RegularExpressions;

namespace WaveletIca.Integration.Study;

public sealed class SlurmTests
{
    /// <summary>All that a shell, an #SBATCH line or a pattern for logs would act on.</summary>
    private const string Awkward = "it's $(touch ran) `touch ran`; \"%j\" *\n#SBATCH --hold\n#PBS -h";

    [SkippableFact]
    public void A_real_Slurm_gives_the_results_of_the_local_run()
    {
        using var cluster = new Cluster();
        using var study = new MadeStudy("bids " + Awkward, "out " + Awkward).With(2);
        study.Write("sub-torn/eeg/sub-torn_task-a_eeg.edf", "");
        string[] options = ["--kinds", "eye", "--components", "0.9999", "--seed", "3"];
        string[] submit = [study.Bids, study.Out, "participant", "--slurm", .. options, "--"];
        cluster.Study([.. submit, "--partition=none"]).Failed(1, "did not take the job array", "invalid partition");

        var said = cluster.Study([.. submit, "-p", "short", "--nice=5", "--comment=a b", "--hold"]).Succeeded().Out;
        string[] jobs = [.. Regex.Matches(said, @"Submitted job (\d+)").Select(match => match.Groups[1].Value)];
        Assert.Equal(
            [$"{jobs[0]}_[0-2]|5|a b|(null)", $"{jobs[1]}|5|a b|afterany:{jobs[0]}_*(unfulfilled)"],
            cluster.Run("squeue", "--noheader", "--format=%i|%y|%k|%E").Succeeded().Out.Trim().Split('\n').Order());
        cluster.Run("scontrol", "release", string.Join(',', jobs)).Succeeded();
        cluster.WaitForJobs();

        var local = study.Scratch["local"];
        Tool.Run(["study", study.Bids, local, "participant", .. options]).Failed(1, "sub-torn");
        Tool.Run("study", study.Bids, local, "group").Succeeded();
        MadeStudy.AssertSame(local, study.Out);
        Assert.Contains("sub-torn", File.ReadAllText(study[$"logs/participant-{jobs[0]}_2.log"]));
        Assert.Empty(Directory.GetFiles(study.Scratch.Folder, "ran", SearchOption.AllDirectories));

        var slashed = study.Scratch[@"back\slash %j"];
        cluster.Study(study.Bids, slashed, "participant", "--participant-label", "torn", "--slurm", "--", "-p", "short")
            .Succeeded();
        cluster.WaitForJobs();
        Assert.Contains("1 failed, 2 not run", File.ReadAllText(Path.Join(slashed, "logs", "jobs.log")));
    }

    [SkippableFact]
    public void A_dry_run_writes_nothing_and_prints_a_script_in_which_paths_are_text()
    {
        Skip.If(OperatingSystem.IsWindows(), "There is no POSIX shell.");
        using var study = new MadeStudy("bids " + Awkward, "out " + Awkward).With(1);
        study.Add("sub-$(touch ran)_task-a_eeg.edf");
        var script = study.Run("--slurm", "--dry-run", "--jobs", "4", "--", "--mem=2G").Succeeded().Out;
        Assert.False(Directory.Exists(study.Out));
        Assert.All(
            ["#SBATCH --array=0-1%4\n", "'--mem=2G' '--dependency=afterany:"], part => Assert.Contains(part, script));

        // Without its exec, the shell also reads the comments at the end.
        var start = new ProcessStartInfo("sh", [study.Scratch.Write("job.sh", script.Replace("\nexec ", "\n"))])
        {
            WorkingDirectory = study.Scratch.Folder,
            Environment = { ["SLURM_ARRAY_TASK_ID"] = "0" },
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Assert.Empty(Process.Start(start)!.Finish().Succeeded().Error);
        Assert.Equal(["sub-$(touch ran)"], Directory.GetDirectories(study.Out, "sub-*").Select(Path.GetFileName));
        Assert.False(File.Exists(study.Scratch["ran"]));
    }

    [Fact]
    public void More_participants_than_an_array_holds_share_its_tasks()
    {
        using var study = new MadeStudy();
        for (var number = 1; number <= 1001; number++)
        {
            study.Write($"sub-{number}/eeg/sub-{number}_task-a_eeg.edf", "");
        }

        var script = study.Run("--slurm", "--dry-run").Succeeded().Out;
        Assert.All(
            ["--array=0-500\n", " 4) set -- sub-9 sub-10 ;;", " 500) set -- sub-1001 ;;"],
            part => Assert.Contains(part, script));
    }

    [Fact]
    public void Options_that_would_change_what_runs_are_refused()
    {
        using var study = new MadeStudy().With(1);
        study.Run("--slurm", "--dry-run", "--", "--array=1-3").Failed(2, "sets --array itself");
        study.Run("--slurm", "--dry-run", "--threads", "2").Failed(2, "--cpus-per-task");
        study.Run("--", "--time=5").Failed(2, "go with --slurm");
    }
}
