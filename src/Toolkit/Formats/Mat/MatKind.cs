namespace WaveletIca.Toolkit.Formats;

/// <summary>MATLAB's format. A new file has the variables data, labels, and where known fs, units and events.</summary>
internal sealed class MatKind() : FileKind(RecordingFormat.Mat, "MATLAB", ".mat")
{
    private static readonly string[] EventFields = ["onset", "duration", "label"];

    public override bool StatesRate => false;

    public override bool HoldsEvents => true;

    /// <summary>Whoever loads a matrix of sources expects nothing else in it.</summary>
    public override bool CarriesTriggers => false;

    /// <summary>Events in the form that we write. Others' have no agreed unit.</summary>
    public static RecordingEvent[] EventsOf(MatValue? value) =>
        value is not MatStruct events || !events.Fields.Order().SequenceEqual(EventFields.Order()) ? [] :
        [
            .. Enumerable.Range(0, events.Length).Select(index => new RecordingEvent(
                events["onset", index]!.Number ?? double.NaN,
                events["duration", index]!.Number is > 0 and var seconds ? seconds : 0,
                events["label", index]!.Text ?? "")),
        ];

    public override bool Recognises(RecordingInput input) =>
        MatFile.HasMark(input.Source.Peek(0, MatFile.HeaderBytes))
        || (input.StartsWith("\u0089HDF") && HasExtension(input.Path));

    public override Recording Open(RecordingInput input) =>
        // MATLAB's save -ascii writes plain text under this extension.
        input.Head.All(c => c is '\t' or '\r' or '\n' or (>= ' ' and <= '~')) && input.Head is [not ('#' or 'M'), ..]
            ? FileKinds.Of(RecordingFormat.Csv).Open(input)
            : MatFile.Open(input, file => new MatRecording(input, file));

    public override void Write(Destination to, Signals signals)
    {
        LabSignals.NoteLostBadMarks(to, signals);
        var rows = signals.Rows;
        var events = signals.Events.Select(mark =>
            (MatValue[])[MatNumbers.Of(mark.Onset), MatNumbers.Of(mark.Duration), MatText.Of(mark.Label)]);
        (string Name, MatValue Value)[] variables =
        [
            ("data", new MatSignals([rows.Count, rows.Width], rows, TimeFirst: true, IsSingle: false)),
            ("fs", MatNumbers.Of(signals.Rate)),
            ("labels", MatCell.Of(signals.Names)),
            ("units", MatCell.Of(signals.Units.Any(unit => unit.Length > 0) ? signals.Units : [])),
            ("events", MatStruct.Row(EventFields, events)),
        ];
        MatWriter.Write(to.Create(), MatStruct.Of([.. variables.Where(pair => pair.Value.Count > 0)]), null, to.Work);
    }
}
