using System.Text;

namespace WaveletIca.Integration.Recordings;

/// <summary>An EDF+ file made byte by byte from the specification, without the writer under test.</summary>
internal static class EdfFixture
{
    public const int Records = 20;

    /// <summary>Three signals at 100 Hz in steps of 0.001, one at 10 Hz, a trigger, and annotations.</summary>
    public static byte[] Make(double[][] signals, double limit = 32)
    {
        string[] labels = ["C3", "C4", "Cz", "Breath", "Status", "EDF Annotations"];
        int[] samples = [100, 100, 100, 10, 100, 16];
        var range = (int)Math.Round(limit * 1000);
        var header = new StringBuilder();
        void Field(int width, params string[] values) => header.AppendJoin("", values.Select(v => v.PadRight(width)));
        string[] Each(FormattableString value) => [.. labels.Select(_ => FormattableString.Invariant(value))];

        Field(8, "0");
        Field(80, "P1 F 02-MAY-1981 Test", "Startdate 02-MAR-2021 X X X");
        Field(8, "02.03.21", "10.30.00", "1792");
        Field(44, "EDF+C");
        Field(8, $"{Records}", "1");
        Field(4, "6");
        Field(16, labels);
        Field(80, Each($"electrode"));
        Field(8, [.. Each($"uV"), .. Each($"{-range / 1000.0}"), .. Each($"{range / 1000.0}"), .. Each($"{-range}"),
            .. Each($"{range}")]);
        Field(80, Each($"LP:40Hz"));
        Field(8, [.. samples.Select(count => $"{count}")]);
        Field(32, Each($""));

        var bytes = new List<byte>(Encoding.ASCII.GetBytes(header.ToString()));
        for (var record = 0; record < Records; record++)
        {
            var digital = signals.SelectMany(
                signal => signal.Skip(100 * record).Take(100).Select(x => Math.Round(1000 * x)))
                .Concat(Data.Make(10, t => (10 * record) + t))
                .Concat(Data.Make(100, t => t == 0 ? record % 3 : 0));
            bytes.AddRange(digital.SelectMany(value => BitConverter.GetBytes((short)value)));
            var events = $"+{record}\u0014\u0014\0" + (record == 3 ? "+3.5\u0014Eyes closed\u0014\0" : "");
            bytes.AddRange(Encoding.ASCII.GetBytes(events.PadRight(32, '\0')));
        }

        return [.. bytes];
    }

    /// <summary>Each record's bytes after the three signals.</summary>
    public static byte[] Rest(byte[] file) => [.. file[1792..].Chunk(852).SelectMany(record => record[600..])];
}
