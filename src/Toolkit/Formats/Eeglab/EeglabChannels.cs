namespace WaveletIca.Toolkit.Formats;

/// <summary>The field chanlocs: a name, a type and a place for each channel. Any of them may be missing.</summary>
internal static class EeglabChannels
{
    /// <summary>EEGLAB states no units, and takes every voltage to be in microvolts.</summary>
    public const string Unit = "uV";

    private static readonly string[] TriggerTypes = ["STIM", "TRIG", "TRIGGER", "STATUS", "EVENT", "MARKER"];

    /// <summary>Types are free text. The first name of each is the one written.</summary>
    private static readonly (SensorType Sensor, string[] Names)[] Types =
    [
        (SensorType.Eeg, ["EEG", "SCALP", "REF"]),
        (SensorType.Intracranial, ["SEEG", "ECOG", "IEEG", "DBS"]),
        (SensorType.Magnetometer, ["MAG", "MEG", "MEGMAG"]),
        (SensorType.Gradiometer, ["GRAD", "MEGPLANAR"]),
        (SensorType.MegReference, ["REF_MEG"]),
        (SensorType.Eog, ["EOG", "HEOG", "VEOG", "EYE"]),
        (SensorType.Ecg, ["ECG", "EKG"]),
        (SensorType.Emg, ["EMG"]),
        (SensorType.Respiration, ["RESP", "RESPIRATION"]),
        (SensorType.Miscellaneous, ["MISC"]),
    ];

    private static readonly string[] PlaceFields =
        ["X", "Y", "Z", "theta", "radius", "sph_theta", "sph_phi", "sph_radius"];

    private static readonly string[] Fields = ["labels", "type", .. PlaceFields, "urchan", "ref"];

    public static Channel[] Read(MatStruct? places, string? nose, int count, long samples, double rate)
    {
        var indices = Enumerable.Range(0, count);
        string[] types = [.. indices.Select(index => places?["type", index]?.Text?.Trim().ToUpperInvariant() ?? "")];
        var positions = HeadFrame.InMetres([.. indices.Select(index => PlaceOf(places, index, nose))]);

        // A type that we do not know is something else than EEG only where the file calls other channels EEG.
        var other = types.Contains("EEG") ? SensorType.Miscellaneous : SensorType.Unknown;
        return [.. indices.Select(index =>
        {
            var name = Label(places?["labels", index]) is { Length: > 0 } label ? label : Channel.DefaultName(index);
            var kind = TriggerTypes.Contains(types[index]) ? ChannelKind.Trigger : ColumnRules.KindOf(name);
            var known = Array.Find(Types, type => type.Names.Contains(types[index])).Sensor;
            return new Channel(name, kind, samples, rate, kind == ChannelKind.Trigger ? "" : UnitOf(known))
            {
                Sensor = known == SensorType.Unknown && types[index] != "" && kind == ChannelKind.Signal
                    ? other
                    : known,
                Position = positions[index],
            };
        })];
    }

    /// <summary>What brings a channel's values to the unit in which a dataset is read.</summary>
    public static double Factor(Channel channel) => LabSignals.Factor(channel, UnitOf(channel.Sensor)) ?? 1;

    /// <summary>Names and event types may be numbers.</summary>
    public static string? Label(MatValue? value) =>
        value?.Number is { } number ? HeaderText.Of(number) : value?.Text?.Trim();

    public static MatValue Of(IEnumerable<Channel> channels) =>
        MatStruct.Row(Fields, channels.Select(channel => (MatValue[])
        [
            MatText.Of(channel.Name),
            MatText.Of(channel.Kind == ChannelKind.Trigger
                ? TriggerTypes[0]
                : Array.Find(Types, type => type.Sensor == channel.Sensor).Names?[0] ?? ""),
            .. Coordinates(channel.Position).Select(value => MatNumbers.Of(value)),
            MatNumbers.Empty,
            MatText.Of(""),
        ]));

    /// <summary>A dataset's chanlocs with the places of the given channels. Its other fields stay.</summary>
    public static MatValue Placed(MatValue? own, IReadOnlyList<Channel> channels)
    {
        var made = (MatStruct)Of(channels);
        if (own is not MatStruct old || old.Length != made.Length)
        {
            return made;
        }

        string[] fields = [.. old.Fields.Union(Fields)];
        return MatStruct.Row(fields, channels.Select((_, index) => fields.Select(field =>
            (PlaceFields.Contains(field) ? null : old[field, index]) ?? made[field, index]!).ToArray()));
    }

    /// <summary>MEG comes into a dataset from other formats, and keeps their SI units.</summary>
    private static string UnitOf(SensorType sensor) => sensor switch
    {
        SensorType.Magnetometer or SensorType.MegReference => "T",
        SensorType.Gradiometer => "T/m",
        _ => Unit,
    };

    /// <summary>X points to the nose and Y to the left ear, unless chaninfo.nosedir says otherwise.</summary>
    private static SensorPosition? PlaceOf(MatStruct? places, int index, string? nose)
    {
        double? Field(string name) => places?[name, index]?.Number;
        SensorPosition? place =
            (Field("X"), Field("Y"), Field("Z")) is ({ } x, { } y, { } z) ? HeadFrame.FromNoseLeftUp(x, y, z)
            : (Field("theta"), Field("radius")) is ({ } theta, { } radius) ? HeadFrame.FromPolar(theta, radius)
            : null;
        return place is not var (right, front, up) ? null : nose?.ToUpperInvariant() switch
        {
            "+Y" => new(front, -right, up),
            "-Y" => new(-front, right, up),
            "-X" => new(-right, -front, up),
            _ => place,
        };
    }

    /// <summary>The place in each of EEGLAB's three systems, in millimetres and degrees.</summary>
    private static double?[] Coordinates(SensorPosition? position)
    {
        if (position?.Scaled(1000) is not { } place)
        {
            return new double?[8];
        }

        var toLeft = double.RadiansToDegrees(Math.Atan2(-place.X, place.Y));
        var upwards = double.RadiansToDegrees(Math.Atan2(place.Z, double.Hypot(place.X, place.Y)));
        return [place.Y, -place.X, place.Z, -toLeft, 0.5 - (upwards / 180), toLeft, upwards, place.Radius];
    }
}
