namespace WaveletIca.Toolkit.Report;

/// <summary>What a model says of one component. Its index counts from 0.</summary>
internal sealed record Component(
    int Index, double Variance, double StandardError, double? Stability, string Reliability, Weights Weights)
{
    public static IEnumerable<Component> AllOf(IcaModel model)
    {
        var (mixing, variances) = (model.Mixing, model.ExplainedVariance);
        var (errors, stability) = (model.Diagnostics.StandardErrors, model.Diagnostics.Stability);
        return Verdict.Reliabilities(model).Select((reliability, i) =>
            new Component(i, variances[i], errors[i], stability?[i], reliability, new Weights(model, mixing, i)));
    }
}
