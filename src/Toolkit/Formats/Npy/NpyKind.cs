namespace WaveletIca.Toolkit.Formats;

/// <summary>NumPy arrays.</summary>
internal sealed class NpyKind() : FileKind(RecordingFormat.Npy, ".npy", ".npy")
{
    public override bool StatesRate => false;

    public override bool Recognises(RecordingInput input) => input.StartsWith("\u0093NUMPY");

    public override Recording Open(RecordingInput input) =>
        new NpyRecording(input.Name, input.Source, input.Options, input.Work);

    public override void Write(Destination to, Signals signals) =>
        NpyWriter.Write(to.Create(), signals.Rows, SampleType.Float64, transposed: false, to.Work);
}
