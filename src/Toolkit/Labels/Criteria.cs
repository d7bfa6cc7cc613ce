using static WaveletIca.Toolkit.Wording;

namespace WaveletIca.Toolkit.Labels;

/// <summary>
/// A test of one measure. Its score runs in a straight line from 0 at <paramref name="Fails"/> to 1 at
/// <paramref name="Passes"/>, and is 0 where the measure cannot be had.
/// </summary>
/// <param name="Measure">What is measured.</param>
/// <param name="Fails">A value that is usual for the brain.</param>
/// <param name="Passes">A value that is usual for the artefact.</param>
/// <param name="Says">The measure in plain words, or null if it is not worth telling.</param>
internal sealed record Criterion(
    Func<Features, double?> Measure, double Fails, double Passes, Func<Features, double, string?> Says)
{
    public double Score(Features features) =>
        Measure(features) is { } value && !double.IsNaN(value)
            ? Math.Clamp((value - Fails) / (Passes - Fails), 0, 1)
            : 0;

    public string? Reason(Features features) =>
        (Score(features) < Rules.Confident, Says(features, Measure(features)!.Value)) switch
        {
            (true, { } words) => $"in doubt: {words}",
            (_, var words) => words,
        };
}

/// <summary>Every threshold of the rules, with its reason.</summary>
internal static class Criteria
{
    /// <summary>What is not hum in the component goes with it, so hum must be the greater part.</summary>
    public static Criterion MostlyHum { get; } = new(
        f => f.Hum.Share, Fails: 0.3, Passes: 0.7,
        (f, share) => $"{Percent(share)} of its power is mains hum at {Number(f.Hum.Hertz)} Hz");

    /// <summary>The crests of noise fall at even intervals for about half of the time.</summary>
    public static Criterion RegularBeats { get; } = new(
        f => f.Course.Beats?.Regularity, Fails: 0.55, Passes: 0.8,
        (f, _) => $"{Number(f.Course.Beats!.PerMinute, "0")} regular beats a minute");

    /// <summary>
    /// A wave is regular too, but its crests stand one or two deviations high, and those of noise three.
    /// </summary>
    public static Criterion SharpBeats { get; } = new(
        f => f.Course.Beats?.Prominence, Fails: 2.5, Passes: 4,
        (_, height) => height < 4 ? "the beats hardly stand out" : null);

    /// <summary>What does not repeat with the beat may be brain signal.</summary>
    public static Criterion RepeatedBeat { get; } = new(
        f => f.Course.Beats?.Repeated, Fails: 0.1, Passes: 0.6,
        (_, share) => $"{Percent(share)} of its power repeats with each beat");

    /// <summary>A lead sees the heart from another side than the head does, so the two are never the same.</summary>
    public static Criterion FollowsEcg { get; } = new(
        f => f.Course.Ecg?.Correlation, Fails: 0.2, Passes: 0.7, (f, r) => Follows(f.Course.Ecg!.Channel, r));

    /// <summary>An EOG channel records the frontal lobes too, which reach about 0.4.</summary>
    public static Criterion FollowsEog { get; } = new(
        f => f.Course.Eog?.Correlation, Fails: 0.35, Passes: 0.65, (f, r) => Follows(f.Course.Eog!.Channel, r));

    /// <summary>Blinks all go one way. The brain's skewness is seldom over 0.5.</summary>
    public static Criterion OneSided { get; } = new(
        f => Math.Abs(f.Course.Skewness), Fails: 0.5, Passes: 1.5,
        (_, skewness) => $"peaks that go one way, as blinks do (skewness {Number(skewness)})");

    /// <summary>The eyes rest and then jump. Slow waves that come in bursts reach about 5.</summary>
    public static Criterion Sudden { get; } = new(
        f => f.Course.Jerk, Fails: 3, Passes: 7, (_, _) => "it rests and then jumps, as the eyes do");

    /// <summary>A wave's changes are as spiky as the wave itself, and a step's are far more so.</summary>
    public static Criterion Steps { get; } = new(
        f => (f.Course.Jerk + 3) / (f.Course.Kurtosis + 3), Fails: 0.8, Passes: 1.2,
        (_, ratio) => ratio < 1.2 ? "its swings may be slow waves" : null);

    /// <summary>With no map to go by, the steps must be plain.</summary>
    public static Criterion PlainSteps { get; } = Steps with
    {
        Fails = 2,
        Passes = 3.5,
        Says = (_, ratio) => ratio < 3.5 ? "its steps are not plain" : null,
    };

    /// <summary>Epileptic spikes are one-sided too, and often frontal, but they are over sooner than a blink.</summary>
    public static Criterion NoSpikes { get; } = new(
        f => f.Course.SpikeShare, Fails: 0.7, Passes: 0.4,
        (_, share) => share > 0.4 ? "many of its peaks are too brief for the eyes" : null);

    /// <summary>With no map to go by, one or two peaks could be anything.</summary>
    public static Criterion ManyBlinks { get; } = new(
        f => f.Course.Blinks, Fails: 1, Passes: 4,
        (_, count) => $"{Count((long)count, "peak")} with the length of a blink");

    /// <summary>Pops and spikes are shorter than blinks, and movements longer or two-sided.</summary>
    public static Criterion MostlyBlinks { get; } = new(
        f => f.Course.BlinkShare, Fails: 0.4, Passes: 0.7,
        (_, share) => share < 0.7 ? "many of its peaks have other shapes" : null);

    /// <summary>After the high-pass, a brain component has up to half of its power below 5 Hz.</summary>
    public static Criterion Slow { get; } = new(
        f => f.Bands.SlowShare, Fails: 0.4, Passes: 0.6, (_, share) => $"{Percent(share)} of its power is below 5 Hz");

    /// <summary>The smaller parts of an eye movement come with the forehead's muscles.</summary>
    public static Criterion PartlySlow { get; } = Slow with { Fails = 0.25, Passes = 0.4 };

    /// <summary>A lid's field changes shape as it moves, so one component seldom holds all of a blink.</summary>
    public static Criterion MovesWithBlinks { get; } = new(
        f => f.DuringBlinks?.Repeated, Fails: 0.04, Passes: 0.14,
        (_, share) => $"it moves with the blinks, which explain {Percent(share)} of its power around them");

    /// <summary>The mean of slow noise reaches three times its expected power about once in a hundred.</summary>
    public static Criterion BeyondChance { get; } = new(
        f => f.DuringBlinks?.OverChance, Fails: 2, Passes: 4,
        (_, ratio) => ratio < 4 ? "the blinks are too few to be sure of that" : null);

    /// <summary>The brain answers a blink too, but far from the eyes.</summary>
    public static Criterion PeaksWhereBlinksDo { get; } = new(
        f => f.WhereBlinksAre, Fails: 0.7, Passes: 0.95, (f, _) => $"strongest at {f.Map.Strongest}");

    /// <summary>No artefact has an alpha peak. Chance gives one of up to 3 dB.</summary>
    public static Criterion NoAlpha { get; } = new(
        f => f.Bands.AlphaPeak?.Decibels, Fails: 6, Passes: 3,
        (f, height) =>
            height > 3 ? $"a peak near {Number(f.Bands.AlphaPeak!.Value.Hertz, "0")} Hz may be brain" : null);

    /// <summary>With few channels some alpha stays with the blinks, and may peak although it is a small part.</summary>
    public static Criterion LittleAlpha { get; } = new(
        f => f.Bands.AlphaShare, Fails: 0.2, Passes: 0.1,
        (_, share) => share > 0.1 ? $"{Percent(share)} of its power is from 8 to 13 Hz, and may be brain" : null);

    /// <summary>The brain's spectrum falls with a slope of −0.7 or steeper. White noise has 0.</summary>
    public static Criterion FlatSpectrum { get; } = new(
        f => f.Bands.Slope, Fails: -0.7, Passes: -0.1,
        (_, slope) => $"its power hardly falls from 7 to 45 Hz (slope {Number(slope, "0.0")})");

    /// <summary>A muscle's spectrum rises towards a hump above 20 Hz, and an electrode's noise does not.</summary>
    public static Criterion RisingSpectrum { get; } = new(
        f => f.Bands.Slope, Fails: 0, Passes: 0.3,
        (_, slope) => $"its power rises from 7 to 45 Hz (slope {Number(slope, "0.0")})");

    /// <summary>
    /// A flat spectrum or a lone channel marks an artefact only among components that are not like that.
    /// </summary>
    public static Criterion BrainAround { get; } = new(
        f => f.BrainLikeShare, Fails: 0.1, Passes: 0.3,
        (_, share) => share < 0.3 ? "few of the other components look like brain signal" : null);

    /// <summary>A fit with fewer rows than weights makes focal, spiky components out of anything.</summary>
    public static Criterion EnoughRows { get; } = new(
        f => f.RowsPerWeight, Fails: 0, Passes: 1,
        (_, rows) => rows < 1 ? "the recording is short for so many components" : null);

    /// <summary>The eyes lie in front of every electrode, so their field is largest at the nearest.</summary>
    public static Criterion PeaksAtTheEyes { get; } = new(
        f => f.Map.AtTheEyes, Fails: 0.7, Passes: 0.95, (f, _) => $"strongest at {f.Map.Strongest}");

    /// <summary>A source in the brain lies deeper than the eyes, and its field is wider.</summary>
    public static Criterion Frontal { get; } = new(f => f.Map.FrontOverRest, Fails: 3, Passes: 5, FrontOverRest);

    /// <summary>Without the shape of blinks, the map must say more.</summary>
    public static Criterion SteeplyFrontal { get; } = Frontal with { Fails = 4, Passes = 7 };

    /// <summary>A sideways glance reaches back along the temples.</summary>
    public static Criterion MostlyFrontal { get; } = Frontal with { Fails = 2.5, Passes = 4 };

    /// <summary>A glance turns both corneas to one side.</summary>
    public static Criterion Sideways { get; } = new(
        f => f.Map.Opposition, Fails: 0.1, Passes: 0.4,
        (_, _) => "opposite signs by the two eyes, as in a sideways glance");

    /// <summary>A muscle lies outside the skull, right under a few electrodes.</summary>
    public static Criterion Focal { get; } = new(
        f => f.Map.Focus, Fails: 0.5, Passes: 0.75,
        (f, share) => $"{Percent(share)} of its map lies in a few channels, most in {f.Map.Strongest}");

    /// <summary>Without a place to go by, the map must say more.</summary>
    public static Criterion SharplyFocal { get; } = Focal with { Fails = 0.75, Passes = 0.9 };

    /// <summary>
    /// The muscles lie around the rim of the scalp, and none under C3, Fz or Pz, which are halfway down.
    /// </summary>
    public static Criterion AtTheRim { get; } = new(
        f => f.Map.FromTheTop, Fails: 0.5, Passes: 0.8,
        (_, depth) => depth < 0.8 ? "few muscles lie so high on the head" : null);

    /// <summary>A channel that measures something else lies alone by nature.</summary>
    public static Criterion AtAnElectrode { get; } = new(
        f => f.Map.IsAtAnElectrode ? 1 : 0, Fails: 0, Passes: 1, (_, _) => null);

    /// <summary>
    /// The skull spreads any source in the brain over its neighbours, if only by a sixth under a sparse cap.
    /// </summary>
    public static Criterion OneChannel { get; } = new(
        f => f.Map.Isolation, Fails: 0.25, Passes: 0.1,
        (f, share) => $"it lies in {f.Map.Strongest} alone: the next channel has {Percent(share)} of that weight");

    /// <summary>So little in the others is a fault, whatever the shape in time.</summary>
    public static Criterion WhollyOneChannel { get; } = OneChannel with { Fails = 0.12, Passes = 0.05 };

    /// <summary>Even with few electrodes, the eyes reach a second one.</summary>
    public static Criterion NotOneChannel { get; } = new(
        f => f.Map.RunnerUp, Fails: 0.1, Passes: 0.18,
        (f, _) => $"strongest at {f.Map.Strongest}");

    /// <summary>An electrode's pops are steps too, but a glance shows about equally on the two sides.</summary>
    public static Criterion SeveralChannels { get; } = NotOneChannel with { Fails = 0.3, Passes = 0.55 };

    /// <summary>Bursts of a rhythm reach an excess kurtosis of about 4.</summary>
    public static Criterion Pops { get; } = new(
        f => f.Course.Kurtosis, Fails: 4, Passes: 10,
        (_, kurtosis) => $"rare large jumps (excess kurtosis {Number(kurtosis, "0")})");

    private static string Follows(string channel, double r) => $"it follows {channel} (|r| = {Number(r, "0.00")})";

    private static string FrontOverRest(Features features, double ratio) =>
        $"{(ratio < 100 ? Number(ratio, "0") : "over 100")} times as strong by the eyes as behind the forehead";
}
