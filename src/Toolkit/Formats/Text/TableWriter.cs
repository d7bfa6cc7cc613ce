using System.Globalization;

namespace WaveletIca.Toolkit.Formats;

/// <summary>Writes delimited text, formatting batches of rows on several threads.</summary>
internal static class TableWriter
{
    public static void WriteNew(Stream stream, Dialect dialect, Signals signals, Work work)
    {
        var width = signals.Rows.Width;
        WriteHeader(stream, dialect, signals.Names);
        Write(stream, work.MapBlocks(signals.Rows, "Writing", (_, block) =>
        {
            var writer = new CellWriter(dialect);
            for (var start = 0; start < block.Length; start += width)
            {
                WriteNumbers(writer, block.Slice(start, width));
            }

            return writer.Finish();
        }));
    }

    /// <summary>Writes some columns of a table as they stand, then new values.</summary>
    public static void WriteBeside(
        Stream stream, Dialect dialect, string[] names, TableLayout layout, int[] carried, LazyMatrix values, Work work)
    {
        WriteHeader(stream, dialect, names);
        Write(stream, work.Map(Batches(layout, values.Count, work), batch =>
        {
            var writer = new CellWriter(dialect);
            using var block = values.Rent(batch.Start, batch.DataRows);
            var at = 0;
            foreach (var (row, _) in batch.Rows.Where(row => row.IsData))
            {
                foreach (var column in carried)
                {
                    writer.Text(Plain(row[column], layout.Marks[column]));
                }

                WriteNumbers(writer, block.Span.Slice(values.Width * at++, values.Width));
            }

            return writer.Finish();
        }));
    }

    /// <summary>Writes a table again. A cell whose value has not changed keeps its spelling.</summary>
    public static void WriteChanged(Stream stream, Dialect dialect, Change change, Work work)
    {
        var layout = change.Layout;
        WriteHeader(stream, dialect, change.KeepsDialect ? null : layout.Heading.Header?.ToStrings());
        Write(stream, work.Map(Batches(layout, change.After.Count, work), batch =>
        {
            var writer = new CellWriter(dialect);
            using var before = change.Before.Rent(batch.Start, batch.DataRows);
            using var after = change.After.Rent(batch.Start, batch.DataRows);
            var at = 0;
            foreach (var (row, role) in batch.Rows)
            {
                if (role == LineRole.Data)
                {
                    change.WriteRow(
                        writer, row, before.Span.Slice(at, layout.Width), after.Span.Slice(at, layout.Width));
                    at += layout.Width;
                }
                else if (change.KeepsDialect)
                {
                    change.CopyLine(writer, row, dialect);
                }
                else if (role == LineRole.Event)
                {
                    writer.Line(row.ToStrings().Select((cell, column) =>
                        $"{Plain(cell, layout.Marks[Math.Min(column, layout.Width - 1)])}"));
                }
            }

            return writer.Finish();
        }));
    }

    /// <summary>Writes a table again with a line for each channel.</summary>
    public static void WriteTransposed(Stream stream, Dialect dialect, Change change, Work work)
    {
        CellRow[] rows = [.. change.Layout.Read(work).Where(row => row.IsData).Select(row => row.Row)];
        var (before, after) = (change.Before.ToArray(), change.After.ToArray());
        WriteHeader(stream, dialect, null);
        Write(stream, work.Map(Enumerable.Range(0, change.Layout.Width), column =>
        {
            var writer = new CellWriter(dialect);
            if (change.Layout.Heading.Header is { } header)
            {
                writer.Text(header[column]);
            }

            for (var row = 0; row < rows.Length; row++)
            {
                change.WriteCell(writer, rows[row], column, before[row, column], after[row, column]);
            }

            writer.EndLine();
            return writer.Finish();
        }));
    }

    /// <summary>A cell for plain CSV: a number loses its decimal comma or marks between thousands.</summary>
    private static ReadOnlySpan<char> Plain(ReadOnlySpan<char> cell, char mark) =>
        cell.ContainsAnyExcept(mark == ',' ? "0123456789+-eE" : "0123456789.+-eE")
        && NumberText.Parse(cell, mark, out var value) == CellKind.Number
            ? value.ToString(CultureInfo.InvariantCulture)
            : cell;

    private static void WriteNumbers(CellWriter writer, ReadOnlySpan<double> values)
    {
        foreach (var value in values)
        {
            writer.Number(value);
        }

        writer.EndLine();
    }

    private static void WriteHeader(Stream stream, Dialect dialect, string[]? names)
    {
        stream.Write(dialect.Encoding.Preamble);
        if (names is not null)
        {
            var writer = new CellWriter(dialect);
            writer.Line(names);
            Write(stream, [writer.Finish()]);
        }
    }

    private static void Write(Stream stream, IEnumerable<Rented<byte>> pieces)
    {
        foreach (var piece in pieces)
        {
            stream.Write(piece.Span);
            piece.Dispose();
        }
    }

    private static IEnumerable<Batch> Batches(TableLayout layout, long total, Work work)
    {
        var (rows, start, count) = (new List<TableLine>(), 0L, 0);
        foreach (var row in layout.Read(new Work(cancellation: work.Cancellation)))
        {
            rows.Add(row);
            count += row.IsData ? 1 : 0;
            if (start + count > total)
            {
                break;
            }

            if (rows.Count * layout.Width >= TableRecording.BatchCells)
            {
                work.Advance("Writing", start, total);
                yield return new(rows, start, count);
                (rows, start, count) = ([], start + count, 0);
            }
        }

        yield return start + count == total
            ? new(rows, start, count)
            : throw new RecordingException("The input changed while it was being read. Try again once it is complete.");
    }

    /// <param name="Layout">The table.</param>
    /// <param name="Before">Its values as they are.</param>
    /// <param name="After">Its values as they are to be.</param>
    /// <param name="KeepsDialect">Whether it keeps its own dialect, notes and all.</param>
    /// <param name="EndsMidLine">Whether a last line that is copied stays without a line ending.</param>
    internal sealed record Change(
        TableLayout Layout, LazyMatrix Before, LazyMatrix After, bool KeepsDialect, bool EndsMidLine)
    {
        /// <summary>In its own dialect, a row keeps its number of cells.</summary>
        public void WriteRow(CellWriter writer, CellRow row, ReadOnlySpan<double> before, ReadOnlySpan<double> after)
        {
            var count = KeepsDialect ? row.Count : Math.Max(Layout.Width, row.Filled);
            for (var column = 0; column < count; column++)
            {
                if (column < Layout.Width)
                {
                    WriteCell(writer, row, column, before[column], after[column]);
                }
                else
                {
                    writer.Text(row[column], WasQuoted(row, column));
                }
            }

            writer.EndLine();
        }

        public void WriteCell(CellWriter writer, CellRow row, int column, double before, double after)
        {
            if (before.Equals(after))
            {
                var cell = KeepsDialect ? row[column] : Plain(row[column], Layout.Marks[column]);
                writer.Text(cell, WasQuoted(row, column));
            }
            else
            {
                writer.Number(after);
            }
        }

        /// <summary>A name is guarded as a whole, so that it reads back the same.</summary>
        public void CopyLine(CellWriter writer, CellRow row, Dialect dialect)
        {
            var guarded = FormulaGuard.Line(row.Raw, dialect.Separator);
            if (guarded != row.Raw && row is { IsMarked: false, Quoted.Length: > 0 }
                && row.Line == Layout.Heading.Header?.Line)
            {
                writer.Line(row.ToStrings());
                return;
            }

            writer.Raw(guarded);
            writer.Raw(row.IsLast && EndsMidLine ? "" : dialect.NewLine);
        }

        private bool WasQuoted(CellRow row, int column) =>
            KeepsDialect && column < row.Quoted.Length && row.Quoted[column];
    }

    private sealed record Batch(List<TableLine> Rows, long Start, int DataRows);
}
