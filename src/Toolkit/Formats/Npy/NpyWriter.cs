using System.Text;

namespace WaveletIca.Toolkit.Formats;

/// <summary>Writes a NumPy array of little-endian floats, in format 1.</summary>
internal static class NpyWriter
{
    /// <summary>A transposed array has the same bytes in Fortran order, so it too is written in one pass.</summary>
    public static void Write(Stream stream, LazyMatrix rows, SampleType type, bool transposed, Work work)
    {
        const int HeaderBytes = 128 - 10;
        var shape = transposed ? $"{rows.Width}, {rows.Count}" : $"{rows.Count}, {rows.Width}";
        var header = $"{{'descr': '<f{type.Bytes}', 'fortran_order': {transposed}, 'shape': ({shape}), }}";
        stream.Write([0x93, .. "NUMPY"u8, 1, 0, HeaderBytes, 0]);
        stream.Write(Encoding.ASCII.GetBytes(header.PadRight(HeaderBytes - 1) + "\n"));
        type.Write(stream, rows, work);
    }
}
