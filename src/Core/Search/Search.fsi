namespace WaveletIca.Core

/// How a pair's angle is chosen from its scan.
type internal Choice =
    /// The lowest contrast, found to a fifth of a degree.
    | Lowest
    /// Of the contrast's local minima, the one with the least Gaussian margins, unless the pair is near it already.
    | BestMinimum

/// How a search scans its pairs.
type internal Scan =
    {
        Basis: PairBasis
        Choice: Choice
        MostSweeps: int
    }

/// The unmixing after a search, and what it took.
type internal Searched =
    {
        Turned: float[,]
        Turns: int
        Sweeps: int
        AtRest: bool
    }

/// Jacobi sweeps on the sum of the wavelet contrast over pairs. In the ICA model pairwise independence is enough
/// (Comon, 1994), and a scan of a pair's whole quarter turn cannot be caught in a false minimum.
module internal Search =

    /// Every pair once, in rounds of pairs that share no signal and so can be turned at the same time.
    val rounds: size: int -> (int * int)[][]

    /// Sweeps until no pair turns. A pair is scanned again only after one of its signals has turned.
    val run: passes: Passes -> scan: Scan -> start: float[,] -> Searched
