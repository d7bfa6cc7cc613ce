using System.Text;
using System.Text.RegularExpressions;

namespace WaveletIca.Integration.Fuzzing;

/// <summary>Damage to a file's bytes, of the kinds that reach a parser's sizes, counts and delimiters.</summary>
internal static partial class Mutation
{
    private static readonly string[] Numbers =
    [
        "0", "-1", "1", "2", "7", "255", "9999", "65536", "99999999", "2147483647", "2147483648", "-2147483649",
        "9223372036854775807", "99999999999999999999999999999999", "0.5", "1e-9", "1e-320", "1e308", "-1e308", "NaN",
        "Infinity", "",
    ];

    private static readonly string[] Marks =
    [
        "\"", "\n", "\r", "\0", ",", ";", ":", "\t", " ", "#", "=", "/", "..", "(", ")", "'", "[", "]", "{", "}", "x",
        "+", "null", "[]", "\u0014", "\u0015", "\u00FF\u00FE",
    ];

    private static readonly int[] Words =
        [0, 1, 2, 3, 8, 14, 15, 104, 105, 300, 301, 0xFFFF, 0x10000, 1 << 24, 1 << 30, int.MaxValue, int.MinValue, -1];

    private static readonly double[] Reals = [0, -1, 0.5, 1e-40, 3e9, 1e18, 1e300, double.NaN, double.PositiveInfinity];

    /// <summary>One to three edits. Half fall within a reach from the start, where a header is.</summary>
    public static byte[] Of(byte[] sound, int reach, Random random)
    {
        var bytes = sound;
        for (var edits = random.Next(1, 4); edits > 0 && bytes.Length > 0; edits--)
        {
            var at = random.Next(random.Next(2) == 0 ? Math.Min(reach, bytes.Length) : bytes.Length);
            bytes = Edit(bytes, at, random);
        }

        return bytes;
    }

    private static byte[] Edit(byte[] bytes, int at, Random random)
    {
        T Any<T>(T[] choices) => choices[random.Next(choices.Length)];
        byte[] Put(int start, int length, byte[] piece) =>
            [.. bytes[..start], .. piece, .. bytes[Math.Min(bytes.Length, start + length)..]];
        byte[] Over(int start, byte[] piece) => Put(start, piece.Length, piece);
        byte[] EitherOrder(byte[] piece) => random.Next(2) == 0 ? piece : [.. piece.Reverse()];

        var length = Math.Min(bytes.Length - at, random.Next(1, 100));
        switch (random.Next(16))
        {
            case 0:
                return bytes[..at];
            case 1:
                return Put(at, length, []);
            case 2:
                return Put(random.Next(bytes.Length), random.Next(2) * length, bytes[at..(at + length)]);
            case 3 or 4:
                return Put(at, random.Next(2), Encoding.Latin1.GetBytes(Any(Marks)));
            case 5 or 6 or 7:
                return Over(at & ~3, EitherOrder(BitConverter.GetBytes(Any(Words))));
            case 8:
                return Over(at & ~7, EitherOrder(BitConverter.GetBytes(Any(Reals))));
            case 9:
                return Over(at & ~3, EitherOrder(BitConverter.GetBytes((float)Any(Reals))));
            case 10 or 11 or 12 when Number().Match(Encoding.Latin1.GetString(bytes), at) is { Success: true } found:
                // Where spaces pad the number, the fields after it stay in their places.
                var text = found.Groups[1].Length > 1 ? Any(Numbers).PadRight(found.Length) : Any(Numbers);
                var taken = found.Groups[1].Length > 1 ? text.Length : found.Length - found.Groups[1].Length;
                return Put(found.Index, taken, Encoding.ASCII.GetBytes(text));
            default:
                return Over(at, [(byte)(random.Next(2) == 0 ? random.Next(256) : bytes[at] ^ (1 << random.Next(8)))]);
        }
    }

    [GeneratedRegex("-?[0-9][0-9.]*( {0,7})")]
    private static partial Regex Number();
}
