using static WaveletIca.Toolkit.Wording;

namespace WaveletIca.Toolkit.Report;

/// <summary>A sentence or two about a fit. A warning names something to distrust.</summary>
internal sealed record Finding(bool IsWarning, string Text);

/// <summary>How far a fit can be trusted, in the words that the report and the terminal share.</summary>
internal static class Verdict
{
    public const string Reliable = "reliable";
    public const string Uncertain = "uncertain";
    public const string NotChecked = "not checked";
    public const string Confused = "cannot be told apart";

    /// <summary>A component with so small a standard error lacks only its stability to be reliable.</summary>
    private const double SmallError = 0.1;

    /// <summary>The findings, of which the first says whether the fit converged.</summary>
    public static IReadOnlyList<Finding> Of(IcaModel model) => [.. OnTheFit(model), .. OnTheComponents(model)];

    /// <summary>A word or two for each component.</summary>
    public static string[] Reliabilities(IcaModel model)
    {
        var measured = model.Diagnostics.Stability is not null;
        return [.. model.Diagnostics.NearGaussian.Zip(model.Diagnostics.Reliable, model.Diagnostics.StandardErrors)
            .Select(each => each switch
            {
                (true, _, _) => Confused,
                (_, true, _) => Reliable,
                (_, _, <= SmallError) when !measured => NotChecked,
                _ => Uncertain,
            })];
    }

    private static IEnumerable<Finding> OnTheFit(IcaModel model)
    {
        var diagnostics = model.Diagnostics;
        var iterations = Count(model.Iterations, "iteration");
        var ending = model.StopReason == StopReason.Stalled ? "stalled after" : "reached its limit of";
        yield return model.Converged
            ? new(false, $"The fit converged in {iterations}.")
            : new(true, $"The fit did not converge: it {ending} {iterations}. Treat the components as approximate.");

        yield return new(false, diagnostics.Evidence switch
        {
            IcaEvidence.RowsAndBands => "Evidence: rows and bands, that is, the sources' laws, spectra and loudness.",
            IcaEvidence.MostlyRows =>
                "Evidence: mostly rows, that is, the sources' laws. Spectra and loudness count for little, since no "
                + "one mixing fits every band.",
            _ => "Evidence: rows, that is, the sources' laws alone.",
        });

        var constant = diagnostics.ConstantChannels.Select(channel => model.ChannelNames[channel]).ToArray();
        if (constant.Length > 0)
        {
            yield return new(false, $"Constant, and so left out of the fit: {List(constant)}.");
        }

        var varying = model.ChannelCount - constant.Length;
        if (diagnostics.Rank < varying)
        {
            var cause = diagnostics.Rank >= diagnostics.SampleCount - 1
                ? $"{Count(diagnostics.SampleCount, "row")} can span no more"
                : "some are sums of others, as after an average reference or when a channel is copied";
            yield return new(false, $"The {varying} channels have rank {diagnostics.Rank}: {cause}.");
        }

        if (model.ComponentCount < diagnostics.Rank)
        {
            yield return new(
                false,
                $"Kept {model.ComponentCount} of {diagnostics.Rank} dimensions, with about "
                + $"{Percent(model.ExplainedVariance.Sum())} of the variance. Cleaning leaves the rest as it is.");
        }

        if (model.Options.Method is IcaMethod.Pairwise or IcaMethod.Joint)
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

        if (Rated(Confused) is { Length: > 0 } confused)
        {
            var others = model.Options.Method is IcaMethod.Auto or IcaMethod.Bands
                ? "and neither spectrum nor loudness sets them apart"
                : "and this method does not go by spectrum or loudness";
            yield return new(
                true,
                $"{Components(confused)} cannot be told apart: they are too close to Gaussian, {others}. Any mixture "
                + "of them fits as well.");
        }

        if (Rated(Uncertain) is { Length: > 0 } uncertain)
        {
            yield return new(
                true,
                $"{Components(uncertain)} may be partly mixed with others: other rows of the same kind would not give "
                + "quite the same. More rows, or fewer components, would help.");
        }

        if (Rated(NotChecked) is { Length: > 0 } notChecked)
        {
            yield return new(
                false,
                $"{Components(notChecked)} may be reliable, but on a recording like this one a small standard error "
                + "does not show it. Stability would, and was not measured: separate measures it by default.");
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
