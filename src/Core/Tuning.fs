/// Every number that steers a fit, with its reason. A residual is in standard errors; "one in n" is a share of 1 / n.
/// The benchmarks `accuracy`, `trust` and `speed` show what a change to one costs.
module internal WaveletIca.Core.Tuning

/// How passes use threads and memory.
module Work =
    /// Threads repay their start only when a pass has this many values.
    let leastForThreads: int64 = 60_000L
    /// Fitting a score takes about as long, for each bin, as a pass does over this many values.
    let valuesPerBin: int64 = 8L
    /// Looking for an order takes about as long, for each value, as a pass does over this many.
    let valuesPerLook: int64 = 4L
    /// A frame keeps its tiles up to this many values, and beyond it makes them again on each pass.
    let keptOfWhole: int64 = 2_000_000L
    /// A sample keeps more: it is passed over many times, and its rows lie far apart.
    let keptOfSample: int64 = 24_000_000L
    /// A part of the rows counts as such a sample up to this size.
    let mostSampleRows: int = 100_000
    /// Fewer blocks would not share out evenly among threads, so a smaller frame takes a tile as its block.
    let leastBlocks: int = 8
    /// Whitening is left to single precision only if it magnifies rounding by less than this.
    let mostFoldedGain: float = 30.0

/// What the whitening takes for signal. Variances are those of the correlation matrix, as shares of the largest.
module Rank =
    /// A variance below this is lost in the rounding of the covariance itself.
    let floor: float = 1e-14
    /// Below this a variance has few good digits, and a second pass measures it again.
    let illConditioned: float = 1e-9
    /// That pass magnifies no direction by more than it would one of this variance, which is pure rounding.
    let leastMagnified: float = 1e-16
    /// A sample with a variance below this has missed a dimension.
    let missedBySample: float = 1e-13
    /// A channel whose deviation is below this share of its mean varies only in its last bit.
    let constant: float = 1e-15
    /// Rounding noise counts up to this share of a channel's variance; a coarser lattice is a discrete signal.
    let mostNoise: float = 1e-3
    /// Enough rows to show the lattice of 16-bit values.
    let roundingRows: int = 2048
    /// Channels whose deviations differ by this factor are taken to be in different units.
    let unitsApart: float = 1000.0
    /// But not if they are at least this many,
    let leastInSpectrum: int = 12
    /// and neighbours never differ by this factor, as even the flank of a sharp line does not.
    let spectrumStep: float = 100.0

/// The two samples on which all but the last steps run.
module Samples =
    /// So few rows are refused, whatever the number of channels.
    let tooFewRows: int = 4
    /// The small sample: enough to tell a pair's minima apart,
    let leastRows: int = 4096
    /// and to estimate a covariance well,
    let rowsPerSource: int = 96
    /// and, times d², to find weak sources from a random start.
    let rowsPerSquare: float = 1.5
    /// The large sample halves the small one's errors.
    let largeFactor: int = 4
    /// A streamed recording's sample is a copy, which this keeps under 200 MB. The small sample takes a quarter.
    let mostValues: int = 24_000_000
    /// A sample is drawn only from more than this many times its size.
    let worthDrawing: float = 1.5
    /// Work on every pair of signals is costly, and gains nothing from more rows.
    let mostPairRows: int = 24_576
    /// A source that a sample missed is sought in rows beyond this squared radius, ten deviations,
    let rareSquare: float = 100.0
    /// plus this for each source, whose ordinary values add 1 on average.
    let rareSquarePerSource: float = 4.0
    /// Such rows add no more than this share to the sample.
    let rareOneIn: int = 4

/// How a source's score is estimated.
module Scores =
    /// Below 1, more cells go to the bulk and fewer to the tails, which real recordings repay.
    let usualScale: float = 0.7
    /// Keeps a placement from narrowing on a spike without end.
    let leastScale: float = 0.05
    /// Values are cut off here when a centre is taken, so that a tail does not drag it.
    let centreReach: float = 3.0
    /// A placement is kept while its centre is off by less than this many scales,
    let centreSlack: float = 0.3
    /// and its scale by less than this factor, so that the knots hold still.
    let scaleSlack: float = 1.6
    /// The most histograms spent on finding a placement in one round.
    let placingPasses: int = 3
    /// A row is quiet for a source when the others have under this share of a low but ordinary energy.
    let quietShare: float = 0.5
    /// Quiet rows are counted after all if the rest are fewer than this,
    let leastLoudRows: int = 40
    /// or than this share: the source is then itself the silent one.
    let loudOneIn: int = 50
    /// Counted rows with more variance than this show that quiet ones were left out.
    let loudVariance: float = 1.1
    /// The finest level leaves about three rows to a cell,
    let rowsPerCellLog2: float = 1.5
    /// but has at least the eight cells that several modes need.
    let leastFinest: int = 3
    /// More sources stop a level short of the finest, so that their histograms stay in the cache.
    let mostSourcesAtFinest: int = 16
    /// Most sources end below this level, and are spared the finer fits.
    let firstTriedLevel: int = 5
    /// An unmixing in d dimensions can line up any d rows, so a bend must be worth about as many,
    let stiffnessPerSource: float = 0.75
    /// up to a number beyond which true edges would be blunted.
    let mostStiffness: float = 12.0
    /// In rows: just enough to make the splines' system definite where cells are empty,
    let slopePenalty: float = 0.02
    /// and likewise the line's.
    let linePenalty: float = 0.01
    /// Noise counts about twice, because the unmixing adapts to the same rows as the score,
    let caution: float = 0.8
    /// and more at the fine levels, where a false detail does the most harm.
    let cautionPerLevel: float = 0.4
    /// From this level on, a spline is narrow enough for its detail to be judged place by place.
    let firstPlaceLevel: int = 4
    /// A place is a spline and this many on each side, which overlap it most.
    let placeReach: int = 2
    /// There are many places, so one must beat its noise this many times,
    let placeCaution: float = 4.0
    /// and hold this share of the information found so far.
    let leastPlaceShare: float = 0.15

/// Newton steps for fixed scores.
module Steps =
    /// The most steps in a fit, unless the caller says otherwise: several times what real EEG takes.
    let limit: int = 3000
    /// The past steps that L-BFGS keeps, as in Picard.
    let remembered: int = 7
    /// The longest step of one source: about a third of the way to the next source.
    let longest: float = 0.5
    /// The most points of a line search.
    let tries: int = 8
    /// A step may end on a rise of this share of its first descent. Below 1, the loss fell.
    let mostOvershoot: float = 0.6
    /// A retry keeps at least this share of the step, since the slope at its end can be wild.
    let leastShortening: float = 0.1
    /// A pair has met a wall if a step ends there on a rise of this many times the average pair's first descent.
    let wall: float = 10.0
    /// A step is remembered if the slope changed by this share of itself. Less would ask for a huge next step.
    let leastCurvature: float = 0.02
    /// Over the rows, the least curvature granted to a source: less could not be told from none,
    let leastExcessRows: float = 4.0
    /// and the most that this floor can be on very few rows.
    let mostLeastExcess: float = 0.1
    /// E[ψ y] is 1 for a true score, but one wild row can move it far; so it is held above this,
    let leastOwn: float = 0.25
    /// and below this,
    let mostOwn: float = 2.0
    /// or on SO(d), where it is taken from the curvature, below this.
    let mostOwnOnRotations: float = 1.5
    /// A change of an unmixing matrix below this is lost in single precision.
    let resolution: float = 3e-7

/// Rounds of fresh scores and steps.
module Rounds =
    /// A round cuts the residual to this share. More is wasted, as the next scores move the solution.
    let reduction: float = 0.2
    /// The bar for a settled round rises by this share each round: fine scores can chase noise for ever.
    let leniency: float = 0.5
    /// The last round may take this many times the steps of another.
    let lastRoundFactor: int = 4
    /// After a round of so few steps Newton's own step is good, and the memory is dropped.
    let stepsWithoutMemory: int = 2

/// The phases of the refinement.
module Phases =
    /// Where a phase stops that only prepares another: within the noise of its own rows.
    let looseResidual: float = 1.0
    /// Where one stops whose answer a search or a test of outliers will judge.
    let middleResidual: float = 0.5
    /// Weak sources emerge from flat ground, where the residual is small long before the end.
    let unresolvedResidual: float = 0.02
    /// A source is weak until its evidence is this many times what chance can give.
    let weakEvidence: float = 1.5
    /// Two cells: skew and tails, and no false minima from modes.
    let coarseLevel: int = 1
    /// The coarse phase takes at most this many rounds, and one more for each source.
    let coarseRounds: int = 15
    /// While the sources are still mixed, their scores change with every step.
    let stepsOnRotations: int = 2
    /// Eight cells, which show several modes but no edge.
    let middleLevel: int = 3
    /// The most rounds of each middle phase; a later one finishes the work.
    let middleRounds: int = 8
    /// By then the scores are steadier.
    let stepsOffRotations: int = 4
    /// The most rounds of fine scores on a sample.
    let roughRounds: int = 6
    /// The most rounds on all the rows, by when the bar has risen thirtyfold.
    let finalRounds: int = 60
    /// Enough steps in a round for the memory to pay.
    let finalSteps: int = 12
    /// The answer is settled when fresh scores give a residual below this,
    let finalResidual: float = 0.4
    /// plus this times log d, since the residual is the largest over all pairs.
    let finalResidualPerLog: float = 0.3
    /// While sources are unresolved the ground is flat, and a smaller residual still hides a gain.
    let finalUnresolved: float = 0.4
    /// The last steps go on to this, which adds a hundredth to the variance.
    let finalTolerance: float = 0.1
    /// Of the pairs of more sources a few always lag long after the rest, so the bars rise,
    let manySources: float = 32.0
    /// as this power of the number of sources.
    let slackPower: float = 0.75
    /// Among more sources the coarse phase narrows to the subspace of the weak ones.
    let mostWithoutDrift: int = 40
    /// The fewest steps in one subspace, since the first ones only find the scores.
    let leastDrift: int = 4
    /// The most steps in one subspace. A weak source can take dozens to emerge.
    let mostDrift: int = 80
    /// A first sample gives up sooner, since more rows draw a source out in fewer steps.
    let mostDriftOnSample: int = 12
    /// A source is still emerging while a step adds this share to its evidence.
    let emerging: float = 0.1
    /// The share of a step that the next carries on.
    let momentum: float = 0.5
    /// The coarse phase gives up when the evidence has not grown for this many rounds,
    let patience: int = 4
    /// and a drift, whose plateaus lengthen with its size, after one step for this many sources.
    let sourcesPerPatience: int = 6
    /// A new frame costs a few passes, which it repays once only this share of the sources is weak.
    let worthNarrowing: float = 0.875

/// The pair search.
module Search =
    /// D4,
    let taps: int = 4
    /// at this level, did best in the search,
    let level: int = 3
    /// and so coarse a table fits the first-level cache.
    let precision: int = 2
    /// Without the refinement the contrast itself must place the angle, which takes a fine table.
    let precisionAlone: int = 10
    /// Angles in a quarter turn: a true minimum is wider than their spacing.
    let angles: int = 16
    /// Halvings of that spacing, to a fifth of a degree.
    let halvings: int = 5
    /// A pair turns only to below this share of its contrast, so that sweeps end.
    let worthTurning: float = 0.99
    /// A local minimum is a candidate if it is within this factor of the lowest.
    let candidateRatio: float = 2.0
    /// Among so few sources every pair is scanned.
    let mostUnscreened: int = 4
    /// Among more, a pair is scanned if its dependence is this many deviations times log d.
    let suspicion: float = 0.8
    /// The most sweeps between two refinements,
    let sweeps: int = 8
    /// and without any.
    let sweepsAlone: int = 100
    /// The most searches on the small sample. The second seldom finds anything.
    let alternations: int = 3

/// Which rows are set aside. The edge is the radius that one Gaussian row in a thousand passes.
module Outliers =
    /// The normal quantile of one in a thousand.
    let edgeDeviations: float = 3.09
    /// In edges: a radius that ordinary tails seldom reach.
    let wellBeyond: float = 1.5
    /// In edges: beyond this a lone row is judged as a possible glitch.
    let veryFar: float = 4.0
    /// Beyond this radius rows would swamp the covariance, whether they come alone or in runs.
    let gross: float = 100.0
    /// The bulk is the sample less at most this share.
    let trimmedOneIn: int = 10
    /// The most times that it is trimmed.
    let trims: int = 12
    /// Trimming ends when a further turn would add only this share to the rows trimmed.
    let trimGrowthOneIn: int = 4
    /// Far rows that are more than this share are part of the data.
    let fewOneIn: int = 20
    /// Rows beyond the edge matter only if they are over thrice as many as a Gaussian's,
    let chanceOneIn: int = 300
    /// with this many to spare on a short recording.
    let chanceRows: int = 2
    /// The bulk's answer may leak this many standard errors of a large source into the others,
    let leakErrors: float = 3.0
    /// but no more than this share into each.
    let mostLeak: float = 0.1
    /// Among more sources a few rows can bias the answer, but not capture the search.
    let mostSourcesCaptured: int = 8
    /// Two answers differ if a pair's χ², of mean 2, passes this,
    let disagreement: float = 11.0
    /// plus this times the logarithm of the number of pairs.
    let disagreementPerLog: float = 4.0
    /// Sources with less dependence than this, in deviations, fit the model.
    let independent: float = 5.0
    /// The worst of many pairs is high by chance, so it counts by this share beside their sum.
    let worstPairWeight: float = 0.5
    /// If the bulk keeps less than this of some direction's spread, the far rows are a source's tail.
    let mildShrinkage: float = 0.5
    /// If less than this, they made the covariance, and the bulk gives a second start.
    let severeShrinkage: float = 0.25
    /// The rows among which padding is looked for,
    let repeatSample: int = 256
    /// which is this many times as common as any other row.
    let repeatLead: int = 5
    /// Padding is set aside only if it leaves enough rows for a fit.
    let leastRowsPerSource: int = 20
    /// Gross outliers can hide milder ones, so rows may be set aside this many times.
    let exclusions: int = 2

/// When the answer on differences between neighbouring rows is taken.
module Increments =
    /// The stretches on which noise is measured with no assumption of independent rows.
    let stretches: int = 16
    /// A difference has variance 2 (1 − ρ), so this asks for a correlation ρ of 0.75 between neighbours.
    let smoothVariance: float = 0.5
    /// An answer that differs from the rows' by more than this has found other sources.
    let mostLeak: float = 0.25
    /// The rows' equations must hold at it within this many times their noise,
    let withinNoise: float = 1.2
    /// plus this over the root of their number, as a sum of few is itself noisy.
    let withinNoiseOfFew: float = 1.5
    /// And its own noise must be below this share of theirs.
    let lessNoise: float = 0.8

/// The look for an order in time.
module Order =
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
module Scales =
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
module Bands =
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
module Combined =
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

/// What a fit says of its own result.
module Trust =
    /// The evidence against Gaussianity that one Gaussian source stays under,
    let chanceEvidence: float = 4.5
    /// and what each other adds, because a fit picks the directions that look least Gaussian.
    let chanceEvidencePerSource: float = 0.75
    /// Two sources differ in spectrum or loudness from this many deviations, since many pairs are tried,
    let unlike: float = 5.0
    /// and from up to this many more where bands are empty: their neighbours' coefficients foretell each other.
    let unlikeIfUncounted: float = 3.0
    /// Past this standard error a source may hold a visible share of the others.
    let largeError: float = 0.1
    /// The stability from which a source comes back from another recording of the same kind.
    let stable: float = 0.9
    /// Refits can agree by luck, so a stable source must still hold under 2% of its variance from the others.
    let largeErrorIfStable: float = 0.14
    /// Dependence is reported from this level. A higher bar would miss delays.
    let noticeable: float = 0.1
    /// It must also be this many deviations: its law under independence has a long tail.
    let beyondChance: float = 12.0
    /// On ordered rows it must be this many times its mean once one signal is slid along the other,
    let timesChance: float = 8.0
    /// and a correlation, this many times its root mean square over the slides.
    let correlatedBeyondChance: float = 6.0
    /// With so many slides, chance passes that bar for under one pair in a hundred thousand.
    let slides: int = 24
    /// They are costly, and so are made for no more than this many pairs.
    let mostSuspects: int = 8
    /// A signal whose scaling functions vary by less stays in one place, and has no dependence to show.
    let leastSpread: float = 1e-3

/// Fresh fits to two halves of the rows.
module Stability =
    /// A half that is too long is sampled in so many runs, to see its whole course.
    let runs: int = 8
    /// A half needs no more rows than this,
    let enoughRows: int = 131_072
    /// or than this many for each entry of the unmixing matrix. More would only cost time and memory.
    let rowsPerSquare: int = 32

/// The look for sources that repeat one another after a delay.
module Echo =
    /// A delay shows in the largest components, and the cost grows as the square of their number.
    let mostSources: int = 12
    /// On this many rows the least correlation that counts is far beyond chance.
    let mostRows: int = 4096
    /// Segments that are shorter on average hold too few pairs of rows to show a delay.
    let leastSegmentRows: int = 8
    /// A step counts up to this share of its root mean square: far above a leak, and far below a spike.
    let longestStep: float = 0.25
    /// An echo must be this correlated,
    let leastCorrelation: float = 0.2
    /// and this many standard errors from chance, since thousands of pairs and lags are tried.
    let leastErrors: float = 7.0
