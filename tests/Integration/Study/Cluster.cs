using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace WaveletIca.Integration.Study;

/// <summary>
/// A real Slurm of one node that listens on the loopback alone, with all its state in a folder of its own. Every
/// program that talks to it is given its configuration, and none of the caller's, so no other cluster is reached.
/// </summary>
internal sealed class Cluster : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly Scratch state;
    private readonly List<Process> daemons = [];

    /// <summary>Skips a [SkippableFact] where Slurm is not installed.</summary>
    public Cluster()
    {
        string?[] programs = [.. ((string[])["slurmctld", "slurmd", "sbatch", "squeue", "sinfo"]).Select(Find)];
        Skip.If(programs.Contains(null), "Slurm is not installed: slurmctld, slurmd and slurm-client.");
        state = new();
        var (host, ports) = (Dns.GetHostName().Split('.')[0], FreePorts());
        state.Write("slurm.conf", $"""
            ClusterName=test
            SlurmctldHost={host}(127.0.0.1)
            SlurmctldPort={ports[0]}
            SlurmdPort={ports[1]}
            CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
            SlurmUser={Environment.UserName}
            SlurmdUser={Environment.UserName}
            AuthType=auth/none
            CredType=cred/none
            ProctrackType=proctrack/linuxproc
            TaskPlugin=task/none
            MpiDefault=none
            MailProg=/bin/true
            SelectType=select/cons_tres
            SelectTypeParameters=CR_CPU
            SchedulerParameters=batch_sched_delay=0,sched_interval=1
            SlurmdParameters=config_overrides
            StateSaveLocation={state.Folder}
            SlurmdSpoolDir={state["spool"]}
            SlurmctldPidFile={state["slurmctld.pid"]}
            SlurmdPidFile={state["slurmd.pid"]}
            SlurmctldLogFile={state["slurmctld.log"]}
            SlurmdLogFile={state["slurmd.log"]}
            NodeName={host} NodeAddr=127.0.0.1 CPUs=2
            PartitionName=short Nodes={host} State=UP

            """);
        try
        {
            daemons.AddRange(programs[..2].Select(daemon => Start(daemon!, "-D")));
            daemons.ForEach(daemon => daemon.BeginErrorReadLine());
            daemons.ForEach(daemon => daemon.BeginOutputReadLine());
            WaitUntil(() => Run("sinfo", "--noheader", "--format=%t").Out.Trim() == "idle");
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public ToolResult Run(string program, params string[] arguments) => Start(program, arguments).Finish();

    public ToolResult Study(params string[] arguments) =>
        Run("dotnet", [typeof(Cli.Command).Assembly.Location, "study", .. arguments]);

    public void WaitForJobs() => WaitUntil(() => Run("squeue", "--noheader").Succeeded().Out.Length == 0);

    public void Dispose()
    {
        foreach (var daemon in daemons)
        {
            daemon.Kill(entireProcessTree: true);
            daemon.WaitForExit(Patience);
            daemon.Dispose();
        }

        state.Dispose();
    }

    private static string? Find(string program) =>
        Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator).Append("/usr/sbin")
            .Select(folder => Path.Join(folder, program))
            .FirstOrDefault(File.Exists);

    private static int[] FreePorts()
    {
        using TcpListener first = new(IPAddress.Loopback, 0), second = new(IPAddress.Loopback, 0);
        first.Start();
        second.Start();
        return [((IPEndPoint)first.LocalEndpoint).Port, ((IPEndPoint)second.LocalEndpoint).Port];
    }

    private Process Start(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = state.Folder,
        };
        string[] prefixes = ["SLURM", "SBATCH", "SQUEUE", "SINFO", "SCONTROL"];
        foreach (var name in start.Environment.Keys.Where(name => prefixes.Contains(name.Split('_')[0])).ToArray())
        {
            start.Environment.Remove(name);
        }

        start.Environment["SLURM_CONF"] = state["slurm.conf"];
        return Process.Start(start)!;
    }

    private void WaitUntil(Func<bool> holds)
    {
        for (var clock = Stopwatch.StartNew(); !holds(); Thread.Sleep(250))
        {
            if (clock.Elapsed > Patience || daemons.Any(daemon => daemon.HasExited))
            {
                Assert.Fail(string.Concat(Directory.GetFiles(state.Folder, "*.log").Select(File.ReadAllText)));
            }
        }
    }
}
