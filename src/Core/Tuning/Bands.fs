// The numbers that steer a fit on rows with an order in time.
namespace WaveletIca.Core.Tuning

/// The look for an order in time.
module internal Order =
    /// A glimpse has this many runs on each side of its middle one, as a recording's middle can be unlike the rest.
    let runsASide: int = 2
    /// Memory is tested over so many lags: short for a broad spectrum, long for a sharp one or for loudness.
    let lags: int[] = [| 1; 8; 64 |]
    /// In deviations. Every source is tested six ways, and a false alarm costs time.
    let beyondChance: float = 5.0
    /// Values are cut off at this many deviations.
    let cutOff: float = 3.0
    /// Fewer rows give each of sixteen bands too few coefficients to have a scale.
    let leastRows: int = 256

/// The scale of a coefficient.
module internal Scales =
    /// The mean that fades over this many times follows slow changes of loudness,
    let farReach: float = 64.0
    /// and this one quick ones.
    let nearReach: float = 8.0
    /// Added to every energy, of a source of variance 1, so that digital silence has a scale.
    let leastEnergy: float = 1e-10
    /// The degrees of freedom of the Student law under which blends are fitted: a lone burst must not rule them.
    let tails: float = 8.0
    /// Sweeps of coordinate descent on a blend's nine weights, which are strongly correlated.
    let sweeps: int = 40
    /// A weight keeps this share of itself in one pass, so that it can come back.
    let leastKept: float = 0.03
    /// So many coefficients are enough to fit nine weights,
    let witnesses: int = 8192
    /// but at least one time in this many is taken, so that rare loud passages are among them.
    let sparsestWitnesses: int = 8
    /// The passes that a blend needs before its scales are of use.
    let warmingPasses: int = 2

/// The bands' view.
module internal Bands =
    /// A chunk holds about this many values, so that its three copies take a few tens of megabytes,
    let chunkValues: int = 2_000_000
    /// but at least the rows that give each of the finest bands a mean,
    let leastChunkRows: int = 8192
    /// and no more than these, over which the spectrum of a sound has changed.
    let mostChunkRows: int = 32_768
    /// Coefficients are kept up to this many, and beyond it made again on each pass.
    let keptValues: int64 = 8_000_000L
    /// The depth is chosen on so many runs,
    let trialRuns: int = 2
    /// of this length,
    let trialRunRows: int = 8192
    /// of this many sources, which costs less than a pass and seldom changes the choice.
    let trialSources: int = 8
    /// A piece fades over this many times, which is the length of one wavelet,
    let fadedTimes: int = 1
    /// but over no more than this share of itself at each end.
    let fadedOneIn: int = 8
    /// A band with less of a source's energy holds only the rounding of single precision.
    let leastBandEnergy: float = 1e-7
    /// A band's content is its own if differences scale it to within this factor of what its frequencies give.
    let ownShare: float = 0.8
    /// A shallower depth is tried only if it leaves this many bands that count.
    let enoughBands: int = 12
    /// With fewer that count, a band has no neighbours to take a scale from.
    let leastBands: int = 4
    /// A depth must leave a typical segment this many times, or its ends would be most of it,
    let leastSegmentTimes: int = 4
    /// and the recording this many, for a band's mean.
    let leastTimes: int = 32
    /// Coefficients over their scales have smooth laws, which sixteen cells describe,
    let scoreLevel: int = 4
    /// and this many of them estimate.
    let scoreValues: int = 16_384
    /// Below this energy over all the other sources, a coefficient lies in a silence that they share.
    let quietEnergy: float = 1e-3
    /// Chance alone gives a strip a misfit up to this, which costs it no weight.
    let mostMisfit: float = 1.5
    /// Bands with a small share are read again only once some source has moved this far.
    let nearby: float = 0.15
    /// The rows' noise is measured on so many stretches: more would be shorter than the memory of slow sources.
    let stretches: int = 32
    /// This share of the noise of independent rows is added to it, as a measured variance can be near 0.
    let modelNoise: float = 0.1
    /// The bands lead on an excerpt of this many rows,
    let excerptRows: int = 32_768
    /// or this many for each source,
    let excerptRowsPerSource: int = 1024
    /// in so many runs.
    let excerptRuns: int = 4

/// Steps on the rows and the bands together.
module internal Combined =
    /// A gain allows for at most this share of the last step being left, so it grows by no more than half.
    let mostLeft: float = 0.33
    /// A pair that swings back and forth is slowed down to this,
    let leastGain: float = 0.1
    /// and one that creeps is sped up to this. Beyond 2 a step that was right would diverge.
    let mostGain: float = 2.0
    /// The longest step of one source. There is no line search, so it is shorter than the rows' own.
    let longest: float = 0.4
    /// The largest of many entries is by chance this many times a typical one.
    let worstEntry: float = 4.0
    /// The rows count for this share while the bands lead: enough to hold pairs on which the bands are silent.
    let ledShare: float = 0.03
    /// The lead ends at this residual,
    let leadTolerance: float = 0.5
    /// and the last steps at this, which adds a few hundredths to the variance.
    let tolerance: float = 0.2
    /// The tolerance rises by this share at each step, since fresh scales keep moving the solution.
    let leniency: float = 0.1
    /// By then it has risen sevenfold.
    let mostSteps: int = 60
    /// Two unmixings with no larger leak between them have the same sources.
    let sameSources: float = 0.1
    /// While the sources change, the rows' noise is measured again after so many steps.
    let noiseEvery: int = 4
    /// The misfit has levelled off when a step leaves this share of it,
    let levelling: float = 0.85
    /// and the step before it left this, since a fast fall can pause for one step where two sources are half turned;
    let slowing: float = 0.65
    /// unless it is above this, when the sources are still mixed.
    let farMisfit: float = 20.0
    /// Below this misfit one matrix unmixes every band. Real EEG stays above it.
    let fitting: float = 2.2
    /// The rows' likelihood may lose this many times what their own answer had gained by chance,
    let mostLoss: float = 1.0
    /// plus this over the number of other sources, as the gain of few pairs is itself noisy;
    let lossOfFew: float = 8.0
    /// and this many times as much where the bands fit.
    let fittingLoss: float = 4.0
    /// Otherwise the bands' share is this many times the chance gain of one source, in nats a row: the more the rows
    /// overfit, the more a second view does for rows that were not seen.
    let sharePerOptimism: float = 14.0
    /// A larger share would bring in the bands' own bias,
    let mostShare: float = 0.1
    /// and a smaller one changes nothing, so it is not paid for.
    let leastShare: float = 0.004
