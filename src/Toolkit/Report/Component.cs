namespace WaveletIca.Toolkit.Report;

/// <summary>What a model says of one component. Its index counts from 0.</summary>
internal sealed record Component(int Index, double Variance, double StandardError, string Reliability, Weights Weights)
{
    public static IEnumerable<Component> AllOf(IcaModel model)
    {
        var (mixing, variances, errors) = (model.Mixing, model.ExplainedVariance, model.Diagnostics.StandardErrors);
        return Verdict.Reliabilities(model).Select((reliability, i) =>
            new Component(i, variances[i], errors[i], reliability, new Weights(model, mixing, i)));
    }
}
