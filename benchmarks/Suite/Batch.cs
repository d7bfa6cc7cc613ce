using System.Runtime.InteropServices;
using WaveletIca.Core;

namespace WaveletIca.Benchmarks;

/// <summary>What a method's process measures. peers/fastica.py knows the names.</summary>
internal enum Timing
{
    /// <summary>Only the answers count.</summary>
    None,

    /// <summary>The one fit of a new process.</summary>
    First,

    /// <summary>The median of several fits of each problem, and the memory of the first problem.</summary>
    Warm,
}

/// <summary>A method's result on one problem.</summary>
/// <param name="Unmixing">All NaN if the method failed.</param>
/// <param name="Seconds">As the timing asked.</param>
/// <param name="Megabytes">The rise of the process's peak resident memory during its first fit of this size, or NaN.</param>
internal sealed record Answer(double[,] Unmixing, double Seconds, double Megabytes);

/// <summary>The files that carry problems to a method's process and answers back. They hold only doubles: for a
/// problem n, d and the rows; for an answer the seconds, the megabytes and the rows of the unmixing matrix.</summary>
internal static class Batch
{
    public static void Write(Stream stream, double first, double second, double[,] matrix)
    {
        stream.Write(MemoryMarshal.AsBytes<double>([first, second]));
        stream.Write(MemoryMarshal.AsBytes(Matrix.entries(matrix)));
    }

    public static IEnumerable<double[,]> ReadProblems(string path)
    {
        using var reader = new BinaryReader(File.OpenRead(path));
        while (reader.BaseStream.Position < reader.BaseStream.Length)
        {
            yield return ReadMatrix(reader, (int)reader.ReadDouble(), (int)reader.ReadDouble());
        }
    }

    public static Answer[] ReadAnswers(string path, IEnumerable<int> sizes)
    {
        using var reader = new BinaryReader(File.OpenRead(path));
        return [.. sizes.Select(size => new Answer(
            Seconds: reader.ReadDouble(), Megabytes: reader.ReadDouble(), Unmixing: ReadMatrix(reader, size, size)))];
    }

    private static double[,] ReadMatrix(BinaryReader reader, int rows, int columns)
    {
        var matrix = new double[rows, columns];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(Matrix.entries(matrix)));
        return matrix;
    }
}
