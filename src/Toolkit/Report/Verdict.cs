using static WaveletIca.Toolkit.Wording;

namespace WaveletIca.Toolkit.Report;

/// <summary>A sentence or two about a fit. A warning names something to distrust.</summary>
internal sealed record Finding(bool IsWarning, string Text);

/// <summary>How far a fit can be trusted, in the words that the report and the terminal share.</summary>
internal static class Verdict
{
    public const string Reliable = "reliable";
    public const string Uncertain = "uncertain";
    public const string NearGaussian = "near Gaussian";

    /// <summary>The standard error past which a component may hold a visible share of the others.</summary>
    private const double LargeError = 0.1;

    /// <summary>The findings, of which the first says whether the fit converged.</summary>
    public static IReadOnlyList<Finding> Of(IcaModel model) => [.. OnTheFit(model), .. OnTheComponents(model)];

    /// <summary>A word or two for each component.</summary>
    public static string[] Reliabilities(IcaModel model) =>
    [
        .. model.Diagnostics.NearGaussian.Zip(
            model.Diagnostics.StandardErrors,
            (gaussian, error) => gaussian ? NearGaussian : error <= LargeError ? Reliable : Uncertain),
    ];

    private static IEnumerable<Finding> OnTheFit(IcaModel model)
    {
        var diagnostics = model.Diagnostics;
        var iterations = Count(model.Iterations, "iteration");
        var ending = model.StopReason == StopReason.Stalled ? "stalled after" : "reached its limit of";
        yield return model.Converged
            ? new(false, $"The fit converged in {iterations}.")
            : new(true, $"The fit did not converge: it {ending} {iterations}. Treat the components as approximate.");

        var constant = diagnostics.ConstantChannels.Select(channel => model.ChannelNames[channel]).ToArray();
        if (constant.Length > 0)
        {
            yield return new(false, $"Constant, and so left out of the fit: {List(constant)}.");
        }

        var varying = model.ChannelCount - constant.Length;
        if (diagnostics.Rank < varying)
        {
            yield return new(
                false,
                $"The {varying} channels have rank {diagnostics.Rank}: some are sums of others, as after an average "
                + "reference or when a channel is copied.");
        }

        if (model.ComponentCount < diagnostics.Rank)
        {
            yield return new(
                false,
                $"Kept {model.ComponentCount} of {diagnostics.Rank} dimensions, with about "
                + $"{Percent(model.ExplainedVariance.Sum())} of the variance. Cleaning leaves the rest as it is.");
        }

        if (model.Options.Method != IcaMethod.Auto)
        {
            yield return new(false, "The standard errors are the default method's. This method's own are larger.");
        }

        if (diagnostics.RowsSetAside > 0)
        {
            yield return new(false, $"Set aside {Count(diagnostics.RowsSetAside, "row")} as outliers.");
        }
    }

    private static IEnumerable<Finding> OnTheComponents(IcaModel model)
    {
        var reliabilities = Reliabilities(model);
        int[] Rated(string word) => [.. Enumerable.Range(0, model.ComponentCount).Where(i => reliabilities[i] == word)];

        if (Rated(NearGaussian) is { Length: > 0 } gaussian)
        {
            yield return new(
                true,
                $"{Components(gaussian)} are too close to Gaussian and cannot be told apart: any mixture of them "
                + "fits as well.");
        }

        if (Rated(Uncertain) is { Length: > 0 } uncertain)
        {
            yield return new(
                true,
                $"{Components(uncertain)} may be partly mixed with others: the standard error is over "
                + $"{Percent(LargeError)}. More rows would help.");
        }

        if (model.Diagnostics.DependenceRemains)
        {
            yield return new(
                true,
                "Dependence remains between some components. They may be parts of one source, or grow loud together. "
                + "Delays and echoes cause it too, and cannot be undone: the mixing must be instantaneous.");
        }
    }
}
