module internal WaveletIca.Core.Paper.Patches

open System
open System.Buffers
open System.Runtime.Intrinsics
open Microsoft.FSharp.NativeInterop
open WaveletIca.Core
open WaveletIca.Core.Paper.PatchLoops

let targets (grid: Grid) (layout: Layout) : int[] =
    let cells = if layout.Whole then 1 else grid.Cells
    let mutable result = [| 0 |]
    let mutable length = 1

    for _ in 1 .. layout.Tail do
        let wider = Array.zeroCreate (result.Length * cells * layout.Reach)
        let mutable next = 0

        for patch in 0 .. result.Length / length - 1 do
            for cell in 0 .. cells - 1 do
                for entry in 0 .. length - 1 do
                    for p in 0 .. layout.Reach - 1 do
                        let index = if layout.Whole then p else grid.Index(cell, p)
                        wider[next] <- result[patch * length + entry] * grid.Size + index
                        next <- next + 1

        result <- wider
        length <- length * layout.Reach

    result

/// Adds the patches, each of `length` values, to the coefficients that they overlap.
let fold
    (patches: nativeptr<float>)
    (length: int)
    (targets: int[])
    (tailSize: int)
    (heads: int)
    (sums: float[])
    : unit =
    Lanes.optimiseAtOnce ()
    let mutable patch = patches

    for head in 0 .. heads - 1 do
        let slab = Span(sums, head * tailSize, tailSize)

        for cell in 0 .. targets.Length / length - 1 do
            let indices = ReadOnlySpan(targets, cell * length, length)

            for entry in 0 .. indices.Length - 1 do
                let sum = &slab[indices[entry]]
                sum <- sum + NativePtr.get patch entry

            patch <- NativePtr.add patch (Layout.padded length)

let add
    (width: Width)
    (basis: Basis)
    (layout: Layout)
    (targets: int[])
    (points: Points)
    (first: int, stop: int)
    (sums: float[])
    : unit =
    let d = points.Dimension
    let head = d - layout.Tail
    let lengths = Array.init layout.Tail (fun depth -> pown layout.Reach (depth + 1))
    let length = Array.last lengths

    let extents =
        Array.init d (fun axis ->
            if axis < head then basis.Grid.Size
            elif layout.Whole then 1
            else basis.Grid.Cells)

    let strides = Array.scanBack (*) extents (Layout.padded length)

    // The patches, the weights, the line, then the products.
    let starts =
        [|
            strides[0]
            Batch * (head + 1)
            Batch * strideOf layout.Reach
            yield! Array.map (fun run -> Batch * strideOf run) lengths
        |]
        |> Array.scan (+) 0

    let reals = ArrayPool<float>.Shared.Rent(Array.last starts + 8)
    Array.Clear(reals, 0, Array.last starts + 8)
    let indices = Array.zeroCreate<int>(3 * Batch * d)
    use realStart = fixed reals
    use indexStart = fixed indices
    use table = fixed basis.Table

    let aligned =
        NativePtr.ofNativeInt<float>((NativePtr.toNativeInt realStart + 63n) &&& ~~~63n)

    let runs (start: int) (run: int) : Runs =
        {
            Start = NativePtr.add aligned start
            Length = run
            Stride = strideOf run
        }

    let buffers =
        {
            Basis = basis
            Table = table
            Head = head
            Cells = indexStart
            Rows = NativePtr.add indexStart (Batch * d)
            Offsets = NativePtr.add indexStart (2 * Batch * d)
            Sums = aligned
            Weights = NativePtr.add aligned starts[1]
            Line = runs starts[2] layout.Reach
            Products = lengths |> Array.mapi (fun depth run -> runs starts[3 + depth] run)
            Strides = Array.tail strides
        }

    match width with
    | Width.Avx512 -> gather<_, Vector512<float>> (Lanes512<float>()) buffers layout.Whole points (first, stop)
    | Width.Avx2 -> gather<_, Vector256<float>> (Lanes256<float>()) buffers layout.Whole points (first, stop)
    | _ -> gather<_, Vector128<float>> (Lanes128<float>()) buffers layout.Whole points (first, stop)

    fold aligned length targets (pown basis.Grid.Size layout.Tail) (pown basis.Grid.Size head) sums
    ArrayPool<float>.Shared.Return reals
