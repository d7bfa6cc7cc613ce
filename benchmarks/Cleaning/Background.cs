using WaveletIca.Toolkit;

namespace WaveletIca.Benchmarks;

/// <summary>
/// A real recording to add artefacts to. It has artefacts of its own, so only a part of it is taken for brain signal:
/// the components whose maps are those of one dipole inside the head. The rules have no say in that.
/// </summary>
internal sealed record Background(Eeg Eeg, Part[] Brain)
{
    /// <summary>The other components are turned down to the size of the median one, or they would swamp ours.</summary>
    public static Background Of(string path)
    {
        using var recording = Recording.Open(path);
        var (eeg, model) = (Eeg.Read(path), recording.Separate(new() { HighPass = 1 }).Model);
        var (maps, courses) = (Eeg.Columns(model.Mixing), Eeg.Columns(model.Transform(recording.Read())));
        var (variances, dipoles) = (model.ExplainedVariance, new Dipoles(eeg.Names));
        var byOrigin = Enumerable.Range(0, maps.Length).ToLookup(i => dipoles.IsFromTheBrain(maps[i]));
        double Gain(int i) => Math.Min(1, Math.Sqrt(variances[variances.Length / 2] / variances[i]));
        Part Scaled(int i, double gain) => new(ComponentKind.Other, maps[i].Times(gain), courses[i]);

        return new(
            eeg.Plus(byOrigin[false].Select(i => Scaled(i, Gain(i) - 1))),
            [.. byOrigin[true].Select(i => Scaled(i, 1))]);
    }
}
