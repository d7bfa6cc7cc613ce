using System.Text;

namespace WaveletIca.Toolkit.Formats;

/// <summary>Chooses how to decode text. The encoding writes a byte-order mark only if the file had one.</summary>
internal static class TextEncoding
{
    /// <summary>Gives every byte a character, so numbers are right and text is written back as it came.</summary>
    public static Encoding Legacy => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>Where nothing marks the file, this is a UTF-8 that throws on any other bytes.</summary>
    public static Encoding Detect(string name, ByteSource source, string? asked)
    {
        var head = source.Peek(0, 4096);
        var zeros = head.AsSpan().Count((byte)0);
        var encoding = head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => new UTF8Encoding(true),
            [0xFF, 0xFE, 0, 0, ..] => new UTF32Encoding(false, true),
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(true, true),
            [0xFF, 0xFE, ..] => new UnicodeEncoding(false, true),
            [0xFE, 0xFF, ..] => new UnicodeEncoding(true, true),
            _ when asked is not null => Named(asked),
            [not 0, 0, ..] when zeros > head.Length / 3 => new UnicodeEncoding(false, false),
            [0, not 0, ..] when zeros > head.Length / 3 => new UnicodeEncoding(true, false),
            _ => new UTF8Encoding(false, throwOnInvalidBytes: true),
        };
        var text = (encoding is UTF8Encoding ? Encoding.Latin1 : encoding).GetString(head);
        return text.Count(c => c < ' ' && !char.IsWhiteSpace(c)) <= 1 + (text.Length / 20)
            ? encoding
            : throw new RecordingException(
                $"{name} is not in a format that can be read: {FileKinds.Titles}.");
    }

    private static Encoding Named(string name)
    {
        try
        {
            var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
            return encoding is UTF8Encoding ? new UTF8Encoding(false) : encoding;
        }
        catch (Exception failure) when (failure is ArgumentException or NotSupportedException)
        {
            throw new ArgumentException(
                $"--encoding does not know {Mention.Quote(name)}. Try utf-8, windows-1251 or shift_jis.");
        }
    }
}
