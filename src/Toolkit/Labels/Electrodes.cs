using System.Text.RegularExpressions;

namespace WaveletIca.Toolkit.Labels;

/// <summary>
/// Where the names of the 10-20 and 10-10 systems lie on a head seen from above, nose up. Cz is the origin, x runs to
/// the right ear and y to the nose, and the ring through Fpz, T7 and Oz has radius 0.8. The places are schematic.
/// </summary>
internal static partial class Electrodes
{
    public const double Ring = 0.8;

    /// <summary>The place of a label such as "Fp1", "EEG C3-REF" or "Cz..". A bipolar pair has none.</summary>
    public static (double X, double Y)? Locate(string label)
    {
        var match = Label().Match(label.ToUpperInvariant());
        if (!match.Success)
        {
            return null;
        }

        var (letters, number) = (match.Groups[1].Value, match.Groups[2].Value) switch
        {
            ("T", "3") => ("T", 7),
            ("T", "4") => ("T", 8),
            ("T", "5") => ("P", 7),
            ("T", "6") => ("P", 8),
            ("T", "1" or "2") and (_, var digit) => ("FT", digit == "1" ? 9 : 10),
            (var name, "Z") => (name, 0),
            (var name, var digits) => (name, int.Parse(digits)),
        };

        // Tenths of the way from Cz to the nose. The rows at either end have only their ring electrodes.
        var row = letters switch
        {
            "FP" => 4,
            "AF" => 3,
            "F" => 2,
            "FC" or "FT" => 1,
            "C" or "T" => 0,
            "CP" or "TP" => -1,
            "P" => -2,
            "PO" => -3,
            "O" => -4,
            _ => -5,
        };
        var midline = 0.2 * row;
        if (number == 0)
        {
            return (0, midline);
        }

        var angle = Math.Max(row, -4) * Math.PI / 10;
        var (x, y) = ((number % 2 == 0 ? 1 : -1) * Math.Cos(angle), Math.Sin(angle));
        if (number > 8 || row == -5)
        {
            return (x, y);
        }

        var outwards = Math.Abs(row) == 4 ? 1 : Math.Ceiling(number / 2.0) / 4;
        return (outwards * Ring * x, midline + (outwards * outwards * ((Ring * y) - midline)));
    }

    [GeneratedRegex(
        @"^(?:EEG[ _]*)?(FP|AF|FC|FT|CP|TP|PO|[FCTPOI])(Z|10|[1-9])\.*"
        + @"(?:[-:_ ](?:REF|LE|AVG|AV|AR|CAR|[AM][12]))?\s*$")]
    private static partial Regex Label();
}
