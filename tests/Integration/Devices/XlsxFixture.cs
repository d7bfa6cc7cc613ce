using System.IO.Compression;
using System.Text;
using static System.FormattableString;

namespace WaveletIca.Integration.Devices;

/// <summary>Workbooks made from the specification's XML.</summary>
internal static class XlsxFixture
{
    private const string Main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private const string Styles = $"""
        <styleSheet {Main}><numFmts><numFmt numFmtId="164" formatCode="yyyy-mm-dd hh:mm:ss"/>
        <numFmt numFmtId="165" formatCode="[h]:mm:ss.000"/><numFmt numFmtId="166" formatCode="mm:ss.00"/></numFmts>
        <cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="165"/>
        <xf numFmtId="166"/><xf numFmtId="2"/></cellXfs>
        </styleSheet>
        """;

    public enum Style
    {
        General,
        Date,
        Elapsed,
        Clock,
        Fixed,
    }

    /// <summary>The XML of rows whose cells are texts, numbers, or numbers with a style.</summary>
    public static string Rows(IEnumerable<object[]> rows) =>
        string.Concat(rows.Select((cells, row) =>
            $"<row r=\"{row + 1}\">{string.Concat(cells.Select((cell, k) => Cell(row, k, cell)))}</row>"));

    public static byte[] Make(Sheet[] sheets, bool is1904 = false)
    {
        static string Links(IEnumerable<(string Type, string Target)> links) =>
            "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">"
            + string.Concat(links.Select((link, k) =>
                $"<Relationship Id=\"rId{k + 1}\" Type=\"{Relations}/{link.Type}\" Target=\"{link.Target}\"/>"))
            + "</Relationships>";

        var parts =
            sheets.Select((sheet, k) => (Type: sheet.Kind, Target: $"{sheet.Kind}s/sheet{k + 1}.xml")).ToArray();
        var names = sheets.Select((sheet, k) =>
            $"<sheet name=\"{sheet.Name}\" sheetId=\"{k + 1}\" state=\"{sheet.State}\" r:id=\"rId{k + 1}\"/>");
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string name, string xml)
            {
                var entry = archive.CreateEntry(name);
                entry.LastWriteTime = new DateTime(2024, 1, 1);
                using var stream = entry.Open();
                stream.Write(Encoding.UTF8.GetBytes(xml));
            }

            Add("_rels/.rels", Links([("officeDocument", "xl/workbook.xml")]));
            Add("xl/_rels/workbook.xml.rels", Links([.. parts, ("styles", "styles.xml")]));
            Add("xl/styles.xml", Styles);
            Add("xl/workbook.xml",
                $"<workbook {Main} xmlns:r=\"{Relations}\"><workbookPr date1904=\"{(is1904 ? 1 : 0)}\"/>"
                + $"<sheets>{string.Concat(names)}</sheets></workbook>");
            foreach (var (sheet, (type, target)) in sheets.Zip(parts))
            {
                var data = sheet.Rows is null ? "" : $"<sheetData>{sheet.Rows}</sheetData>";
                Add($"xl/{target}", $"<{type} {Main}>{data}</{type}>");
            }
        }

        return bytes.ToArray();
    }

    private static string Cell(int row, int column, object cell) => Cell($"{(char)('A' + column)}{row + 1}", cell);

    private static string Cell(string place, object cell) => cell switch
    {
        string text => $"<c r=\"{place}\" t=\"inlineStr\"><is><t>{text}</t></is></c>",
        (double value, Style style) => Invariant($"<c r=\"{place}\" s=\"{(int)style}\"><v>{value}</v></c>"),
        _ => Invariant($"<c r=\"{place}\"><v>{cell}</v></c>"),
    };

    /// <summary>A sheet with no rows is a chart.</summary>
    public sealed record Sheet(string Name, string? Rows, string State = "visible")
    {
        public string Kind => Rows is null ? "chartsheet" : "worksheet";
    }
}
