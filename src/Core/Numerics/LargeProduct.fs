/// The product of large matrices, in pieces of four rows by two vectors that stay in registers. Where the size is not
/// a multiple of that, the last piece overlaps the one before. Matrix's plain loop is its twin.
module internal WaveletIca.Core.LargeProduct

open Microsoft.FSharp.NativeInterop

/// The rows of the product in one block of work.
[<Literal>]
let private BlockRows: int = 16

/// Threads repay their start from this many multiplications.
[<Literal>]
let private LeastForThreads: float = 5e5

let private rowsOn<'V, 'L when 'L: struct and 'L :> ILanes<float, 'V>>
    (lanes: 'L)
    (a: float[,])
    (b: float[,])
    (result: float[,])
    (block: int)
    : unit =
    Lanes.optimiseAtOnce ()
    let height, inner, width = a.GetLength 0, a.GetLength 1, b.GetLength 1
    use left = fixed &a[0, 0]
    use right = fixed &b[0, 0]
    use target = fixed &result[0, 0]

    for piece in 0 .. (width - 1) / (2 * lanes.Count) do
        let column = min (2 * lanes.Count * piece) (width - 2 * lanes.Count)

        for quad in BlockRows / 4 * block .. (min height (BlockRows * (block + 1)) - 1) / 4 do
            let row = min (4 * quad) (height - 4)
            let mutable p0 = lanes.Zero
            let mutable p1 = lanes.Zero
            let mutable q0 = lanes.Zero
            let mutable q1 = lanes.Zero
            let mutable r0 = lanes.Zero
            let mutable r1 = lanes.Zero
            let mutable s0 = lanes.Zero
            let mutable s1 = lanes.Zero
            let mutable x = NativePtr.add left (row * inner)
            let mutable y = NativePtr.add right column

            for _ in 1..inner do
                let y0 = lanes.Load y
                let y1 = lanes.Load(NativePtr.add y lanes.Count)
                let p = lanes.All(NativePtr.read x)
                p0 <- lanes.MultiplyAdd(p, y0, p0)
                p1 <- lanes.MultiplyAdd(p, y1, p1)
                let q = lanes.All(NativePtr.get x inner)
                q0 <- lanes.MultiplyAdd(q, y0, q0)
                q1 <- lanes.MultiplyAdd(q, y1, q1)
                let r = lanes.All(NativePtr.get x (2 * inner))
                r0 <- lanes.MultiplyAdd(r, y0, r0)
                r1 <- lanes.MultiplyAdd(r, y1, r1)
                let s = lanes.All(NativePtr.get x (3 * inner))
                s0 <- lanes.MultiplyAdd(s, y0, s0)
                s1 <- lanes.MultiplyAdd(s, y1, s1)
                x <- NativePtr.add x 1
                y <- NativePtr.add y width

            let first = NativePtr.add target (row * width + column)
            let second = NativePtr.add first lanes.Count
            lanes.Store(first, p0)
            lanes.Store(second, p1)
            lanes.Store(NativePtr.add first width, q0)
            lanes.Store(NativePtr.add second width, q1)
            lanes.Store(NativePtr.add first (2 * width), r0)
            lanes.Store(NativePtr.add second (2 * width), r1)
            lanes.Store(NativePtr.add first (3 * width), s0)
            lanes.Store(NativePtr.add second (3 * width), s1)

/// Whether the kernel has room, and gains enough to be worth compiling.
let suits (a: float[,]) (b: float[,]) : bool =
    a.GetLength 0 >= 4
    && a.GetLength 1 > 32
    && b.GetLength 1 >= 16
    && a.GetLength 1 = b.GetLength 0

/// A B, for matrices that suit it.
let multiply (execution: Execution) (width: Width) (a: float[,]) (b: float[,]) : float[,] =
    let result = Array2D.zeroCreate (a.GetLength 0) (b.GetLength 1)
    let worthThreads = float a.Length * float (b.GetLength 1) >= LeastForThreads

    Blocks.iter
        (if worthThreads then
             execution
         else
             { execution with Threads = 1 })
        (Blocks.count BlockRows (a.GetLength 0))
        (fun _ block ->
            match width with
            | Width.Avx512 -> rowsOn (Lanes512<float>()) a b result block
            | Width.Avx2 -> rowsOn (Lanes256<float>()) a b result block
            | _ -> rowsOn (Lanes128<float>()) a b result block)

    result
