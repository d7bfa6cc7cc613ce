namespace WaveletIca.Core.Paper

/// The translates φ(2^j t − k) of one scaling function that meet the unit interval, numbered from 0 to Size − 1.
[<Struct>]
type internal Grid =
    {
        Taps: int
        Level: int
        /// Whether a translate that leaves the interval at one end comes back at the other.
        Periodised: bool
    }

    /// 2N − 1: how many translates are not zero at a point.
    member Support: int

    member Cells: int
    member Shift: int
    member Mask: int
    member Size: int

    /// The translate whose value in `cell` is entry p of a row of the table.
    member Index: cell: int * p: int -> int

/// A grid, and the dyadic table that φ is read from.
type internal Basis =
    {
        Grid: Grid
        Precision: int
        /// Daubechies.table, followed by one vector of zeros so that a kernel may load past the last row.
        Table: float[]
    }

/// n points of the unit cube, stored by axis: coordinate l of point i is Columns[l][i].
type internal Points =
    {
        Columns: float[][]
    }

    member Count: int
    member Dimension: int

/// Where the points of one axis fall: the cell of each, and the start of its row in the table.
type internal Located = { Cell: int[]; Row: int[] }

module internal Basis =

    [<Literal>]
    val MaxLevel: int = 16

    val create: grid: Grid -> precision: int -> Basis

    /// Each coordinate is rounded down to a multiple of 2^−(j + L), and 1 joins the last of them.
    val locate: basis: Basis -> points: Points -> axis: int -> Located

    val locateAll: basis: Basis -> points: Points -> Located[]

    /// The mean of each translate over the points of one axis.
    val marginal: basis: Basis -> axis: Located -> float[]

    /// Writes the (2N − 1)^d products of translates that are not zero at point i, and their row-major indices.
    val expand: basis: Basis -> axes: Located[] -> i: int -> values: float[] -> indices: int64[] -> unit

    /// 2^(jd). The forms work with φ(2^j t − k), and this restores the 2^(j/2) of each factor of a squared coefficient.
    val normalisation: grid: Grid -> d: int -> float
