using WaveletIca.Toolkit.Commands;
using WaveletIca.Toolkit.Report;

namespace WaveletIca.Toolkit.Study;

/// <summary>
/// A study as Slurm jobs: an array over the participants, and the group step after it. No path or label stands in an
/// #SBATCH line, where it could not be quoted.
/// </summary>
/// <param name="tool">The words that start this tool.</param>
/// <param name="derivative">The results, and their dataset.</param>
/// <param name="options">The study's options.</param>
/// <param name="passed">The user's options for sbatch, which override ours.</param>
internal sealed class JobArray(string[] tool, Derivative derivative, StudyOptions options, string[] passed)
{
    /// <summary>Slurm refuses a larger array unless its MaxArraySize was raised.</summary>
    private const int MostTasks = 1000;

    /// <summary>The options that would change what is run.</summary>
    private static readonly string[] Ours = ["--array", "-a", "--wrap"];

    /// <summary>How many tasks may run at once. By default, Slurm decides.</summary>
    public int? AtOnce { get; init; }

    /// <summary>The participants that the group step sums up. With none, it takes all.</summary>
    public string[] Labels { get; init; } = [];

    public string Logs => Path.Join(derivative.Root, "logs");

    /// <summary>The participants of each task: one, unless there are too many.</summary>
    public string[][] Tasks { get; } =
        [.. derivative.Source.Participants.Chunk(1 + ((derivative.Source.Participants.Length - 1) / MostTasks))];

    public string ParticipantScript => Script(
        ["--job-name=wavelet-ica", $"--array=0-{Tasks.Length - 1}{(AtOnce is null ? "" : $"%{AtOnce}")}"],
        [
            "case $SLURM_ARRAY_TASK_ID in",
            .. Tasks.Select((labels, task) => $"    {task}) set -- {Words(labels)} ;;"),
            "    *) exit 2 ;;",
            "esac",
            $"exec {Words([.. Study("participant"), .. options.Flags])} \\",
            "    --threads \"${SLURM_CPUS_ON_NODE:-1}\" --participant-label \"$@\"",
        ]);

    public string GroupScript => Script(
        ["--job-name=wavelet-ica-group"],
        [$"exec {Words([.. Study("group"), .. Labels.Length > 0 ? Labels.Prepend("--participant-label") : []])}"]);

    /// <summary>The arguments of sbatch, which reads the script from its input.</summary>
    public string[] ParticipantArguments => Arguments("participant-%A_%a.log");

    public void Check()
    {
        if (Array.Find(passed, word => Ours.Contains(word.Split('=')[0])) is { } word)
        {
            throw new UsageException(
                $"study sets {word.Split('=')[0]} itself. --participant-label chooses the tasks, and --jobs limits how "
                + "many run at once.");
        }
    }

    /// <summary>
    /// The group step follows the array however its tasks end, since its page is where failures show.
    /// </summary>
    public string[] GroupArguments(string? after) =>
        [.. Arguments("group-%j.log"), .. after is null ? [] : (string[])[$"--dependency=afterany:{after}"]];

    /// <summary>A script, and in comments after it all that would be submitted.</summary>
    public string Rehearsal(bool groupOnly)
    {
        string[] rest = groupOnly
            ? ["This script goes to:", $"sbatch {Words(GroupArguments(null))}"]
            :
            [
                "This script goes to:", $"sbatch {Words(ParticipantArguments)}", "", "The group step then goes to:",
                $"sbatch {Words(GroupArguments("ARRAY_JOB"))}", "", GroupScript.TrimEnd(),
            ];
        var comments = string.Join('\n', rest).Split('\n').Select(line => $"# {line}".TrimEnd() + "\n");
        return $"{(groupOnly ? GroupScript : ParticipantScript)}\n{string.Concat(comments)}";
    }

    private static string Words(IEnumerable<string> words) => string.Join(' ', words.Select(ShellWords.ForPosix));

    /// <summary>A task that Slurm starts again takes up where it stopped, so it may be requeued.</summary>
    private static string Script(string[] directives, string[] lines) => string.Concat(
        ((string[])[.. directives, "--requeue", "--open-mode=append"]).Select(option => $"#SBATCH {option}")
        .Prepend("#!/bin/sh").Concat(lines).Select(line => line + "\n"));

    /// <summary>Slurm fills in a log's name unless it has a backslash. The jobs then share one log.</summary>
    private string[] Arguments(string log) =>
    [
        "--parsable", "--ignore-pbs",
        Logs.Contains('\\')
            ? $"--output={Logs.Replace(@"\", @"\\")}/jobs.log"
            : $"--output={Logs.Replace("%", "%%")}/{log}",
        .. passed,
    ];

    private string[] Study(string level) => [.. tool, "study", derivative.Source.Root, derivative.Root, level];
}
