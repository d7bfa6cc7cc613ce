using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace WaveletIca.Toolkit.Report;

/// <summary>A page being written. Every interpolated string is escaped, so names from files can only be text.</summary>
internal sealed class Html
{
    private readonly StringBuilder page = new();

    /// <summary>The size of what is written so far.</summary>
    public long Bytes => Encoding.UTF8.GetByteCount(page.ToString());

    public void Add([InterpolatedStringHandlerArgument("")] Template markup) => page.Append('\n');

    /// <summary>Adds markup of our own, unescaped.</summary>
    public void AddTrusted(string markup) => page.Append(markup);

    public void WriteTo(Stream stream)
    {
        using var writer = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true);
        writer.Write(page);
    }

    /// <summary>Writes the literal parts of an interpolated string as markup, and its holes as text.</summary>
    [InterpolatedStringHandler]
    public readonly ref struct Template
    {
        private readonly StringBuilder page;

        public Template(int literalLength, int formattedCount, Html html) => page = html.page;

        public void AppendLiteral(string markup) => page.Append(markup);

        public void AppendFormatted(string? text) => page.Append(WebUtility.HtmlEncode(text));

        public void AppendFormatted(double number, string format = "0.###") =>
            page.Append(number.ToString(format, CultureInfo.InvariantCulture));
    }
}
