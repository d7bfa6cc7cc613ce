module internal WaveletIca.Core.Lines

open System
open System.Numerics
open System.Runtime.InteropServices
open System.Runtime.Intrinsics
open System.Runtime.Intrinsics.X86
open Microsoft.FSharp.NativeInterop

/// The scalar twin of the two transpositions below, for the rows from `first` on and the channels from `from` on.
let inline private scatter
    ([<InlineIfLambda>] convert: int -> float -> 'T)
    (rows: nativeptr<float>)
    (first: int)
    (count: int)
    (from: int)
    (shift: float[])
    (tile: nativeptr<'T>)
    : unit =
    for k in from .. shift.Length - 1 do
        let line, origin = Tile.line tile k, shift[k]
        let mutable source = NativePtr.add rows (first * shift.Length + k)

        for t in first .. count - 1 do
            NativePtr.set line t (convert k (NativePtr.read source - origin))
            source <- NativePtr.add source shift.Length

/// How many values ahead a transposition asks for its rows.
[<Literal>]
let private Ahead: int = 1024

/// Transposes rows less `shift` into a tile and pads it. With AVX it moves four rows by four channels at a time:
/// `store k target values` writes four samples of channel k.
let inline private transpose
    ([<InlineIfLambda>] convert: int -> float -> 'T)
    ([<InlineIfLambda>] store: int -> nativeptr<'T> -> Vector256<float> -> unit)
    (width: Width)
    (rows: nativeptr<float>)
    (count: int)
    (shift: float[])
    (tile: nativeptr<'T>)
    : unit =
    let channels = shift.Length

    let wide =
        if width <> Width.Portable && Avx.IsSupported then
            channels &&& ~~~3
        else
            0

    let whole = if wide > 0 then count &&& ~~~3 else 0
    use origins = fixed shift

    for quad in 0 .. whole / 4 - 1 do
        let mutable source = NativePtr.add rows (4 * quad * channels)
        let mutable target = NativePtr.add tile (4 * quad)
        let mutable k = 0

        while k < wide do
            // The processor does not foresee this order of reading. Asking for bytes past the end does no harm.
            let ahead = NativePtr.add source (3 * k + Ahead)
            Sse.Prefetch0(NativePtr.toVoidPtr ahead)
            Sse.Prefetch0(NativePtr.toVoidPtr (NativePtr.add ahead 8))
            let origin = Vector256.Load(NativePtr.add origins k)
            let a = Vector256.Load source - origin
            let b = Vector256.Load(NativePtr.add source channels) - origin
            let c = Vector256.Load(NativePtr.add source (2 * channels)) - origin
            let d = Vector256.Load(NativePtr.add source (3 * channels)) - origin
            let abEven, cdEven = Avx.UnpackLow(a, b), Avx.UnpackLow(c, d)
            let abOdd, cdOdd = Avx.UnpackHigh(a, b), Avx.UnpackHigh(c, d)
            store k target (Avx.Permute2x128(abEven, cdEven, 0x20uy))
            store (k + 1) (Tile.line target 1) (Avx.Permute2x128(abOdd, cdOdd, 0x20uy))
            store (k + 2) (Tile.line target 2) (Avx.Permute2x128(abEven, cdEven, 0x31uy))
            store (k + 3) (Tile.line target 3) (Avx.Permute2x128(abOdd, cdOdd, 0x31uy))
            source <- NativePtr.add source 4
            target <- Tile.line target 4
            k <- k + 4

    scatter convert rows 0 whole wide shift tile
    scatter convert rows whole count 0 shift tile

    if count < Tile.paddedCount count then
        for k in 0 .. channels - 1 do
            (Tile.span (NativePtr.add (Tile.line tile k) count) (Tile.paddedCount count - count)).Clear()

let rowsToTile (width: Width) (rows: nativeptr<float>) (count: int) (shift: float[]) (tile: nativeptr<float>) : unit =
    Lanes.optimiseAtOnce ()
    transpose (fun _ x -> x) (fun _ target values -> Vector256.Store(values, target)) width rows count shift tile

let rowsToSingles
    (width: Width)
    (rows: nativeptr<float>)
    (count: int)
    (shift: float[])
    (gains: float[])
    (tile: nativeptr<float32>)
    : unit =
    Lanes.optimiseAtOnce ()

    transpose
        (fun k x -> float32 (x * gains[k]))
        (fun k target values -> Vector128.Store(Avx.ConvertToVector128Single(values * gains[k]), target))
        width
        rows
        count
        shift
        tile

let tileToRows (tile: nativeptr<float>) (count: int) (shift: float[]) (rows: Span<float>) : unit =
    Lanes.optimiseAtOnce ()

    for t in 0 .. count - 1 do
        let row = rows.Slice(t * shift.Length, shift.Length)

        for k in 0 .. shift.Length - 1 do
            row[k] <- NativePtr.get (Tile.line tile k) t + shift[k]

let narrow (source: nativeptr<float>) (target: nativeptr<float32>) (count: int) : unit =
    Lanes.optimiseAtOnce ()
    let mutable t = 0

    while t < count do
        let low = Vector.Load(NativePtr.add source t)
        let high = Vector.Load(NativePtr.add source (t + Vector<float>.Count))
        Vector.Store(Vector.Narrow(low, high), NativePtr.add target t)
        t <- t + Vector<float32>.Count

let addWidened (source: nativeptr<float32>) (totals: Span<float>) : unit =
    Lanes.optimiseAtOnce ()
    let count = totals.Length
    let targets = MemoryMarshal.Cast<float, Vector<float>> totals
    let whole = count / Vector<float32>.Count

    for i in 0 .. whole - 1 do
        let values = Vector.Load(NativePtr.add source (i * Vector<float32>.Count))
        targets[2 * i] <- targets[2 * i] + Vector.WidenLower values
        targets[2 * i + 1] <- targets[2 * i + 1] + Vector.WidenUpper values

    for i in whole * Vector<float32>.Count .. count - 1 do
        totals[i] <- totals[i] + float (NativePtr.get source i)

let sum (source: nativeptr<float>) (count: int) : float =
    Lanes.optimiseAtOnce ()
    let mutable total = Vector<float>.Zero

    for i in 0 .. count / Vector<float>.Count - 1 do
        total <- total + Vector.Load(NativePtr.add source (i * Vector<float>.Count))

    Vector.Sum total

let addCounts (source: nativeptr<int>) (totals: int[]) : unit =
    Lanes.optimiseAtOnce ()
    let targets = MemoryMarshal.Cast<int, Vector<int>>(totals.AsSpan())

    for i in 0 .. targets.Length - 1 do
        targets[i] <- targets[i] + Vector.Load(NativePtr.add source (i * Vector<int>.Count))

let squaredRadii (tile: nativeptr<float>) (lines: int) (count: int) (target: nativeptr<float>) : unit =
    Lanes.optimiseAtOnce ()

    for i in 0 .. count / Vector<float>.Count - 1 do
        let column = NativePtr.add tile (i * Vector<float>.Count)
        let mutable total = Vector<float>.Zero

        for line in 0 .. lines - 1 do
            let values = Vector.Load(Tile.line column line)
            total <- total + values * values

        Vector.Store(total, NativePtr.add target (i * Vector<float>.Count))

let widen (source: ReadOnlySpan<float32>) (target: Span<float>) : unit =
    Lanes.optimiseAtOnce ()
    let sources = MemoryMarshal.Cast<float32, Vector<float32>> source
    let targets = MemoryMarshal.Cast<float, Vector<float>> target

    for i in 0 .. sources.Length - 1 do
        targets[2 * i] <- Vector.WidenLower sources[i]
        targets[2 * i + 1] <- Vector.WidenUpper sources[i]

    for i in sources.Length * Vector<float32>.Count .. source.Length - 1 do
        target[i] <- float source[i]

let thin (step: int) (row: int) (line: Span<float32>) (target: float32[]) : unit =
    for place in Blocks.count step row .. Blocks.count step (row + line.Length) - 1 do
        target[place] <- line[place * step - row]
