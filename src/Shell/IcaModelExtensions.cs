namespace WaveletIca;

/// <summary>
/// <see cref="IcaModel.Transform"/> and <see cref="IcaModel.Remove"/> for each other form of rows that
/// <see cref="Ica"/> fits. The result has the form that was given, and is computed in double precision.
/// </summary>
/// <remarks>They are extensions so that a call whose argument has no type of its own still means double[,].</remarks>
public static class IcaModelExtensions
{
    /// <summary>The sources of some rows. A row with NaN gives NaN.</summary>
    /// <param name="model">The model.</param>
    /// <param name="samples">Rows of one value for each channel.</param>
    /// <returns>Rows of one value for each component.</returns>
    /// <exception cref="IcaException">The rows do not have one value for each channel.</exception>
    public static float[,] Transform(this IcaModel model, float[,] samples) => Sources(model).Of(samples);

    /// <inheritdoc cref="Transform(IcaModel, float[,])"/>
    public static double[][] Transform(this IcaModel model, double[][] samples) => Sources(model).Of(samples);

    /// <inheritdoc cref="Transform(IcaModel, float[,])"/>
    public static float[][] Transform(this IcaModel model, float[][] samples) => Sources(model).Of(samples);

    /// <inheritdoc cref="Transform(IcaModel, float[,])"/>
    public static double[] Transform(this IcaModel model, ReadOnlySpan<double> samples) => Sources(model).Of(samples);

    /// <inheritdoc cref="Transform(IcaModel, float[,])"/>
    public static float[] Transform(this IcaModel model, ReadOnlySpan<float> samples) => Sources(model).Of(samples);

    /// <summary>The sources of any number of rows, computed block by block each time that they are read.</summary>
    /// <inheritdoc cref="Transform(IcaModel, float[,])"/>
    public static IRowSource Transform(this IcaModel model, IRowSource samples) => Sources(model).Of(samples);

    /// <summary>The rows less what some components add to them. All else stays, modelled or not.</summary>
    /// <param name="model">The model.</param>
    /// <param name="samples">Rows of one value for each channel.</param>
    /// <param name="components">The components to remove, counted from 0.</param>
    /// <returns>Rows of one value for each channel.</returns>
    /// <exception cref="IcaException">The rows do not have one value for each channel.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The model has no such component.</exception>
    public static float[,] Remove(this IcaModel model, float[,] samples, params IEnumerable<int> components) =>
        Without(model, components).Of(samples);

    /// <inheritdoc cref="Remove(IcaModel, float[,], IEnumerable{int})"/>
    public static double[][] Remove(this IcaModel model, double[][] samples, params IEnumerable<int> components) =>
        Without(model, components).Of(samples);

    /// <inheritdoc cref="Remove(IcaModel, float[,], IEnumerable{int})"/>
    public static float[][] Remove(this IcaModel model, float[][] samples, params IEnumerable<int> components) =>
        Without(model, components).Of(samples);

    /// <inheritdoc cref="Remove(IcaModel, float[,], IEnumerable{int})"/>
    public static double[] Remove(
        this IcaModel model, ReadOnlySpan<double> samples, params IEnumerable<int> components) =>
        Without(model, components).Of(samples);

    /// <inheritdoc cref="Remove(IcaModel, float[,], IEnumerable{int})"/>
    public static float[] Remove(
        this IcaModel model, ReadOnlySpan<float> samples, params IEnumerable<int> components) =>
        Without(model, components).Of(samples);

    /// <summary>Any number of rows less some components, computed block by block each time they are read.</summary>
    /// <inheritdoc cref="Remove(IcaModel, float[,], IEnumerable{int})"/>
    public static IRowSource Remove(this IcaModel model, IRowSource samples, params IEnumerable<int> components) =>
        Without(model, components).Of(samples);

    private static RowMap Sources(IcaModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return new(model.ChannelCount, model.ComponentCount, model.Transform);
    }

    private static RowMap Without(IcaModel model, IEnumerable<int> components)
    {
        ArgumentNullException.ThrowIfNull(model);
        var chosen = model.Chosen(components);
        return new(model.ChannelCount, model.ChannelCount, rows => model.Remove(rows, chosen));
    }
}
