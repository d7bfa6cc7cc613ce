using WaveletIca.Toolkit.Workflow;

namespace WaveletIca.Toolkit.Export;

/// <summary>A model as another program takes it: in that program's units, its channels in the file's order.</summary>
/// <param name="Channels">Indices into the recording's channels, ascending.</param>
/// <param name="Mean">The mean of each.</param>
/// <param name="Unmixing">Components by channels.</param>
/// <param name="Mixing">Channels by components.</param>
internal sealed record Decomposition(int[] Channels, double[] Mean, double[,] Unmixing, double[,] Mixing)
{
    /// <param name="projector">The model, laid over a recording.</param>
    /// <param name="factorOf">What the other program's values of a channel are, as a multiple of the file's.</param>
    public static Decomposition Of(Projector projector, Func<int, double> factorOf)
    {
        var (mean, unmixing, mixing) = (projector.Model.Mean, projector.Model.Unmixing, projector.Model.Mixing);
        int[] order = [.. Enumerable.Range(0, mean.Length).OrderBy(index => projector.Channels[index])];
        int[] channels = [.. order.Select(index => projector.Channels[index])];
        double[] factors = [.. channels.Select(factorOf)];
        var components = projector.Model.ComponentCount;
        return new(
            channels,
            [.. order.Select((index, place) => mean[index] * factors[place])],
            Matrix(components, order.Length, (row, column) => unmixing[row, order[column]] / factors[column]),
            Matrix(order.Length, components, (row, column) => mixing[order[row], column] * factors[row]));
    }

    public static double[,] Matrix(int rows, int columns, Func<int, int, double> entry)
    {
        var matrix = new double[rows, columns];
        for (var index = 0; index < matrix.Length; index++)
        {
            matrix[index / columns, index % columns] = entry(index / columns, index % columns);
        }

        return matrix;
    }
}
