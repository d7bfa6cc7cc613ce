module internal WaveletIca.Core.Daubechies

open System
open System.Numerics

[<Literal>]
let MaxPrecision: int = 20

/// The roots of a polynomial with simple roots, constant term first, by the Durand–Kerner iteration.
let roots (coefficients: float[]) : Complex[] =
    let degree = coefficients.Length - 1

    let found =
        Array.init degree (fun i -> Complex.FromPolarCoordinates(0.5, 0.4 + 2.0 * Math.PI * float i / float degree))

    for _ in 1..60 do
        for i in 0 .. degree - 1 do
            let mutable value = Complex.Zero
            let mutable spread = Complex(coefficients[degree], 0.0)

            for k in degree .. -1 .. 0 do
                value <- value * found[i] + coefficients[k]

            for k in 0 .. degree - 1 do
                if k <> i then
                    spread <- spread * (found[i] - found[k])

            found[i] <- found[i] - value / spread

    found

/// Spectral factorisation: h(x) ∝ (1 + x)^N Π (1 − z x), over one of the two z for which y = (2 − z − 1/z) / 4 is
/// each root of Σ_{k<N} C(N − 1 + k, k) y^k. These are the z inside the unit circle.
let zeros (moments: int) : Complex[] =
    let binomials = Array.create moments 1.0

    for k in 1 .. moments - 1 do
        binomials[k] <- binomials[k - 1] * float (moments - 1 + k) / float k

    let inside (y: Complex) : Complex =
        let middle = 1.0 - 2.0 * y
        let offset = Complex.Sqrt(middle * middle - 1.0)
        1.0 / Array.maxBy Complex.Abs [| middle + offset; middle - offset |]

    roots binomials |> Array.map inside

let withZeros (zeros: Complex[]) : float[] =
    let product = Array.zeroCreate<Complex>(2 * zeros.Length + 2)
    product[0] <- Complex.One
    product[1] <- Complex.One

    // Taking the two kinds of factor in turn keeps the partial products small, and so the rounding.
    for z in zeros |> Array.collect (fun z -> [| z; -Complex.One |]) do
        for k in product.Length - 1 .. -1 .. 1 do
            product[k] <- product[k] - z * product[k - 1]

    let total = product |> Array.sumBy _.Real
    product |> Array.map (fun c -> c.Real * sqrt 2.0 / total)

let leastAsymmetric (taps: int) : float[] =
    let inner = zeros (taps / 2)

    // Conjugate zeros share a real part, and go outside together so that the filter stays real.
    let kinds = inner |> Array.map (fun z -> Math.Round(z.Real, 6))
    let distinct = Array.distinct kinds |> Array.sort

    let choice (outside: int) : float[] =
        Array.map2
            (fun z kind ->
                if (outside >>> Array.IndexOf(distinct, kind)) % 2 = 1 then
                    1.0 / z
                else
                    z)
            inner
            kinds
        |> withZeros

    let spread (h: float[]) : float =
        h
        |> Array.mapi (fun k tap -> (tap * (float k - 0.5 * float (taps - 1))) ** 2.0)
        |> Array.sum

    // The other half of the choices are the same filters reversed.
    Array.init (1 <<< max 0 (distinct.Length - 1)) choice |> Array.minBy spread

let filter (taps: int) : float[] =
    match taps with
    | 2 -> [| sqrt 0.5; sqrt 0.5 |]
    // Every default fit uses D4, and its closed form spares a cold start the complex arithmetic.
    | 4 ->
        let root = sqrt 3.0
        let norm = sqrt 32.0

        [|
            (1.0 + root) / norm
            (3.0 + root) / norm
            (3.0 - root) / norm
            (1.0 - root) / norm
        |]
    | _ when taps >= 6 && taps <= 20 && taps % 2 = 0 -> withZeros (zeros (taps / 2))
    | _ -> raise (ArgumentOutOfRangeException(nameof taps, "A Daubechies filter has an even length from 2 to 20."))

/// One use of the two-scale relation: the row at (half + x) / 2 from the row at x.
let refine (h: float[]) (gain: float) (half: int) (source: ReadOnlySpan<float>) (target: Span<float>) : unit =
    for p in 0 .. target.Length - 1 do
        let top = 2 * p + half
        let mutable sum = 0.0

        for k in Math.Max(0, top - source.Length + 1) .. Math.Min(top, h.Length - 1) do
            sum <- sum + h[k] * source[top - k]

        target[p] <- gain * sum

/// The values of φ (order 0) or φ′ (order 1) at the integers: the fixed point of the two-scale relation, scaled so
/// that Σ φ(p) = 1 or Σ p φ′(p) = −1. For φ′ the share of φ, which would double at each step, is projected out.
let atIntegers (h: float[]) (order: int) (gain: float) : float[] =
    let values = Array.zeroCreate<float>(h.Length - 1)
    let next = Array.zeroCreate<float> values.Length
    let peak = Math.Min(1, values.Length - 1)
    values[peak + order] <- 1.0

    // The slowest error, that of D6's derivative, shrinks by 0.55 a step.
    for _ in 1..80 do
        refine h gain 0 (ReadOnlySpan values) (Span next)
        let mutable sum = 0.0

        for value in next do
            sum <- sum + value

        if order = 1 then
            next[peak] <- next[peak] - sum
            sum <- 0.0

            for p in 0 .. next.Length - 1 do
                sum <- sum - float p * next[p]

        for p in 0 .. next.Length - 1 do
            values[p] <- next[p] / sum

    values

let cascade (taps: int) (precision: int) (order: int) : float[] =
    if precision < 0 || precision > MaxPrecision then
        raise (ArgumentOutOfRangeException(nameof precision, "The precision of a table runs from 0 to 20."))

    let h = filter taps
    let width = taps - 1
    let size = 1 <<< precision
    let gain = sqrt 2.0 * float (1 <<< order)
    let values = Array.zeroCreate<float>(size * width)
    Array.Copy(atIntegers h order gain, values, width)

    for level in 1..precision do
        for i in 0 .. (1 <<< (level - 1)) - 1 do
            let r = (2 * i + 1) <<< (precision - level)
            let source = ReadOnlySpan(values, (2 * r) % size * width, width)
            refine h gain (2 * r / size) source (Span(values, r * width, width))

    values

let table (taps: int) (precision: int) : float[] =
    let values = cascade taps precision 0

    // √2 √½ is not exactly 1, and Haar's cells should hold exact counts.
    if taps = 2 then
        Array.Fill(values, 1.0)

    values

let hasDerivative (taps: int) : bool = taps >= 6

let derivativeTable (taps: int) (precision: int) : float[] =
    if not (hasDerivative taps) then
        raise (ArgumentOutOfRangeException(nameof taps, "D2 and D4 have no derivative."))

    cascade taps precision 1
