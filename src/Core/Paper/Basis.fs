namespace WaveletIca.Core.Paper

open System
open WaveletIca.Core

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
    member this.Support: int = this.Taps - 1

    member this.Cells: int = 1 <<< this.Level

    member this.Shift: int = if this.Periodised then 0 else this.Taps - 2

    member this.Mask: int = if this.Periodised then this.Cells - 1 else -1

    member this.Size: int = this.Cells + this.Shift

    /// The translate whose value in `cell` is entry p of a row of the table.
    member this.Index(cell: int, p: int) : int = (cell - p + this.Shift) &&& this.Mask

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

    member this.Count: int = this.Columns[0].Length

    member this.Dimension: int = this.Columns.Length

/// Where the points of one axis fall: the cell of each, and the start of its row in the table.
type internal Placement = { Cell: int[]; Row: int[] }

module internal Basis =

    [<Literal>]
    let MaxLevel: int = 16

    let create (grid: Grid) (precision: int) : Basis =
        {
            Grid = grid
            Precision = precision
            Table = Array.append (Daubechies.table grid.Taps precision) (Array.zeroCreate 8)
        }

    /// Each coordinate is rounded down to a multiple of 2^−(j + L), and 1 joins the last of them.
    let place (basis: Basis) (points: Points) (axis: int) : Placement =
        let column = points.Columns[axis]
        let scale = Math.ScaleB(1.0, basis.Grid.Level + basis.Precision)
        let last = (1L <<< (basis.Grid.Level + basis.Precision)) - 1L
        let cells = Array.zeroCreate column.Length
        let rows = Array.zeroCreate column.Length

        for i in 0 .. column.Length - 1 do
            let step = Math.Min(int64 (column[i] * scale), last)
            cells[i] <- int (step >>> basis.Precision)
            rows[i] <- int (step &&& ((1L <<< basis.Precision) - 1L)) * basis.Grid.Support

        { Cell = cells; Row = rows }

    let placeAll (basis: Basis) (points: Points) : Placement[] =
        Array.init points.Dimension (place basis points)

    /// The mean of each translate over the points of one axis.
    let marginal (basis: Basis) (axis: Placement) : float[] =
        let sums = Array.zeroCreate<float> basis.Grid.Size

        for i in 0 .. axis.Cell.Length - 1 do
            for p in 0 .. basis.Grid.Support - 1 do
                let k = basis.Grid.Index(axis.Cell[i], p)
                sums[k] <- sums[k] + basis.Table[axis.Row[i] + p]

        sums |> Array.map (fun sum -> sum / float axis.Cell.Length)

    /// Writes the (2N − 1)^d products of translates that are not zero at point i, and their row-major indices.
    let expand (basis: Basis) (axes: Placement[]) (i: int) (values: float[]) (indices: int64[]) : unit =
        let grid = basis.Grid
        let size = int64 grid.Size
        let mutable count = 1
        values[0] <- 1.0
        indices[0] <- 0L

        for axis in axes do
            for p in grid.Support - 1 .. -1 .. 0 do
                let value = basis.Table[axis.Row[i] + p]
                let index = int64 (grid.Index(axis.Cell[i], p))

                for k in 0 .. count - 1 do
                    values[p * count + k] <- values[k] * value
                    indices[p * count + k] <- indices[k] * size + index

            count <- count * grid.Support

    /// 2^(jd). The forms work with φ(2^j t − k), and this restores the 2^(j/2) of each factor of a squared coefficient.
    let normalisation (grid: Grid) (d: int) : float = Math.ScaleB(1.0, grid.Level * d)
