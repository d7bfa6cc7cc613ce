namespace WaveletIca.Core.Paper

open System
open WaveletIca.Core

[<Struct>]
type internal Grid =
    {
        Taps: int
        Level: int
        Periodised: bool
    }

    member this.Support: int = this.Taps - 1

    member this.Cells: int = 1 <<< this.Level

    member this.Shift: int = if this.Periodised then 0 else this.Taps - 2

    member this.Mask: int = if this.Periodised then this.Cells - 1 else -1

    member this.Size: int = this.Cells + this.Shift

    member this.Index(cell: int, p: int) : int = (cell - p + this.Shift) &&& this.Mask

type internal Basis =
    {
        Grid: Grid
        Precision: int
        Table: float[]
    }

type internal Points =
    {
        Columns: float[][]
    }

    member this.Count: int = this.Columns[0].Length

    member this.Dimension: int = this.Columns.Length

type internal Located = { Cell: int[]; Row: int[] }

module internal Basis =

    [<Literal>]
    let MaxLevel: int = 16

    let create (grid: Grid) (precision: int) : Basis =
        {
            Grid = grid
            Precision = precision
            Table = Array.append (Daubechies.table grid.Taps precision) (Array.zeroCreate 8)
        }

    let locate (basis: Basis) (points: Points) (axis: int) : Located =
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

    let locateAll (basis: Basis) (points: Points) : Located[] =
        Array.init points.Dimension (locate basis points)

    let marginal (basis: Basis) (axis: Located) : float[] =
        let sums = Array.zeroCreate<float> basis.Grid.Size

        for i in 0 .. axis.Cell.Length - 1 do
            for p in 0 .. basis.Grid.Support - 1 do
                let k = basis.Grid.Index(axis.Cell[i], p)
                sums[k] <- sums[k] + basis.Table[axis.Row[i] + p]

        sums |> Array.map (fun sum -> sum / float axis.Cell.Length)

    let expand (basis: Basis) (axes: Located[]) (i: int) (values: float[]) (indices: int64[]) : unit =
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

    let normalisation (grid: Grid) (d: int) : float = Math.ScaleB(1.0, grid.Level * d)
