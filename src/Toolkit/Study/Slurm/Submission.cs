using WaveletIca.Toolkit.Commands;

namespace WaveletIca.Toolkit.Study;

/// <summary>Hands a study's jobs to Slurm, and says what became of them.</summary>
internal sealed class Submission(JobArray jobs, CommandContext context, TextWriter output)
{
    public void Run(bool groupOnly)
    {
        Directory.CreateDirectory(jobs.Logs);
        var array = groupOnly ? null : Submit(jobs.ParticipantScript, jobs.ParticipantArguments, "the job array.");
        if (array is { Job: null })
        {
            return;
        }

        if (array is not null)
        {
            output.WriteLine($"Submitted job {array.Job}: an array of {Wording.Count(jobs.Tasks.Length, "task")}.");
        }

        var group = Submit(
            jobs.GroupScript, jobs.GroupArguments(array?.Job), "the group step. Run it yourself at the end.");
        if (group.Job is not null)
        {
            output.WriteLine($"Submitted job {group.Job}: the group step. The logs go to {jobs.Logs}.");
        }

        if (array is { Succeeded: false } || !group.Succeeded)
        {
            throw new IOException($"Not every job succeeded. See group.html, and the logs in {jobs.Logs}.");
        }
    }

    /// <summary>Gives no job where sbatch was only asked for its opinion, as by --test-only.</summary>
    private Sbatch Submit(string script, string[] arguments, string what)
    {
        var answer = Sbatch.Submit(script, arguments, context.Cancellation);
        if (answer is { Job: null, Succeeded: false })
        {
            throw new IOException($"Slurm did not take {what}\n{answer.Remarks}");
        }

        context.Tell(answer.Remarks.Split('\n', StringSplitOptions.RemoveEmptyEntries));
        context.Warn(answer.Job is null ? ["sbatch gave no job's number, so nothing follows."] : []);
        return answer;
    }
}
