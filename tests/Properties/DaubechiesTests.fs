module WaveletIca.Properties.DaubechiesTests

open Xunit
open WaveletIca.Core

let everyWavelet: obj[] seq = seq { for taps in 2..2..20 -> [| taps |] }

/// The function in a table at i / 2^precision, for any whole i.
let private lookUp (table: float[]) taps precision (i: int) =
    let size = 1 <<< precision

    if i < 0 || i >= (taps - 1) * size then
        0.0
    else
        table[i % size * (taps - 1) + i / size]

[<Theory; MemberData(nameof everyWavelet)>]
let ``the filter is orthonormal to its even shifts and has N vanishing moments`` (taps: int) =
    let h = Daubechies.filter taps
    Check.near 1e-14 (sqrt 2.0) (Array.sum h)

    for shift in 0..2 .. taps - 2 do
        let product = Seq.sum (Seq.map2 (*) h h[shift..])
        Check.near 1e-14 (if shift = 0 then 1.0 else 0.0) product

    for power in 0 .. taps / 2 - 1 do
        let terms =
            h |> Array.mapi (fun k x -> pown -1.0 k * pown (float k / float taps) power * x)

        Check.near 1e-14 0.0 (Array.sum terms)

[<Fact>]
let ``D6 has its closed form, with the weight at the front`` () =
    let a = sqrt 10.0
    let b = sqrt (5.0 + 2.0 * a)

    let expected =
        [
            1.0 + a + b
            5.0 + a + 3.0 * b
            10.0 - 2.0 * a + 2.0 * b
            10.0 - 2.0 * a - 2.0 * b
            5.0 + a - 3.0 * b
            1.0 + a - b
        ]

    Seq.iter2 (fun x h -> Check.near 1e-15 (x / sqrt 512.0) h) expected (Daubechies.filter 6)

[<Theory; MemberData(nameof everyWavelet)>]
let ``the translates are a partition of unity`` (taps: int) =
    for row in Array.chunkBySize (taps - 1) (Daubechies.table taps 10) do
        Check.near 1e-13 1.0 (Array.sum row)

[<Theory; MemberData(nameof everyWavelet)>]
let ``the table satisfies the two-scale relation`` (taps: int) =
    let h = Daubechies.filter taps
    let phi = lookUp (Daubechies.table taps 6) taps 6

    for i in -64 .. taps * 64 do
        Check.near 1e-13 (phi i) (sqrt 2.0 * Array.sum (h |> Array.mapi (fun k x -> x * phi (2 * i - 64 * k))))

[<Theory; MemberData(nameof everyWavelet)>]
let ``the translates are orthonormal`` (taps: int) =
    let rows = Array.chunkBySize (taps - 1) (Daubechies.table taps 12)

    for shift in 0 .. taps - 2 do
        let product =
            rows
            |> Array.averageBy (fun row ->
                Array.sum (Array.init (row.Length - shift) (fun p -> row[p] * row[p + shift])))
        // The error of a Riemann sum with 2^12 steps, for D4, the roughest.
        Check.near 1e-6 (if shift = 0 then 1.0 else 0.0) product

[<Fact>]
let ``the finest table extends the coarser ones`` () =
    let fine = Daubechies.table 4 Daubechies.MaxPrecision
    let coarse = Daubechies.table 4 3
    Check.near 1e-15 ((1.0 + sqrt 3.0) / 2.0) coarse[1]

    for i in 0..23 do
        Assert.Equal(lookUp coarse 4 3 i, lookUp fine 4 20 (i <<< 17))

[<Theory; InlineData(6); InlineData(8); InlineData(12); InlineData(20)>]
let ``the derivative integrates to the function`` (taps: int) =
    let phi = lookUp (Daubechies.table taps 12) taps 12
    let slope = lookUp (Daubechies.derivativeTable taps 12) taps 12
    let mutable integral = 0.0

    for i in 1 .. (taps - 1) * 4096 do
        integral <- integral + (slope (i - 1) + slope i) / 8192.0
        Check.near 1e-3 (phi i) integral
