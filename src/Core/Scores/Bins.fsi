namespace WaveletIca.Core

/// Where a source sits: its histogram and score are functions of x = (y − Centre) / Scale.
[<Struct>]
type internal Placement = { Centre: float; Scale: float }

/// Sample means over the basis of one level: the splines B of the squashed x, and the line ℓ, which is x cut off at
/// ±Bins.LineReach. A dot is a derivative in x.
type internal BasisMoments =
    {
        /// E[B B′] and E[Ḃ Ḃ′].
        Gram: Banded
        SlopeGram: Banded
        /// E[Ḃ], E[B ℓ] and E[Ḃ ℓ̇].
        Slope: float[]
        WithLine: float[]
        SlopeWithLine: float[]
        /// E[ℓ²], and E[ℓ̇], which is also E[ℓ̇²].
        LineSquare: float
        LineSlope: float
    }

/// A fine histogram of the squashed x stands in for the samples: a pass only counts, and every moment comes from
/// the counts. With 16 bins to the finest cell the binning error is far below the sampling error.
module internal Bins =

    /// 256 cells, beyond which the histograms leave the cache.
    [<Literal>]
    val FinestLevel: int = 8

    /// Where the line is cut off, so that one wild sample cannot set its slope.
    [<Literal>]
    val LineReach: float = 8.0

    /// Where a Gaussian of unit variance sits.
    val usual: unit -> Placement

    /// The bins of a level.
    val count: level: int -> int

    val total: counts: int[] -> int

    /// The counts of a level's bins, from those of finer bins.
    val merge: level: int -> counts: int[] -> int[]

    /// The moments at `level`, from the counts of that level's bins.
    val moments: level: int -> counts: int[] -> BasisMoments

    /// The moments one level coarser.
    val coarsen: fine: BasisMoments -> BasisMoments

    /// A better placement, if the counts show that this one is well off. The scale is (E√|x|)² relative to a
    /// Gaussian's: unlike the variance it exists for a Cauchy source, and unlike the median deviation it is not 0
    /// for a sparse one; its floor keeps a spike from narrowing without end.
    /// A placement that is near enough is kept, so that the spline knots hold still.
    val replace: fine: int[] -> placement: Placement -> Placement option
