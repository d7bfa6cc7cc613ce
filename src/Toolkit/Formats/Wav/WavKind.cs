namespace WaveletIca.Toolkit.Formats;

/// <summary>WAV audio.</summary>
internal sealed class WavKind() : FileKind(RecordingFormat.Wav, "WAV", ".wav")
{
    public override bool HoldsEvents => true;

    public override bool CarriesTriggers => false;

    public override bool Recognises(RecordingInput input) =>
        input.StartsWith("RIFF") || input.StartsWith("RIFX") || input.StartsWith("RF64") || input.StartsWith("BW64");

    public override Recording Open(RecordingInput input) => new WavRecording(input.Name, input.Source, input.Options);

    public override void Write(Destination to, Signals signals) =>
        WavWriter.Write(
            to.Create(), signals.Rows, signals.Rate!.Value, SampleType.Float32, to.Work,
            WavMarkers.Write(signals, to.Work));
}
