module internal WaveletIca.Core.Paper.Dense

open System
open WaveletIca.Core

[<Literal>]
let MaxCoefficients: float = 33554432.0

/// Sorting the points pays when there are more sums than this, which fill the cache,
[<Literal>]
let private CachedSums: int = 500_000

/// and each point touches more of them than this.
[<Literal>]
let private FewTouched: int = 25

/// A fraction of a second of work, after which a block looks whether it is cancelled.
[<Literal>]
let private SliceSteps: float = 3e8

/// The scalar twin of Patches.add.
let private addScalar (basis: Basis) (axes: Located[]) (first: int, stop: int) (sums: float[]) : unit =
    Lanes.optimiseAtOnce ()
    let values = Array.zeroCreate (pown basis.Grid.Support axes.Length)
    let indices = Array.zeroCreate values.Length

    for i in first .. stop - 1 do
        Basis.expand basis axes i values indices

        for k in 0 .. values.Length - 1 do
            let sum = &sums[int indices[k]]
            sum <- sum + values[k]

/// The points in the order of their cells on the first two axes, so that neighbours add to nearby sums.
let private inCellOrder (grid: Grid) (points: Points) : Points =
    let cell (t: float) : int64 = int64 (t * float grid.Cells)

    let keys =
        Array.map2 (fun s t -> cell s * int64 grid.Cells + cell t) points.Columns[0] points.Columns[1]

    let order = Array.init points.Count id
    Array.Sort(keys, order)

    {
        Columns =
            points.Columns
            |> Array.map (fun column -> order |> Array.map (fun i -> column[i]))
    }

let projector (width: Width) (basis: Basis) (layout: Layout) : Execution -> Points -> float[] =
    let targets = Patches.targets basis.Grid layout

    fun execution given ->
        let n = given.Count
        let total = Array.zeroCreate<float>(pown basis.Grid.Size given.Dimension)

        let scattered =
            total.Length > CachedSums
            && pown basis.Grid.Support given.Dimension > FewTouched

        let points = if scattered then inCellOrder basis.Grid given else given

        let edge (block: int) : int =
            int (int64 n * int64 block / int64 layout.Blocks)

        let add =
            if layout.Tail = 0 then
                addScalar basis (Basis.locateAll basis points)
            else
                Patches.add width basis layout targets points

        let slice = int (Math.Clamp(SliceSteps * float n / layout.Work, 1.0, float n))

        let fill (block: int) (sums: float[]) : unit =
            for first in edge block .. slice .. edge (block + 1) - 1 do
                execution.Cancellation.ThrowIfCancellationRequested()
                add (first, first + min slice (edge (block + 1) - first)) sums

        if layout.Blocks = 1 then
            fill 0 total
        else
            Blocks.addTo execution layout.Blocks total (fun _ block part -> fill block part)

        let share = 1.0 / float n

        for k in 0 .. total.Length - 1 do
            total[k] <- total[k] * share

        total

let marginals (size: int) (d: int) (joint: float[]) : float[][] =
    let result = Array.init d (fun _ -> Array.zeroCreate<float> size)
    let mutable remaining = joint

    for axis in 0 .. d - 1 do
        let rest = Array.zeroCreate<float>(remaining.Length / size)

        for k in 0 .. size - 1 do
            let slab = ReadOnlySpan(remaining, k * rest.Length, rest.Length)
            let mutable sum = 0.0

            for i in 0 .. rest.Length - 1 do
                sum <- sum + slab[i]
                rest[i] <- rest[i] + slab[i]

            result[axis][k] <- sum

        remaining <- rest

    result

let product (factors: float[][]) : float[] =
    let widen (left: float[]) (right: float[]) : float[] =
        let result = Array.zeroCreate (left.Length * right.Length)

        for i in 0 .. left.Length - 1 do
            for k in 0 .. right.Length - 1 do
                result[i * right.Length + k] <- left[i] * right[k]

        result

    Array.reduce widen factors

let contrastOf (grid: Grid) (d: int) (joint: float[]) : float =
    let margins = marginals grid.Size d joint
    let rest = product (Array.tail margins)
    let mutable sum = 0.0

    for k in 0 .. grid.Size - 1 do
        let slab = ReadOnlySpan(joint, k * rest.Length, rest.Length)
        let first = margins[0][k]

        for i in 0 .. rest.Length - 1 do
            let difference = slab[i] - first * rest[i]
            sum <- sum + difference * difference

    Basis.normalisation grid d * sum

let private contrastBy (layout: Layout) (width: Width) (execution: Execution) (basis: Basis) (points: Points) : float =
    projector width basis layout execution points
    |> contrastOf basis.Grid points.Dimension

let contrast (width: Width) (execution: Execution) (basis: Basis) (points: Points) : float =
    contrastBy (Layout.cheapest basis.Grid points.Count points.Dimension) width execution basis points

let contrastScalar (execution: Execution) (basis: Basis) (points: Points) : float =
    contrastBy (Layout.plain basis.Grid points.Count points.Dimension) Width.Portable execution basis points
