namespace WaveletIca;

/// <summary>The checks on arguments that the research API shares.</summary>
internal static class Require
{
    public static void That(bool condition, string message)
    {
        if (!condition)
        {
            throw new ArgumentException(message);
        }
    }

    public static void Settings(Wavelet wavelet, int? level, int? threads)
    {
        That(Enum.IsDefined(wavelet), "Wavelet must be one of D2, D4, ... D20.");
        That(level is null or (>= 0 and <= Core.Paper.BasisModule.MaxLevel), "Level must be from 0 to 16.");
        That(threads is null or >= 1, "Threads must be 1 or more.");
    }

    /// <summary>A finite matrix of the given shape, where <paramref name="layout"/> says what its axes are.</summary>
    public static void Matrix(double[,] matrix, int rows, int columns, string name, string layout)
    {
        if (matrix.GetLength(0) != rows || matrix.GetLength(1) != columns)
        {
            throw new IcaException(
                IcaError.WrongShape,
                $"The {name} is {matrix.GetLength(0)} by {matrix.GetLength(1)}, "
                + $"but must be {rows} by {columns}: {layout}.");
        }

        if (!double.IsFinite(Core.Matrix.maxAbs(matrix)))
        {
            throw new IcaException(IcaError.NotFinite, $"The {name} has a value that is NaN or infinite.");
        }
    }

    public static void Mixing(double[,] mixing, int channels, int sources) =>
        Matrix(mixing, channels, sources, "mixing matrix", "a row for each channel and a column for each source");
}
