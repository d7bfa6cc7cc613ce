namespace WaveletIca.Core

/// Where a fit stands. Unmixing acts on the whole recording's whitened rows, whichever frame is in hand.
type internal Estimate =
    {
        Unmixing: float[,]
        Scores: Score[]
        Steps: int
        Ending: Ending
    }

/// The hold that a fit keeps on its refinements.
type internal Control =
    {
        /// The most steps that an estimate may take in all.
        Limit: int
        /// Sees the estimate after each round, and the residual that the round began with.
        Observe: Estimate -> float -> unit
    }

/// One run of the refinement: what it solves, with how fine scores, and when it stops.
type internal Phase =
    {
        Equations: Passes -> Score[] -> float[,] -> Equations * float[,]
        Finest: int
        /// Whether scores follow their sources' centre and scale. On SO(d) they do not: a score that narrows onto a
        /// spike asks for more than a white matrix can give.
        Follow: bool
        Rounds: int
        StepsPerRound: int
        /// It ends once the residual of fresh scores is below this, or a little more in later rounds,
        /// given the scores of each round so far, latest first,
        Settled: Score[] list -> float
        /// and then descends until the residual is below this.
        Tolerance: float
    }

/// Rounds of: estimate every source's score, then solve the likelihood equations for those scores.
module internal Refinement =

    /// The finest level worth trying: a few rows to a cell, and histograms that stay in the cache.
    val finestFor: frame: Frame -> int

    /// An estimate that has not been refined.
    val start: unmixing: float[,] -> Estimate

    /// The scores that some histograms give.
    val fit: passes: Passes -> finest: int -> placements: Placement[] -> histograms: int[][] -> Score[]

    /// Fresh scores at a frame's own `unmixing`, placed at first as the `previous` ones were, if there are any.
    val scores: passes: Passes -> finest: int -> follow: bool -> previous: Score[] -> unmixing: float[,] -> Score[]

    /// Refines until settled, or until the rounds or the steps run out.
    val run: control: Control -> passes: Passes -> phase: Phase -> estimate: Estimate -> Estimate
