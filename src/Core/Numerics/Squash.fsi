namespace WaveletIca.Core

/// The squash t = ½ + ½ x / √(2.5² + x²) of the line into (0, 1). It leaves independence unchanged, and an outlier
/// cannot push the other samples into one cell.
module internal Squash =

    /// Half of the interval goes to the values within ±1.44, and the tails keep room for several cells.
    [<Literal>]
    val Reach: float = 2.5

    val apply: x: float -> float

    val invert: t: float -> float

    /// dt/dx.
    val slope: x: float -> float

    /// t × cells, kept inside [0, cells). `half` is cells / 2 and `last` is just below cells.
    val inline onGrid<'V, 'L, 'G when 'L :> ILanes<float32, 'V> and 'G :> IGridLanes<'V>> :
        lanes: 'L -> grid: 'G -> half: 'V -> last: 'V -> x: 'V -> 'V

    /// The last single-precision position inside the grid.
    val justBelow: cells: int -> float32

    /// The grid kernels use x86 instructions at the two wider widths; elsewhere they run at the portable one.
    val usable: width: Width -> Width
