using System.Text;
using static System.FormattableString;

namespace WaveletIca.Integration.Devices;

/// <summary>
/// EDF+ or BDF in records of 1 s at 100 Hz, made from the specification without the writer under test.
/// </summary>
/// <param name="Values">Fz, Cz and Pz.</param>
internal sealed record EdfSketch(double[][] Values)
{
    public static readonly DateTime Start = new(2021, 3, 2, 10, 20, 30);

    public bool IsBdf { get; init; }

    public string Unit { get; init; } = "uV";

    public double Range { get; init; } = 50;

    public (string Name, double[] Codes)? Trigger { get; init; }

    /// <summary>Each record's onset, which makes the file EDF+D.</summary>
    public Func<int, int>? Onset { get; init; }

    public (double Onset, double Duration, string Text)[] Notes { get; init; } = [];

    public byte[] Bytes()
    {
        var (size, top, records) = (IsBdf ? 3 : 2, IsBdf ? 8_388_607 : 32_767, Values[0].Length / 100);
        List<object[]> signals =
        [
            .. ((string[])["Fz", "Cz", "Pz"])
                .Select(name => new object[] { name, "", Unit, -Range, Range, -top, top, "", 100, "" }),
            .. Trigger is var (trigger, _) ? [[trigger, "", "", -top, top, -top, top, "", 100, ""]] : (object[][])[],
            .. IsBdf ? (object[][])[] : [["EDF Annotations", "", "", -1, 1, -32768, 32767, "", 60, ""]],
        ];
        object[] general =
        [
            IsBdf ? "\u00FFBIOSEMI" : "0", "X-0001 F 02-MAY-1981 Placeholder",
            "Startdate 02-MAR-2021 W-17 Operator Rig", "02.03.2110.20.30", 256 * (signals.Count + 1),
            IsBdf ? "24BIT" : Onset is null ? "EDF+C" : "EDF+D", records, 1, signals.Count,
        ];
        static string Field(object value, int width) => Invariant($"{value}").PadRight(width);
        var header = general.Zip([8, 80, 80, 16, 8, 44, 8, 8, 4], Field).Concat(
            ((int[])[16, 80, 8, 8, 8, 8, 8, 80, 8, 32])
                .SelectMany((width, i) => signals.Select(s => Field(s[i], width))));

        double[][] digital =
        [
            .. Values.Select(signal =>
                Array.ConvertAll(signal, x => Math.Clamp(Math.Round(x * top / Range), -top, top))),
            .. Trigger is var (_, codes) ? [codes] : (double[][])[],
        ];
        var body = Enumerable.Range(0, records).SelectMany(record => digital
            .SelectMany(signal => signal[(100 * record)..(100 * (record + 1))])
            .SelectMany(value => BitConverter.GetBytes((int)value)[..size])
            .Concat(IsBdf ? [] : Annotations(Onset?.Invoke(record) ?? record)));
        return [.. Encoding.Latin1.GetBytes(string.Concat(header)), .. body];
    }

    private byte[] Annotations(int onset) =>
        Encoding.ASCII.GetBytes(string.Concat(Notes.Where(note => Math.Floor(note.Onset) == onset)
            .Select(note => Invariant($"+{note.Onset}\u0015{note.Duration}\u0014{note.Text}\u0014\0"))
            .Prepend($"+{onset}\u0014\u0014\0")).PadRight(120, '\0'));
}
