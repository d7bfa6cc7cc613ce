namespace WaveletIca.Toolkit.Formats;

/// <summary>The format of Neuromag's instruments and of MNE.</summary>
internal sealed class FifKind() : FileKind(RecordingFormat.Fif, "FIF", ".fif", ".fif.gz")
{
    public override bool HoldsEvents => true;

    /// <summary>Writes a new file of floats in SI units, whose first sample has the given number.</summary>
    public static void Write(Destination to, Signals signals, long firstSample)
    {
        var described = signals.Channels.Select(FifChannel.Of).ToArray();
        var (rows, rate) = (signals.Rows.Scaled([.. described.Select(pair => pair.Factor)]), signals.Rate!.Value);
        var date = (signals.StartTime - DateTime.UnixEpoch)?.TotalSeconds - (firstSample / rate);
        var info = new FifInfo(
            [.. described.Select(pair => pair.Channel)],
            rate,
            [.. signals.Channels.Where(channel => channel.IsBad).Select(channel => channel.Name)],
            date is > int.MinValue and < int.MaxValue ? date : null);
        void Head(FifWriter writer)
        {
            writer.OpenMeasurement();
            info.Write(writer);
            FifAnnotations.Write(writer, signals.Events, info, firstSample);
            writer.Open(FifBlockKind.Raw);
        }

        static void Tail(FifWriter writer)
        {
            writer.Close(FifBlockKind.Raw);
            writer.Close(FifBlockKind.Measurement);
        }

        var buffers = to.Work.Ranges(rows.Count, rows.BlockRows, "Writing");
        new FifRawWriter(Head, Tail, firstSample, FifType.Float)
            .Write(to, rows, buffers.Select(range => new FifBuffer(range.Start, range.Count)));
    }

    public override bool Recognises(RecordingInput input) =>
        input.StartsWith(FifFile.Mark) || (input.StartsWith(FifFile.GzipMark) && HasExtension(input.Path));

    public override Recording Open(RecordingInput input)
    {
        var unpacked = new Unpacked(input.Name);
        try
        {
            return new FifRecording(input, unpacked);
        }
        catch
        {
            unpacked.Dispose();
            throw;
        }
    }

    public override void Write(Destination to, Signals signals) => Write(to, signals, firstSample: 0);
}
