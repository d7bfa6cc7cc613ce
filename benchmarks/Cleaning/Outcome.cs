using WaveletIca.Toolkit;

namespace WaveletIca.Benchmarks;

/// <summary>A component's label beside what the component is made of.</summary>
/// <param name="Label">What the rules said.</param>
/// <param name="Truth">
/// What is over half of its power above 1 Hz: a kind of added artefact, or Other for the brain. Null if nothing is.
/// </param>
/// <param name="IsDecoy">Whether it is of the brain, and more simulated than real.</param>
/// <param name="HasPlaces">Whether the recording told where its electrodes were.</param>
internal sealed record Outcome(ComponentLabel Label, ComponentKind? Truth, bool IsDecoy, bool HasPlaces)
{
    public static Outcome[] Of(Draw draw, IcaModel model, IReadOnlyList<ComponentLabel> labels)
    {
        double[] Fast(double[] values) => values.Above(1 / draw.Eeg.Rate);
        Part[] Filtered(Part[] parts) => [.. parts.Select(part => part with { Course = Fast(part.Course) })];
        var (added, real, unmixing) = (Filtered(draw.Added), Filtered(draw.RealBrain), model.Unmixing);
        var sources = Eeg.Columns(model.Transform(Eeg.Rows(draw.Eeg.Channels[..model.ChannelCount])));
        return [.. labels.Select(label =>
        {
            double Power(IEnumerable<Part> parts, ComponentKind kind)
            {
                var sum = new double[draw.Eeg.Length];
                foreach (var part in parts.Where(part => part.Kind == kind))
                {
                    Waves.AddTo(sum, part.Map.Select((x, i) => x * unmixing[label.Component, i]).Sum(), part.Course);
                }

                return sum.Power();
            }

            var (power, kind) = Enum.GetValues<ComponentKind>().Max(kind => (Power([.. added, .. real], kind), kind));
            var truth = 2 * power > Fast(sources[label.Component]).Power() ? kind : (ComponentKind?)null;
            var isDecoy = truth == ComponentKind.Other && 2 * Power(added, kind) > power;
            return new Outcome(label, truth, isDecoy, draw.HasPlaces);
        })];
    }
}
