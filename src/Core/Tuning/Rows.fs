// This folder holds every number that steers a fit, with its reason; this file, those of the fit on the rows.
// A residual is in standard errors; "one in n" is a share of 1 / n.
// The benchmarks `accuracy`, `series`, `trust` and `speed` show what a change to one costs.
namespace WaveletIca.Core.Tuning

/// How passes use threads and memory.
module internal Work =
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
module internal Rank =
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
module internal Samples =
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
module internal Scores =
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
module internal Steps =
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
module internal Rounds =
    /// A round cuts the residual to this share. More is wasted, as the next scores move the solution.
    let reduction: float = 0.2
    /// The bar for a settled round rises by this share each round: fine scores can chase noise for ever.
    let leniency: float = 0.5
    /// The last round may take this many times the steps of another.
    let lastRoundFactor: int = 4
    /// After a round of so few steps Newton's own step is good, and the memory is dropped.
    let stepsWithoutMemory: int = 2

/// The phases of the refinement.
module internal Phases =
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
module internal Search =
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
module internal Outliers =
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
module internal Increments =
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
