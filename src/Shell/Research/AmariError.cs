using WaveletIca.Core;

namespace WaveletIca;

/// <summary>
/// How far an unmixing is from undoing a known mixing, whatever the order and signs of its outputs: 0 when it is
/// perfect, and at most 100.
/// </summary>
public static class AmariError
{
    /// <summary>The error of an unmixing whose outputs have unit variance, as those of a model do.</summary>
    /// <param name="unmixing">Components × channels, such as <see cref="IcaModel.Unmixing"/>.</param>
    /// <param name="mixing">Channels × sources, with one source of unit variance for each component.</param>
    /// <returns>
    /// 100 T / (2d(d − 1)), where T sums Σ|p| / max|p| − 1 over the rows and columns of their product.
    /// </returns>
    /// <exception cref="IcaException">The shapes do not match, or a value is not finite.</exception>
    public static double Compute(double[,] unmixing, double[,] mixing)
    {
        Check(unmixing, mixing);
        return Amari.distance(Matrix.multiply(unmixing, mixing));
    }

    /// <summary>The error of any unmixing, after its outputs on the samples are brought to one scale.</summary>
    /// <param name="unmixing">Components × channels.</param>
    /// <param name="mixing">Channels × sources, with one source for each component.</param>
    /// <param name="samples">The mixed data, one row for each sample.</param>
    /// <param name="robust">Scale by the median absolute deviation, for sources that have no variance.</param>
    /// <returns>The error, from 0 to 100.</returns>
    /// <exception cref="IcaException">
    /// The shapes do not match, a value is not finite, or an output has no spread.
    /// </exception>
    public static double Compute(double[,] unmixing, double[,] mixing, double[,] samples, bool robust = false)
    {
        Check(unmixing, mixing);
        ArgumentNullException.ThrowIfNull(samples);
        Require.Matrix(samples, samples.GetLength(0), mixing.GetLength(0), "data", "a column for each channel");
        var error = robust ? Amari.robustError(unmixing, samples, mixing) : Amari.error(unmixing, samples, mixing);
        return double.IsFinite(error)
            ? error
            : throw new IcaException(
                IcaError.NoVariation, "An output has no spread on this data, so it cannot be scaled.");
    }

    private static void Check(double[,] unmixing, double[,] mixing)
    {
        ArgumentNullException.ThrowIfNull(unmixing);
        ArgumentNullException.ThrowIfNull(mixing);
        var (components, channels) = (unmixing.GetLength(0), unmixing.GetLength(1));
        if (components < 2)
        {
            throw new IcaException(IcaError.TooFewChannels, "The Amari error needs at least two components.");
        }

        Require.Matrix(unmixing, components, channels, "unmixing matrix", "a row for each component");
        Require.Mixing(mixing, channels, components);
    }
}
