/// The inner loops of Patches: a batch of points is located, multiplied out along the tail axes, and added to its patches.
module internal WaveletIca.Core.Paper.PatchLoops

open System
open Microsoft.FSharp.NativeInterop
open WaveletIca.Core

/// Points go through each loop this many at a time. The inner loops are then long, and a vector is loaded well after
/// the overlapping stores that wrote it.
[<Literal>]
let Batch: int = 32

/// One run of values for each point of a batch. At least a vector of slack follows each run, for stores that overshoot.
[<Struct>]
type Runs =
    {
        Start: nativeptr<float>
        Length: int
        Stride: int
    }

let strideOf (length: int) : int = Layout.padded length + 8

/// The buffers of one block, all pinned. Those of the head axes are indexed by axis * Batch + point.
type Buffers =
    {
        Basis: Basis
        Table: nativeptr<float>
        /// The number of axes before the tail.
        Head: int
        Cells: nativeptr<int>
        /// Where each point's row starts in the table.
        Rows: nativeptr<int>
        /// The product of the head axes' values so far, and the place in Sums that they lead to.
        Weights: nativeptr<float>
        Offsets: nativeptr<int>
        /// The values of the tail axis in hand.
        Line: Runs
        /// The tensor products of the last 1, 2, … Tail axes.
        Products: Runs[]
        Sums: nativeptr<float>
        /// The distance in Sums between neighbours along each axis.
        Strides: int[]
    }

/// Basis.locate for a batch. The unsigned bound keeps every pointer in range, whatever the values.
let locate (buffers: Buffers) (points: Points) (axis: int) (first: int) (count: int) : unit =
    Lanes.optimiseAtOnce ()
    let values = ReadOnlySpan(points.Columns[axis], first, count)
    let precision = buffers.Basis.Precision
    let last = (1UL <<< (buffers.Basis.Grid.Level + precision)) - 1UL
    let scale = float (last + 1UL)
    let fraction = (1 <<< precision) - 1
    let support = buffers.Basis.Grid.Support
    let cells = NativePtr.add buffers.Cells (axis * Batch)
    let rows = NativePtr.add buffers.Rows (axis * Batch)

    for i in 0 .. values.Length - 1 do
        let step =
            Math.Min(uint64 (Double.ConvertToIntegerNative<int64>(values[i] * scale)), last)

        NativePtr.set cells i (int (step >>> precision))
        NativePtr.set rows i ((int step &&& fraction) * support)

/// A tail axis of patches by cell: copies each point's row of the table, and moves on to the patch of its cell.
let copyRows<'L, 'V when 'L: struct and 'L :> ILanes<float, 'V>>
    (lanes: 'L)
    (buffers: Buffers)
    (axis: int)
    (target: Runs)
    (count: int)
    : unit =
    Lanes.optimiseAtOnce ()
    let cells = NativePtr.add buffers.Cells (axis * Batch)
    let rows = NativePtr.add buffers.Rows (axis * Batch)
    let offsets = buffers.Offsets
    let stride = buffers.Strides[axis]
    let mutable entry = 0

    while entry < target.Length do
        let source = NativePtr.add buffers.Table entry
        let mutable run = NativePtr.add target.Start entry

        for i in 0 .. count - 1 do
            lanes.Store(run, lanes.Load(NativePtr.add source (NativePtr.get rows i)))
            run <- NativePtr.add run target.Stride

        entry <- entry + lanes.Count

    for i in 0 .. count - 1 do
        NativePtr.set offsets i (NativePtr.get offsets i + NativePtr.get cells i * stride)

/// A tail axis of a whole patch: writes the value of every translate at each point.
let spreadRows (buffers: Buffers) (axis: int) (target: Runs) (count: int) : unit =
    Lanes.optimiseAtOnce ()
    let grid = buffers.Basis.Grid
    let cells = NativePtr.add buffers.Cells (axis * Batch)
    let rows = NativePtr.add buffers.Rows (axis * Batch)
    Span<float>(NativePtr.toVoidPtr target.Start, count * target.Stride).Clear()

    for p in 0 .. grid.Support - 1 do
        let source = NativePtr.add buffers.Table p

        for i in 0 .. count - 1 do
            let slot =
                NativePtr.add target.Start (i * target.Stride + grid.Index(NativePtr.get cells i, p))

            NativePtr.write slot (NativePtr.read slot + NativePtr.get source (NativePtr.get rows i))

/// target = line ⊗ source. What a store writes past the end of one copy of source, the next copy overwrites.
let multiply<'L, 'V when 'L: struct and 'L :> ILanes<float, 'V>>
    (lanes: 'L)
    (line: Runs)
    (source: Runs)
    (target: Runs)
    (count: int)
    : unit =
    Lanes.optimiseAtOnce ()

    let lineStride, sourceStride, targetStride =
        nativeint line.Stride * 8n, nativeint source.Stride * 8n, nativeint target.Stride * 8n

    for p in 0 .. line.Length - 1 do
        let mutable entry = 0

        while entry < source.Length do
            let mutable factor = NativePtr.toNativeInt (NativePtr.add line.Start p)
            let mutable from = NativePtr.toNativeInt (NativePtr.add source.Start entry)

            let mutable into =
                NativePtr.toNativeInt (NativePtr.add target.Start (p * source.Length + entry))

            for _ in 1..count do
                let scale = lanes.All(NativePtr.read (NativePtr.ofNativeInt<float> factor))
                lanes.Store(NativePtr.ofNativeInt into, lanes.Multiply(scale, lanes.Load(NativePtr.ofNativeInt from)))
                factor <- factor + lineStride
                from <- from + sourceStride
                into <- into + targetStride

            entry <- entry + lanes.Count

/// Takes the weights and offsets of a head axis on to the next, through entry p of each point's row.
let branch (buffers: Buffers) (axis: int) (p: int) (count: int) : unit =
    Lanes.optimiseAtOnce ()
    let cells = NativePtr.add buffers.Cells (axis * Batch)
    let rows = NativePtr.add buffers.Rows (axis * Batch)
    let weights = NativePtr.add buffers.Weights (axis * Batch)
    let offsets = NativePtr.add buffers.Offsets (axis * Batch)
    let source = NativePtr.add buffers.Table p
    let shift = buffers.Basis.Grid.Shift - p
    let mask = buffers.Basis.Grid.Mask
    let stride = buffers.Strides[axis]

    for i in 0 .. count - 1 do
        NativePtr.set weights (Batch + i) (NativePtr.get weights i * NativePtr.get source (NativePtr.get rows i))

        NativePtr.set
            offsets
            (Batch + i)
            (NativePtr.get offsets i + ((NativePtr.get cells i + shift) &&& mask) * stride)

/// Adds each point's weighted tail product to its patch.
let accumulate<'L, 'V when 'L: struct and 'L :> ILanes<float, 'V>> (lanes: 'L) (buffers: Buffers) (count: int) : unit =
    Lanes.optimiseAtOnce ()
    let product = buffers.Products[buffers.Products.Length - 1]
    let weights = NativePtr.add buffers.Weights (buffers.Head * Batch)
    let offsets = NativePtr.add buffers.Offsets (buffers.Head * Batch)
    let sums = buffers.Sums

    for i in 0 .. count - 1 do
        let weight = lanes.All(NativePtr.get weights i)
        let mutable from = NativePtr.add product.Start (i * product.Stride)
        let mutable into = NativePtr.add sums (NativePtr.get offsets i)
        let mutable left = product.Length

        while left > 0 do
            lanes.Store(into, lanes.MultiplyAdd(weight, lanes.Load from, lanes.Load into))
            from <- NativePtr.add from lanes.Count
            into <- NativePtr.add into lanes.Count
            left <- left - lanes.Count

/// Visits every choice of one translate on each head axis from this one on.
let rec descend<'L, 'V when 'L: struct and 'L :> ILanes<float, 'V>>
    (lanes: 'L)
    (buffers: Buffers)
    (axis: int)
    (count: int)
    : unit =
    if axis = buffers.Head then
        accumulate<'L, 'V> lanes buffers count
    else
        for p in 0 .. buffers.Basis.Grid.Support - 1 do
            branch buffers axis p count
            descend<'L, 'V> lanes buffers (axis + 1) count

/// Adds the points first .. stop − 1 to the patches.
let gather<'L, 'V when 'L: struct and 'L :> ILanes<float, 'V>>
    (lanes: 'L)
    (buffers: Buffers)
    (whole: bool)
    (points: Points)
    (first: int, stop: int)
    : unit =
    Lanes.optimiseAtOnce ()
    let d = points.Dimension
    Span<float>(NativePtr.toVoidPtr buffers.Weights, Batch).Fill 1.0

    for batch in 0 .. Blocks.count Batch (stop - first) - 1 do
        let start = first + batch * Batch
        let count = Math.Min(Batch, stop - start)
        Span<int>(NativePtr.toVoidPtr buffers.Offsets, Batch).Clear()

        for axis in 0 .. d - 1 do
            locate buffers points axis start count

        for depth in 0 .. buffers.Products.Length - 1 do
            let line = if depth = 0 then buffers.Products[0] else buffers.Line

            if whole then
                spreadRows buffers (d - 1 - depth) line count
            else
                copyRows<'L, 'V> lanes buffers (d - 1 - depth) line count

            if depth > 0 then
                multiply<'L, 'V> lanes line buffers.Products[depth - 1] buffers.Products[depth] count

        descend<'L, 'V> lanes buffers 0 count
