using static WaveletIca.Integration.Recordings.Data;

namespace WaveletIca.Integration.Recordings;

/// <summary>A model takes its rows in every form that a fit does.</summary>
public class ModelUseTests
{
    private static readonly IcaModel Model = Ica.Fit(ToMatrix(X), new() { Components = 2 });

    [Fact]
    public void Every_form_of_rows_gives_what_a_matrix_gives()
    {
        // More rows than one batch, in values that single precision holds.
        var x = ToMatrix(Laplace(3, 90_000, 5).Map((_, _, value) => (float)value));
        double[] flat = [.. LazyMatrix.Entries(x)];
        var (singles, matrix) = (Narrow(flat), new float[90_000, 3]);
        Buffer.BlockCopy(singles, 0, matrix, 0, sizeof(float) * singles.Length);

        double[] sources = [.. LazyMatrix.Entries(Model.Transform(x))];
        Same(sources, Model.Transform(flat));
        Same(sources, Model.Transform(flat.Chunk(3).ToArray()).SelectMany(row => row));
        Same(sources, Model.Transform(LazyMatrix.Of(x)).ReadBlocks().SelectMany(block => block.ToArray()));
        Same(Narrow(sources), Model.Transform(singles));
        Same(Narrow(sources), Model.Transform(singles.Chunk(3).ToArray()).SelectMany(row => row));
        Same(Narrow(sources), Model.Transform(matrix).Cast<float>());

        double[] cleaned = [.. LazyMatrix.Entries(Model.Remove(x, 1))];
        Same(cleaned, Model.Remove(flat, 1));
        Same(cleaned, Model.Remove(flat.Chunk(3).ToArray(), 1).SelectMany(row => row));
        Same(cleaned, Model.Remove(LazyMatrix.Of(x), 1).ReadBlocks().SelectMany(block => block.ToArray()));
        Same(Narrow(cleaned), Model.Remove(singles, 1));
        Same(Narrow(cleaned), Model.Remove(singles.Chunk(3).ToArray(), 1).SelectMany(row => row));
        Same(Narrow(cleaned), Model.Remove(matrix, 1).Cast<float>());
    }

    [Fact]
    public void A_wrong_shape_or_component_is_refused_before_any_row_is_read()
    {
        Assert.Throws<IcaException>(() => Model.Transform(new double[4]));
        Assert.Throws<IcaException>(() => Model.Transform(new float[3, 2]));
        Assert.Throws<IcaException>(() => Model.Remove(new[] { new double[3], new double[2] }));
        Assert.Throws<IcaException>(() => Model.Transform(LazyMatrix.Of(new double[3, 2])));
        Assert.Throws<ArgumentOutOfRangeException>(() => Model.Remove(LazyMatrix.Of(new double[1, 3]), 2));
    }

    [Fact]
    public void A_call_with_no_type_of_its_own_still_means_a_matrix()
    {
        var transform = Model.Transform;
        Assert.IsType<Func<double[,], double[,]>>(transform);
        Assert.Throws<ArgumentNullException>(() => Model.Remove(null!, 0));
    }

    private static float[] Narrow(double[] values) => Array.ConvertAll(values, value => (float)value);

    private static void Same<T>(T[] expected, IEnumerable<T> actual) => Assert.True(expected.SequenceEqual(actual));
}
