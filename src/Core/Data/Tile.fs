module internal WaveletIca.Core.Tile

open System
open Microsoft.FSharp.NativeInterop

[<Literal>]
let Length: int = 512

[<Literal>]
let Stride: int = 528

[<Literal>]
let Step: int = 32

let paddedLines (lines: int) : int = (lines + 3) &&& ~~~3

let paddedCount (count: int) : int = (count + Step - 1) &&& ~~~(Step - 1)

let inline line (tile: nativeptr<'T>) (index: int) : nativeptr<'T> = NativePtr.add tile (index * Stride)

let inline span (start: nativeptr<'T>) (length: int) : Span<'T> =
    Span<'T>(NativePtr.toVoidPtr start, length)

let reserve<'T when 'T: unmanaged> (arena: Arena) (lines: int) : nativeptr<'T> =
    arena.Zeroed<'T>(paddedLines lines * Stride)

let pack (convert: float -> 'T) (matrix: float[,]) : 'T[] =
    let inputs = Matrix.columns matrix
    let packed = Array.zeroCreate (paddedLines (Matrix.rows matrix) * inputs)

    for i in 0 .. Matrix.rows matrix - 1 do
        for k in 0 .. inputs - 1 do
            packed[(i &&& ~~~3) * inputs + 4 * k + (i &&& 3)] <- convert matrix[i, k]

    packed

let private productOn<'T, 'V, 'L when 'T: unmanaged and 'L: struct and 'L :> ILanes<'T, 'V>>
    (lanes: 'L)
    (packed: 'T[])
    (inputs: int)
    (source: nativeptr<'T>)
    (target: nativeptr<'T>)
    (count: int)
    : unit =
    Lanes.optimiseAtOnce ()
    use weights = fixed packed
    let outputs = packed.Length / inputs
    let mutable t = 0

    while t < count do
        let mutable weight = weights
        let mutable i = 0

        while i < outputs do
            let mutable a0 = lanes.Zero
            let mutable a1 = lanes.Zero
            let mutable b0 = lanes.Zero
            let mutable b1 = lanes.Zero
            let mutable c0 = lanes.Zero
            let mutable c1 = lanes.Zero
            let mutable d0 = lanes.Zero
            let mutable d1 = lanes.Zero
            let mutable input = NativePtr.add source t

            for _ in 1..inputs do
                let x0 = lanes.Load input
                let x1 = lanes.Load(NativePtr.add input lanes.Count)
                let a = lanes.All(NativePtr.get weight 0)
                a0 <- lanes.MultiplyAdd(a, x0, a0)
                a1 <- lanes.MultiplyAdd(a, x1, a1)
                let b = lanes.All(NativePtr.get weight 1)
                b0 <- lanes.MultiplyAdd(b, x0, b0)
                b1 <- lanes.MultiplyAdd(b, x1, b1)
                let c = lanes.All(NativePtr.get weight 2)
                c0 <- lanes.MultiplyAdd(c, x0, c0)
                c1 <- lanes.MultiplyAdd(c, x1, c1)
                let d = lanes.All(NativePtr.get weight 3)
                d0 <- lanes.MultiplyAdd(d, x0, d0)
                d1 <- lanes.MultiplyAdd(d, x1, d1)
                weight <- NativePtr.add weight 4
                input <- NativePtr.add input Stride

            let first = NativePtr.add (line target i) t
            let second = NativePtr.add first lanes.Count
            lanes.Store(first, a0)
            lanes.Store(second, a1)
            lanes.Store(line first 1, b0)
            lanes.Store(line second 1, b1)
            lanes.Store(line first 2, c0)
            lanes.Store(line second 2, c1)
            lanes.Store(line first 3, d0)
            lanes.Store(line second 3, d1)
            i <- i + 4

        t <- t + 2 * lanes.Count

let product
    (width: Width)
    (packed: 'T[])
    (inputs: int)
    (source: nativeptr<'T>)
    (target: nativeptr<'T>)
    (count: int)
    : unit =
    match width with
    | Width.Avx512 -> productOn (Lanes512<'T>()) packed inputs source target count
    | Width.Avx2 -> productOn (Lanes256<'T>()) packed inputs source target count
    | _ -> productOn (Lanes128<'T>()) packed inputs source target count

let productTwin (matrix: float[,]) (source: float[][]) : float[][] =
    Array.init (Matrix.rows matrix) (fun i ->
        Array.init source[0].Length (fun t -> source |> Array.mapi (fun k x -> matrix[i, k] * x[t]) |> Array.sum))

let private gramOn<'T, 'V, 'L when 'T: unmanaged and 'L: struct and 'L :> ILanes<'T, 'V>>
    (lanes: 'L)
    (lines: int)
    (left: nativeptr<'T>)
    (right: nativeptr<'T>)
    (count: int)
    (sums: nativeptr<'T>)
    : unit =
    Lanes.optimiseAtOnce ()
    let size = paddedLines lines
    let symmetric = NativePtr.toNativeInt left = NativePtr.toNativeInt right
    let mutable i = 0

    while i < size do
        let mutable k = 0

        while k < (if symmetric then min lines (i + 4) else lines) do
            let mutable a0 = lanes.Zero
            let mutable a1 = lanes.Zero
            let mutable b0 = lanes.Zero
            let mutable b1 = lanes.Zero
            let mutable c0 = lanes.Zero
            let mutable c1 = lanes.Zero
            let mutable d0 = lanes.Zero
            let mutable d1 = lanes.Zero
            let mutable x = line left i
            let mutable y = line right k

            for _ in 1 .. count / lanes.Count do
                let y0 = lanes.Load y
                let y1 = lanes.Load(line y 1)
                let a = lanes.Load x
                a0 <- lanes.MultiplyAdd(a, y0, a0)
                a1 <- lanes.MultiplyAdd(a, y1, a1)
                let b = lanes.Load(line x 1)
                b0 <- lanes.MultiplyAdd(b, y0, b0)
                b1 <- lanes.MultiplyAdd(b, y1, b1)
                let c = lanes.Load(line x 2)
                c0 <- lanes.MultiplyAdd(c, y0, c0)
                c1 <- lanes.MultiplyAdd(c, y1, c1)
                let d = lanes.Load(line x 3)
                d0 <- lanes.MultiplyAdd(d, y0, d0)
                d1 <- lanes.MultiplyAdd(d, y1, d1)
                x <- NativePtr.add x lanes.Count
                y <- NativePtr.add y lanes.Count

            let corner = NativePtr.add sums (i * size + k)
            NativePtr.set corner 0 (lanes.Sum a0)
            NativePtr.set corner 1 (lanes.Sum a1)
            NativePtr.set corner size (lanes.Sum b0)
            NativePtr.set corner (size + 1) (lanes.Sum b1)
            NativePtr.set corner (2 * size) (lanes.Sum c0)
            NativePtr.set corner (2 * size + 1) (lanes.Sum c1)
            NativePtr.set corner (3 * size) (lanes.Sum d0)
            NativePtr.set corner (3 * size + 1) (lanes.Sum d1)
            k <- k + 2

        i <- i + 4

let gram
    (width: Width)
    (lines: int)
    (left: nativeptr<'T>)
    (right: nativeptr<'T>)
    (count: int)
    (sums: nativeptr<'T>)
    : unit =
    match width with
    | Width.Avx512 -> gramOn (Lanes512<'T>()) lines left right count sums
    | Width.Avx2 -> gramOn (Lanes256<'T>()) lines left right count sums
    | _ -> gramOn (Lanes128<'T>()) lines left right count sums

let gramTwin (left: float[][]) (right: float[][]) : float[,] =
    Matrix.init left.Length right.Length (fun i k -> Array.map2 (*) left[i] right[k] |> Array.sum)
