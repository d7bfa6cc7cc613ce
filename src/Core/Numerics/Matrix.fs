module internal WaveletIca.Core.Matrix

open System
open System.Runtime.InteropServices
open MathNet.Numerics.Providers.LinearAlgebra

let rows (a: float[,]) : int = a.GetLength 0

let columns (a: float[,]) : int = a.GetLength 1

let entries (a: float[,]) : Span<float> =
    if a.Length = 0 then
        Span<float>.Empty
    else
        MemoryMarshal.CreateSpan(&a[0, 0], a.Length)

/// Work on a larger matrix can take a noticeable time, so it heeds a cancellation.
[<Literal>]
let private MostUninterrupted: int = 300

let zero (height: int) (width: int) : float[,] =
    if height > MostUninterrupted then
        (Blocks.ambient ()).Cancellation.ThrowIfCancellationRequested()

    Array2D.zeroCreate height width

let inline init (height: int) (width: int) ([<InlineIfLambda>] entry: int -> int -> float) : float[,] =
    let result = zero height width

    for i in 0 .. height - 1 do
        for k in 0 .. width - 1 do
            result[i, k] <- entry i k

    result

let identity (size: int) : float[,] =
    init size size (fun i k -> if i = k then 1.0 else 0.0)

let transpose (a: float[,]) : float[,] =
    init (columns a) (rows a) (fun i k -> a[k, i])

let accumulate (target: Span<float>) (factor: float) (source: ReadOnlySpan<float>) : unit =
    Blocks.accumulate target factor source

let addInto (target: float[,]) (factor: float) (b: float[,]) : unit =
    accumulate (entries target) factor (Span.op_Implicit (entries b))

let scale (factor: float) (a: float[,]) : float[,] =
    let result = zero (rows a) (columns a)
    addInto result factor a
    result

let addScaled (a: float[,]) (factor: float) (b: float[,]) : float[,] =
    let result = a.Clone() :?> float[,]
    addInto result factor b
    result

/// target += Σ factors[k] × (row k of source), four rows at a time.
let private combineRows (target: Span<float>) (factors: Span<float>) (source: Span<float>) : unit =
    let width = target.Length
    let lanes = Numerics.Vector<float>.Count
    let whole = if width % lanes = 0 then factors.Length &&& ~~~3 else 0
    let targets = MemoryMarshal.Cast<float, Numerics.Vector<float>> target
    let sources = MemoryMarshal.Cast<float, Numerics.Vector<float>> source
    let count = targets.Length

    for quad in 0 .. whole / 4 - 1 do
        let k = 4 * quad
        let a = sources.Slice(k * count, count)
        let b = sources.Slice((k + 1) * count, count)
        let c = sources.Slice((k + 2) * count, count)
        let d = sources.Slice((k + 3) * count, count)
        let p, q, r, s = factors[k], factors[k + 1], factors[k + 2], factors[k + 3]

        for i in 0 .. targets.Length - 1 do
            targets[i] <- targets[i] + (a[i] * p + b[i] * q) + (c[i] * r + d[i] * s)

    for k in whole .. factors.Length - 1 do
        accumulate target factors[k] (Span.op_Implicit (source.Slice(k * width, width)))

let private plainProduct (a: float[,]) (b: float[,]) : float[,] =
    let inner, width = columns a, columns b
    let result = zero (rows a) width

    for i in 0 .. rows a - 1 do
        combineRows ((entries result).Slice(i * width, width)) ((entries a).Slice(i * inner, inner)) (entries b)

    result

let multiply (a: float[,]) (b: float[,]) : float[,] =
    if LargeProduct.suits a b then
        LargeProduct.multiply (Blocks.ambient ()) (Lanes.best ()) a b
    else
        plainProduct a b

let apply (a: float[,]) (x: float[]) : float[] =
    Array.init (rows a) (fun i ->
        let mutable sum = 0.0

        for k in 0 .. x.Length - 1 do
            sum <- sum + a[i, k] * x[k]

        sum)

let private dotOf (x: Span<float>) (y: Span<float>) : float =
    let xs = MemoryMarshal.Cast<float, Numerics.Vector<float>> x
    let ys = MemoryMarshal.Cast<float, Numerics.Vector<float>> y
    let mutable sums = Numerics.Vector<float>.Zero

    for i in 0 .. xs.Length - 1 do
        sums <- sums + xs[i] * ys[i]

    let mutable sum = Numerics.Vector.Sum sums

    for i in xs.Length * Numerics.Vector<float>.Count .. x.Length - 1 do
        sum <- sum + x[i] * y[i]

    sum

let dot (a: float[,]) (b: float[,]) : float = dotOf (entries a) (entries b)

let maxAbs (a: float[,]) : float =
    let mutable largest = 0.0

    for x in entries a do
        largest <- Math.Max(largest, abs x)

    largest

/// Gives `work` the entries column by column, as Math.NET's managed routines take them. Calling those directly spares
/// a first fit the search for native libraries, and keeps its bits whatever provider the host program has chosen.
/// They cannot be interrupted, so a large factorisation runs where it can be abandoned.
let private factorise (a: float[,]) (work: ManagedLinearAlgebraProvider -> float[] -> 'T) : 'T =
    let run () : 'T =
        work ManagedLinearAlgebraProvider.Instance ((entries (transpose a)).ToArray())

    if rows a > MostUninterrupted then
        Blocks.abandonable (Blocks.ambient ()).Cancellation run
    else
        run ()

let inverse (a: float[,]) : float[,] =
    let size = rows a

    factorise a (fun routines values ->
        routines.LUInverse(values, size)
        init size size (fun i k -> values[k * size + i]))

let determinant (a: float[,]) : float =
    let size = rows a

    factorise a (fun routines values ->
        let pivots = Array.zeroCreate size
        routines.LUFactor(values, size, pivots)
        let mutable product = 1.0

        for i in 0 .. size - 1 do
            product <- product * values[i * size + i] * (if pivots[i] = i then 1.0 else -1.0)

        product)

let symmetricEigen (a: float[,]) : float[] * float[,] =
    let size = rows a

    factorise a (fun routines values ->
        let vectors, ascending =
            Array.zeroCreate<float> a.Length, Array.zeroCreate<Numerics.Complex> size

        routines.EigenDecomp(true, size, values, vectors, ascending, Array.zeroCreate<float> a.Length)

        Array.init size (fun i -> ascending[size - 1 - i].Real),
        init size size (fun i k -> vectors[(size - 1 - i) * size + k]))

let rowNorms (a: float[,]) : float[] =
    Array.init (rows a) (fun i ->
        let row = (entries a).Slice(i * columns a, columns a)
        sqrt (dotOf row row))

let unitRows (a: float[,]) : float[,] =
    let norms = rowNorms a
    init (rows a) (columns a) (fun i k -> a[i, k] / norms[i])

/// As a share of the largest, an eigenvalue below this is rounding.
[<Literal>]
let private LeastEigenvalue: float = 1e-15

let nearestOrthogonal (a: float[,]) : float[,] =
    let values, vectors = symmetricEigen (multiply a (transpose a))

    let scaled =
        init (rows a) (rows a) (fun i k -> vectors[i, k] / sqrt (max values[i] (LeastEigenvalue * values[0])))

    multiply (transpose vectors) (multiply scaled a)
