using System.Buffers;
using System.Text;
using System.Text.Json;
using WaveletIca.Toolkit.Workflow;

namespace WaveletIca.Toolkit.Commands;

/// <summary>What a command gets from its process: results go to Out, warnings and progress to Error.</summary>
internal sealed record CommandContext(TextWriter Out, TextWriter Error, CancellationToken Cancellation)
{
    /// <summary>Whether Error is a terminal, on which a progress bar can be drawn.</summary>
    public bool IsTerminal { get; init; }

    public Work Work() => new(cancellation: Cancellation);

    /// <summary>Runs work that reports progress, with a bar if it lasts and someone is watching.</summary>
    public T WithProgress<T>(bool quiet, Func<IProgress<IcaProgress>?, T> run) =>
        IsTerminal && !quiet ? ProgressBar.Show(Error, run) : run(null);

    /// <summary>
    /// Runs a job on files, and tells its warnings at once. If the data fails it, its notes are told first: they often
    /// hold the reason.
    /// </summary>
    public T WithWork<T>(bool quiet, int? threads, Func<Work, T> run)
    {
        Work? work = null;
        try
        {
            return WithProgress(quiet, progress =>
                run(work = new(threads, progress, Cancellation) { OnWarning = text => Warn([text]) }));
        }
        catch (Exception failure) when (failure is IcaException or RecordingException)
        {
            Tell(work!.Notes);
            throw;
        }
    }

    /// <summary>
    /// Reads the chosen channels into memory, and says what was left out. They may be sources, so a square wave counts
    /// even if it is mixed into nothing.
    /// </summary>
    public NamedColumns ReadTable(
        IReadOnlyList<string> paths, ReadOptions options, string? channels, string? excludeChannels)
    {
        var work = Work();
        using var recording = Recording.Open(paths, options, work);
        recording.Channels = [.. recording.Channels.Select(channel =>
            channel.IsUnmixed ? new(channel) { Kind = ChannelKind.Signal } : channel)];
        var chosen = ChannelChoice.Choose(
            recording, channels is null ? null : [channels], excludeChannels is null ? null : [excludeChannels], work);
        Gaps.Refuse(recording, chosen, work);
        var (rows, names) = (recording.ReadRows(chosen), ChannelChoice.UniqueNames(recording));
        var whole = RowSubset.Where(rows, (_, row) => Gaps.IsWhole(row), work);
        Tell(work.Notes);
        Tell(whole.LeftOut > 0 ? [$"Left out {Wording.Count(whole.LeftOut, "row")} with missing values."] : []);
        return new([.. chosen.Select(i => names[i])], whole.Gather(rows).ToArray(), recording.Channels[chosen[0]].Rate);
    }

    public void Tell(IEnumerable<string> notes)
    {
        foreach (var note in notes)
        {
            Error.WriteLine($"note: {note}");
        }
    }

    public void Warn(IEnumerable<string> warnings)
    {
        foreach (var warning in warnings)
        {
            Error.WriteLine($"{ProgressBar.Erase}warning: {warning}");
        }
    }

    /// <summary>Prints one JSON object, whose members the caller writes.</summary>
    public void WriteJson(Action<Utf8JsonWriter> writeMembers)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer, new() { Indented = true }))
        {
            writer.WriteStartObject();
            writeMembers(writer);
            writer.WriteEndObject();
        }

        Out.WriteLine(Encoding.UTF8.GetString(buffer.WrittenSpan));
    }
}
