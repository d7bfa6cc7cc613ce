namespace WaveletIca.Core.Paper

/// How the dense form gathers its sums. A point adds a tensor product to the coefficients, in runs of only 2N − 1
/// neighbours, too short for a vector. So the last Tail axes get a contiguous patch for each of their cells, which a
/// point adds to with whole vectors, and the patches are folded into the coefficients once for each block of points.
type internal Layout =
    {
        /// 0 when patches would cost more than they save, and the scalar loop runs.
        Tail: int
        /// Whether one patch spans the whole of the tail axes, which pays on a coarse grid.
        Whole: bool
        /// The values along one axis of a patch.
        Reach: int
        /// The number of blocks of points. It depends on the problem alone, never on the threads.
        Blocks: int
        /// An estimate in steps, each a nanosecond or two of one core.
        Work: float
    }

/// The weights in these estimates are relative costs of the loops, and decide only which layout runs, never the result.
module internal Layout =

    /// A length rounded up to whole vectors of the widest kind.
    val padded: length: int -> int

    /// The layout of the scalar loop.
    val plain: grid: Grid -> n: int -> d: int -> Layout

    /// Every layout with patches that fits in memory.
    val patched: grid: Grid -> n: int -> d: int -> Layout list

    val cheapest: grid: Grid -> n: int -> d: int -> Layout
