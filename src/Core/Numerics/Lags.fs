module internal WaveletIca.Core.Lags

open Microsoft.FSharp.NativeInterop

[<Literal>]
let Longest: int = 64

/// Sets sums[l] = Σ a(t) b(t + l + 1), for every lag at once.
let private productsOn<'V, 'L when 'L: struct and 'L :> ILanes<float32, 'V>>
    (lanes: 'L)
    (a: float32[])
    (b: float32[])
    (sums: float32[])
    : unit =
    Lanes.optimiseAtOnce ()
    use later = fixed b
    use found = fixed sums

    for group in 0 .. Longest / (4 * lanes.Count) - 1 do
        let first = 4 * lanes.Count * group
        let mutable p = lanes.Zero
        let mutable q = lanes.Zero
        let mutable r = lanes.Zero
        let mutable s = lanes.Zero

        for t in 0 .. a.Length - Longest - 1 do
            let x = lanes.All a[t]
            let at = NativePtr.add later (t + 1 + first)
            p <- lanes.MultiplyAdd(x, lanes.Load at, p)
            q <- lanes.MultiplyAdd(x, lanes.Load(NativePtr.add at lanes.Count), q)
            r <- lanes.MultiplyAdd(x, lanes.Load(NativePtr.add at (2 * lanes.Count)), r)
            s <- lanes.MultiplyAdd(x, lanes.Load(NativePtr.add at (3 * lanes.Count)), s)

        lanes.Store(NativePtr.add found first, p)
        lanes.Store(NativePtr.add found (first + lanes.Count), q)
        lanes.Store(NativePtr.add found (first + 2 * lanes.Count), r)
        lanes.Store(NativePtr.add found (first + 3 * lanes.Count), s)

let products (width: Width) (count: int) (a: float32[]) (b: float32[]) : float[] =
    let sums = Array.zeroCreate Longest

    match width with
    | Width.Avx512 -> productsOn (Lanes512<float32>()) a b sums
    | Width.Avx2 -> productsOn (Lanes256<float32>()) a b sums
    | _ -> productsOn (Lanes128<float32>()) a b sums

    sums |> Array.map (fun sum -> float sum / float count)

let spaced (spans: (int * int)[]) (given: float[]) : float32[] =
    Lanes.optimiseAtOnce ()
    let count = given.Length
    let values = Array.zeroCreate (count + spans.Length * Longest)
    let mutable squares = 0.0

    for segment in 0 .. spans.Length - 1 do
        let first, length = spans[segment]
        let mutable sum = 0.0

        for t in first .. first + length - 1 do
            sum <- sum + given[t]

        let mean = sum / float length

        for t in first .. first + length - 1 do
            let x = given[t] - mean
            values[t + segment * Longest] <- float32 x
            squares <- squares + x * x

    let gain =
        if squares > 0.0 then
            float32 (sqrt (float count / squares))
        else
            0.0f

    for t in 0 .. values.Length - 1 do
        values[t] <- gain * values[t]

    values
