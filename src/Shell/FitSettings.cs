using Microsoft.FSharp.Core;
using WaveletIca.Core;

namespace WaveletIca;

/// <summary>Checks options and turns them into the core's settings.</summary>
internal static class FitSettings
{
    public static Settings From(IcaOptions options, int channels)
    {
        Check(options);
        Require(
            options.ChannelNames is null || (options.ChannelNames.Count == channels && !options.ChannelNames.Contains(null)),
            $"ChannelNames must have one name for each of the {channels} channels.");
        Require(
            options.ChannelUnits is null
                || (options.ChannelUnits.Count == channels && !options.ChannelUnits.Contains(null)),
            $"ChannelUnits must have one unit for each of the {channels} channels, empty where it is not known.");
        Require(
            options.TrueMixing is null || options.TrueMixing.GetLength(0) == channels,
            $"TrueMixing must have one row for each of the {channels} channels.");
        Require(
            options.RoundingVariance is null || options.RoundingVariance.Count == channels,
            $"RoundingVariance must have one value for each of the {channels} channels.");

        var dimensions = options switch
        {
            { Components: { } count } => Dimensions.NewExactly(count),
            { VarianceShare: { } share } => Dimensions.NewShareOfVariance(share),
            _ => Dimensions.FullRank,
        };

        return new Settings(
            (Method)options.Method,
            OptionModule.OfNullable((int?)options.Wavelet),
            OptionModule.OfNullable(options.Level),
            OptionModule.OfNullable(options.Precision),
            OptionModule.OfNullable(options.Smoothness),
            options.Restarts,
            dimensions,
            options.Seed,
            OptionModule.OfNullable(options.MaxIterations),
            options.TrueMixing is null ? null : FSharpOption<double[,]>.Some(options.TrueMixing),
            OptionModule.OfObj(options.RoundingVariance?.ToArray()),
            OptionModule.OfObj(options.ChannelUnits?.ToArray()),
            options.MeasureStability);
    }

    /// <summary>The starts of the segments after the first, ascending.</summary>
    public static int[] Starts(IcaOptions options) =>
        options.SegmentStarts is { } starts ? [.. starts.Where(row => row > 0).Distinct().Order().Select(Row)] : [];

    private static int Row(long row) => (int)Math.Min(row, int.MaxValue);

    /// <summary>The checks that need no data, so that a caller can make them before reading any.</summary>
    public static void Check(IcaOptions options)
    {
        var joint = options.Method == IcaMethod.Joint;
        Require(Enum.IsDefined(options.Method), "Method must be Auto, Rows, Bands, Pairwise or Joint.");
        Require(options.Wavelet is null || Enum.IsDefined(options.Wavelet.Value), "Wavelet must be one of D2, D4, ... D20.");
        Require(options.Components is null or >= 1, "Components must be 1 or more.");
        Require(options.VarianceShare is null or (> 0 and <= 1), "VarianceShare must be above 0 and at most 1.");
        Require(options.Components is null || options.VarianceShare is null, "Set Components or VarianceShare, not both.");
        Require(options.Level is null or >= 1, "Level must be 1 or more: at level 0 every contrast is zero.");
        Require(options.Precision is null or (>= 1 and <= 20), "Precision must be from 1 to 20.");
        Require(joint || options.Level is null or <= 7, "Level must be from 1 to 7, except with the joint method.");
        Require(
            joint || (options.Level ?? 3) + (options.Precision ?? 0) <= 24,
            "Level and Precision must add up to at most 24, except with the joint method.");
        Require(options.Smoothness is null or > 0, "Smoothness must be above 0.");
        Require(options.Smoothness is null || options.Level is null, "Set Smoothness or Level, not both.");
        Require(options.Restarts >= 0, "Restarts must be 0 or more.");
        Require(
            joint || (options.Smoothness is null && options.Restarts == 0),
            "Smoothness and Restarts belong to the joint method. Choose that method, or leave them out.");
        Require(options.MaxIterations is null or >= 1, "MaxIterations must be 1 or more.");
        Require(options.Threads is null or >= 1, "Threads must be 1 or more.");
        Require(options.SegmentStarts?.All(row => row >= 0) ?? true, "SegmentStarts must be rows counted from 0.");
        Require(
            options.RoundingVariance?.All(variance => variance >= 0) ?? true, "RoundingVariance must be 0 or more.");
    }

    private static void Require(bool condition, string message)
    {
        if (!condition)
        {
            throw new ArgumentException(message);
        }
    }
}
