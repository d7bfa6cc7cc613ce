using System.Text.RegularExpressions;

namespace WaveletIca.Toolkit.Formats;

/// <summary>Brain Products' format: .vhdr, .eeg and .vmrk.</summary>
internal sealed partial class BrainVisionKind() : FileKind(RecordingFormat.BrainVision, "BrainVision", ".vhdr")
{
    /// <summary>An empty unit would mean microvolts.</summary>
    public const string NoUnit = "n/a";

    private const string Common = BrainVisionText.Common;
    private const string Binary = BrainVisionHeader.Binary;

    public override string[] CompanionExtensions => [".eeg", ".vmrk"];

    public override bool HoldsEvents => true;

    /// <summary>Writes the three files. The header's lines on how the samples are stored are set here.</summary>
    public static void WriteFiles(
        Destination to, BrainVisionText header, BrainVisionText? markers, LazyMatrix rows, SampleType type)
    {
        var (dataFile, markerFile) = (to.CompanionName(".eeg"), to.CompanionName(".vmrk"));
        markers ??= BrainVisionMarkers.Of(Signals.Named([], rows, 1));
        to.CreateCompanion(markerFile).Write(markers.With((Common, "DataFile", dataFile)));
        type.Write(to.CreateCompanion(dataFile), rows, to.Work);
        to.Create().Write(header.With(
            (Common, "DataFile", dataFile),
            (Common, "MarkerFile", markerFile),
            (Common, "DataFormat", "BINARY"),
            (Common, "DataOrientation", "MULTIPLEXED"),
            (Binary, "BinaryFormat", type.IsInteger ? "INT_32" : "IEEE_FLOAT_32"),
            (Binary, "UseBigEndianOrder", null),
            (Binary, "DataOffset", null),
            (Binary, "TrailerSize", null)));
    }

    public override bool Recognises(RecordingInput input) =>
        FirstLine().IsMatch(input.Head)
        || Companions.Ends(input.Path, ".vmrk")
        || (Companions.Ends(input.Path, ".eeg") && input.Head.Any(c => c < '\t'));

    public override string? HeaderOf(string path)
    {
        if (!Companions.Ends(path, ".eeg", ".dat", ".seg", ".avg", ".vmrk"))
        {
            return null;
        }

        string[] Named(string header) => [.. Companions.NamedBy(header, lines =>
            BrainVisionHeader.FileNamed(header, new(lines), Companions.Ends(path, ".vmrk") ? "MarkerFile" : "DataFile")
                is { } named ? [named] : [])];
        bool Names(string header) => Named(header).Any(named => Companions.Same(named, path));

        // A twin that names a file of this extension was renamed along with it.
        return Companions.Twin(path, Extension) is { } twin
            && Named(twin).Any(named => Companions.Ends(named, Path.GetExtension(path)))
                ? twin
                : Companions.Beside(path, Extension).Where(Names).ToArray() switch
                {
                    [] => null,
                    [var only] => only,
                    var several => throw new RecordingException(
                        $"{path} is named by the headers {Mention.Names(several.Select(Companions.Bare))}. Name one."),
                };
    }

    public override Recording Open(RecordingInput input) =>
        Companions.Ends(input.Path, ".ahdr")
            ? throw new RecordingException(
                $"{input.Name} is of BrainVision's protected kind, which cannot be read. Export it as .vhdr.")
            : Companions.Ends(input.Path, CompanionExtensions)
            ? throw Companions.Orphan(input, "a BrainVision recording", Extension)
            : new BrainVisionRecording(input);

    public override void Write(Destination to, Signals signals)
    {
        LabSignals.NoteLostBadMarks(to, signals);
        var channels = signals.Channels;
        double?[] factors = [.. channels.Select(channel => LabSignals.Factor(channel, "uV"))];
        string UnitOf(int index) =>
            factors[index] is not null ? BrainVisionHeader.Microvolts
            : channels[index] is { Kind: not ChannelKind.Trigger, Unit: { Length: > 0 } unit } ? unit
            : NoUnit;

        var header = new BrainVisionText(
        [
            "Brain Vision Data Exchange Header File Version 1.0", "",
            $"[{Common}]", $"NumberOfChannels={channels.Length}",
            $"SamplingInterval={HeaderText.Of(1e6 / signals.Rate!.Value)}", "",
            $"[{Binary}]", "",
            $"[{BrainVisionHeader.ChannelSection}]",
            .. channels.Select((channel, index) =>
                $"Ch{index + 1}={BrainVisionText.Escape(channel.Name)},,1,{BrainVisionText.Escape(UnitOf(index))}"),
            .. channels.All(channel => channel.Position is null) ? [] : channels
                .Select((channel, index) => $"Ch{index + 1}={Angles(channel.Position)}")
                .Prepend($"[{BrainVisionHeader.Coordinates}]").Prepend(""),
            "", "[Comment]",
        ]);
        var rows = signals.Rows.Scaled([.. factors.Select(factor => factor ?? 1)]);
        WriteFiles(to, header, BrainVisionMarkers.Of(signals), rows, SampleType.Float32);
    }

    /// <summary>Millimetres, degrees from the top (negative on the left), and from the line of the ears.</summary>
    private static string Angles(SensorPosition? position)
    {
        if (position is not { Radius: > 0 } place)
        {
            return "0,0,0";
        }

        var side = place.X < 0 ? -1 : 1;
        double[] values =
        [
            1000 * place.Radius,
            side * double.RadiansToDegrees(Math.Atan2(double.Hypot(place.X, place.Y), place.Z)),
            double.RadiansToDegrees(Math.Atan2(side * place.Y, Math.Abs(place.X))),
        ];
        return string.Join(',', values.Select(value => Wording.Number(value, "0.####")));
    }

    [GeneratedRegex(@"^.{0,4}Brain ?Vision [\w -]*Header File")]
    private static partial Regex FirstLine();
}
