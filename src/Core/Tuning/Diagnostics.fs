// The numbers by which a fit judges its own result.
namespace WaveletIca.Core.Tuning

/// What a fit says of its own result.
module internal Trust =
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
module internal Stability =
    /// A half that is too long is sampled in so many runs, to see its whole course.
    let runs: int = 8
    /// A half needs no more rows than this,
    let enoughRows: int = 131_072
    /// or than this many for each entry of the unmixing matrix. More would only cost time and memory.
    let rowsPerSquare: int = 32

/// The look for sources that repeat one another after a delay.
module internal Echo =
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
