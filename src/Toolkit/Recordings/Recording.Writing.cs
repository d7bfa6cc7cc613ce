namespace WaveletIca.Toolkit;

// How a recording goes into a new file of any format. A format overrides these to keep more in files of its own.
public abstract partial class Recording
{
    /// <summary>Writes new signals made from this recording, with whatever of it the format can carry along.</summary>
    internal virtual void WriteDerived(Destination to, Signals signals) => to.Write(Derived(to, signals));

    /// <summary>Writes this recording again with new values in some channels. All else that can stay, stays.</summary>
    internal virtual void WriteChanged(Destination to, int[] channels, LazyMatrix values) =>
        to.Write(Changed(to, channels, values));

    /// <summary>New signals with this recording's times, and its triggers after them where they belong.</summary>
    private protected Signals Derived(Destination to, Signals signals)
    {
        int[] triggers = [.. Enumerable.Range(0, Channels.Count).Where(index =>
            Channels[index].Kind == ChannelKind.Trigger && Fits(index, signals.Rows))];
        return Timed(triggers.Length == 0 || !to.Kind.CarriesTriggers ? signals : signals with
        {
            Channels = [.. signals.Channels, .. triggers.Select(index => Channels[index])],
            Rows = LazyMatrix.Join(signals.Rows, ReadRows(triggers)),
        });
    }

    /// <summary>This recording with new values in some channels, less what the format cannot hold.</summary>
    private protected Signals Changed(Destination to, int[] channels, LazyMatrix values)
    {
        var all = Enumerable.Range(0, Channels.Count).ToArray();
        int[] others = [.. all.Except(channels).Where(index =>
            Fits(index, values) && (Channels[index].Kind != ChannelKind.Time || !to.Kind.StatesRate))];
        int[] joined = [.. channels, .. others];
        var kept = joined.Order().ToArray();
        if (kept.Length < all.Length)
        {
            to.Work.Note($"A {to.Kind.Extension} file cannot hold {Mention.Names(this, all.Except(kept))}: left out.");
        }

        if (Events.Count > 0 && !to.Kind.HoldsEvents)
        {
            to.Work.Note(
                $"A {to.Kind.Extension} file cannot hold the {Wording.Count(Events.Count, "event")}: left out.");
        }

        var rows = (others.Length == 0 ? values : LazyMatrix.Join(values, ReadRows(others)))
            .Columns([.. kept.Select(index => Array.IndexOf(joined, index))]);
        return Timed(new([.. kept.Select(index => Channels[index])], rows, Channels[channels[0]].Rate));
    }

    private bool Fits(int channel, LazyMatrix rows) =>
        Channels[channel].HasNumbers && Channels[channel].SampleCount == rows.Count;
}
