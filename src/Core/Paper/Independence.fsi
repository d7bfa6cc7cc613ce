namespace WaveletIca.Core.Paper

open WaveletIca.Core

type internal TestSettings =
    {
        Taps: int
        /// When absent, a range of levels is tried at once.
        Level: int option
        Permutations: int
        Seed: int
    }

type internal TestOutcome =
    {
        /// The p-value of mutual independence.
        Joint: float
        /// The p-value of each pair. Symmetric, with NaN on the diagonal.
        Pairs: float[,]
        /// Whether two or more columns follow their own previous row, so that shuffling rows is no fair comparison.
        Serial: bool
    }

/// A permutation test of independence on the contrast of the ranks, not periodised. Ranks make it blind to heavy
/// tails and to monotone changes of a channel.
///
/// A pair's statistic is the greatest, over the levels, of the standardised cube root of its contrast; the cube root
/// makes laws of the chi-square kind comparable. The joint statistic is the greatest of the strongest pair, the sum
/// over pairs, and the d-dimensional Haar contrast, which sees dependence that no pair shows at a cost of only n d.
/// With a given level, the statistics are just the contrast of each pair and of all the channels at that level.
module internal Independence =

    val test: settings: TestSettings -> execution: Execution -> samples: float[,] -> TestOutcome
