using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace WaveletIca.Toolkit.Formats;

/// <summary>The text of headers, whose encoding is seldom stated and not always as stated.</summary>
internal static class HeaderText
{
    /// <summary>Room for a million markers.</summary>
    public const int MaxBytes = 1 << 26;

    /// <summary>Latin-1, with the letters and marks that Windows puts in place of its unused controls.</summary>
    private static readonly Encoding Western = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>UTF-8 where the bytes are valid as that, which Latin-1 text all but never is.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes) =>
        (Utf8.IsValid(bytes) ? Encoding.UTF8 : Western).GetString(bytes).TrimStart('\uFEFF');

    public static string[] Lines(string name, ByteSource source) =>
        source.Length > MaxBytes
            ? throw new RecordingException($"{name} is too long for a header: the limit is {MaxBytes >> 20} MiB.")
            : Decode(source.Peek(0, MaxBytes)).TrimEnd('\r', '\n').Split(["\r\n", "\n", "\r"], StringSplitOptions.None);

    public static double? Number(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : null;

    public static long? Integer(string? text) =>
        long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var value) ? value : null;

    /// <summary>The shortest digits that read back as the number.</summary>
    public static string Of(double value) => value.ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e');

    /// <summary>Text that cannot end its line early.</summary>
    public static string OneLine(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));
}
