module internal WaveletIca.Core.Lags

open System.Numerics
open Microsoft.FSharp.NativeInterop

[<Literal>]
let Longest: int = 64

/// More zeros at the very end, two of the widest vectors, so that the kernel has no remainder loop.
[<Literal>]
let private Slack: int = 32

/// Sets sums[l] = Σ a(t) b(t + l + 1), for every lag at once. Two times that lie a vector apart share their loads.
let private productsOn<'V, 'L when 'L: struct and 'L :> ILanes<float32, 'V>>
    (lanes: 'L)
    (a: float32[])
    (b: float32[])
    (sums: float32[])
    : unit =
    Lanes.optimiseAtOnce ()
    use earlier = fixed a
    use later = fixed b
    use found = fixed sums

    for group in 0 .. Longest / (4 * lanes.Count) - 1 do
        let first = 4 * lanes.Count * group
        let mutable p0 = lanes.Zero
        let mutable q0 = lanes.Zero
        let mutable r0 = lanes.Zero
        let mutable s0 = lanes.Zero
        let mutable p1 = lanes.Zero
        let mutable q1 = lanes.Zero
        let mutable r1 = lanes.Zero
        let mutable s1 = lanes.Zero

        for pair in 0 .. (a.Length - Longest) / (2 * lanes.Count) - 1 do
            for t in 2 * pair * lanes.Count .. (2 * pair + 1) * lanes.Count - 1 do
                let x = lanes.All(NativePtr.get earlier t)
                let y = lanes.All(NativePtr.get earlier (t + lanes.Count))
                let at = NativePtr.add later (t + 1 + first)
                let q = lanes.Load(NativePtr.add at lanes.Count)
                let r = lanes.Load(NativePtr.add at (2 * lanes.Count))
                let s = lanes.Load(NativePtr.add at (3 * lanes.Count))
                p0 <- lanes.MultiplyAdd(x, lanes.Load at, p0)
                q0 <- lanes.MultiplyAdd(x, q, q0)
                r0 <- lanes.MultiplyAdd(x, r, r0)
                s0 <- lanes.MultiplyAdd(x, s, s0)
                p1 <- lanes.MultiplyAdd(y, q, p1)
                q1 <- lanes.MultiplyAdd(y, r, q1)
                r1 <- lanes.MultiplyAdd(y, s, r1)
                s1 <- lanes.MultiplyAdd(y, lanes.Load(NativePtr.add at (4 * lanes.Count)), s1)

        lanes.Store(NativePtr.add found first, lanes.Add(p0, p1))
        lanes.Store(NativePtr.add found (first + lanes.Count), lanes.Add(q0, q1))
        lanes.Store(NativePtr.add found (first + 2 * lanes.Count), lanes.Add(r0, r1))
        lanes.Store(NativePtr.add found (first + 3 * lanes.Count), lanes.Add(s0, s1))

let products (width: Width) (count: int) (a: float32[]) (b: float32[]) : float[] =
    let sums = Array.zeroCreate Longest

    match width with
    | Width.Avx512 -> productsOn (Lanes512<float32>()) a b sums
    | Width.Avx2 -> productsOn (Lanes256<float32>()) a b sums
    | _ -> productsOn (Lanes128<float32>()) a b sums

    sums |> Array.map (fun sum -> float sum / float count)

/// Σ a(t) and Σ a(t)², over `length` values from `first`.
let private powers (a: float32[]) (first: int) (length: int) : struct (float * float) =
    let whole = length / Vector<float32>.Count * Vector<float32>.Count
    let mutable sums = Vector<float32>.Zero
    let mutable squares = Vector<float32>.Zero

    for i in 0 .. whole / Vector<float32>.Count - 1 do
        let x = Vector<float32>(a, first + i * Vector<float32>.Count)
        sums <- sums + x
        squares <- squares + x * x

    let mutable sum = Vector.Sum sums
    let mutable square = Vector.Sum squares

    for t in first + whole .. first + length - 1 do
        sum <- sum + a[t]
        square <- square + a[t] * a[t]

    struct (float sum, float square)

/// a(t) ← gain × (a(t) − shift), over `length` values from `first`.
let private rescale (shift: float32) (gain: float32) (a: float32[]) (first: int) (length: int) : unit =
    let whole = length / Vector<float32>.Count * Vector<float32>.Count

    for i in 0 .. whole / Vector<float32>.Count - 1 do
        let t = first + i * Vector<float32>.Count
        ((Vector<float32>(a, t) - Vector<float32> shift) * gain).CopyTo(a, t)

    for t in first + whole .. first + length - 1 do
        a[t] <- (a[t] - shift) * gain

let spaced (spans: (int * int)[]) (given: float32[]) : float32[] =
    let values = Array.zeroCreate (given.Length + spans.Length * Longest + Slack)

    for segment in 0 .. spans.Length - 1 do
        let first, length = spans[segment]
        let place = first + segment * Longest
        System.Array.Copy(given, first, values, place, length)

        // Less its first value a flat segment is exactly 0, however its mean would round.
        rescale given[first] 1.0f values place length
        let struct (sum, _) = powers values place length
        rescale (float32 (sum / float length)) 1.0f values place length

    let struct (_, squares) = powers values 0 values.Length

    if squares > 0.0 then
        rescale 0.0f (float32 (sqrt (float given.Length / squares))) values 0 values.Length

    values
