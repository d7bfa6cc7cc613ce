/// Moves between rows and tiles, and between single and double precision.
module internal WaveletIca.Core.Layout

open System
open System.Numerics
open System.Runtime.InteropServices
open Microsoft.FSharp.NativeInterop

/// Writes `count` rows, less `shift`, as the lines of a tile, and pads them.
let rowsToTile (rows: nativeptr<float>) (count: int) (shift: float[]) (tile: nativeptr<float>) : unit =
    Lanes.optimiseAtOnce ()
    let channels = shift.Length
    let mutable t = 0

    while t + 4 <= count do
        let a = NativePtr.add rows (t * channels)
        let b = NativePtr.add a channels
        let c = NativePtr.add b channels
        let d = NativePtr.add c channels
        let mutable target = NativePtr.add tile t

        for k in 0 .. shift.Length - 1 do
            let origin = shift[k]
            NativePtr.set target 0 (NativePtr.get a k - origin)
            NativePtr.set target 1 (NativePtr.get b k - origin)
            NativePtr.set target 2 (NativePtr.get c k - origin)
            NativePtr.set target 3 (NativePtr.get d k - origin)
            target <- NativePtr.add target Tile.Stride

        t <- t + 4

    for rest in t .. Tile.paddedCount count - 1 do
        for k in 0 .. channels - 1 do
            let value =
                if rest < count then
                    NativePtr.get rows (rest * channels + k) - shift[k]
                else
                    0.0

            NativePtr.set (Tile.line tile k) rest value

/// Writes the lines of a tile, plus `shift`, as `count` rows.
let tileToRows (tile: nativeptr<float>) (count: int) (shift: float[]) (rows: Span<float>) : unit =
    Lanes.optimiseAtOnce ()

    for t in 0 .. count - 1 do
        let row = rows.Slice(t * shift.Length, shift.Length)

        for k in 0 .. shift.Length - 1 do
            row[k] <- NativePtr.get (Tile.line tile k) t + shift[k]

/// Rounds a padded line to single precision.
let narrow (source: nativeptr<float>) (target: nativeptr<float32>) (count: int) : unit =
    Lanes.optimiseAtOnce ()
    let mutable t = 0

    while t < count do
        let low = Vector.Load(NativePtr.add source t)
        let high = Vector.Load(NativePtr.add source (t + Vector<float>.Count))
        Vector.Store(Vector.Narrow(low, high), NativePtr.add target t)
        t <- t + Vector<float32>.Count

/// Adds single-precision values to double-precision totals.
let addWidened (source: nativeptr<float32>) (count: int) (totals: float[]) : unit =
    Lanes.optimiseAtOnce ()
    let targets = MemoryMarshal.Cast<float, Vector<float>>(totals.AsSpan(0, count))
    let whole = count / Vector<float32>.Count

    for i in 0 .. whole - 1 do
        let values = Vector.Load(NativePtr.add source (i * Vector<float32>.Count))
        targets[2 * i] <- targets[2 * i] + Vector.WidenLower values
        targets[2 * i + 1] <- targets[2 * i + 1] + Vector.WidenUpper values

    for i in whole * Vector<float32>.Count .. count - 1 do
        totals[i] <- totals[i] + float (NativePtr.get source i)

/// The sum of a padded line.
let sum (source: nativeptr<float>) (count: int) : float =
    Lanes.optimiseAtOnce ()
    let mutable total = Vector<float>.Zero

    for i in 0 .. count / Vector<float>.Count - 1 do
        total <- total + Vector.Load(NativePtr.add source (i * Vector<float>.Count))

    Vector.Sum total

/// Adds counts to totals, whose length is a multiple of the vector's.
let addCounts (source: nativeptr<int>) (totals: int[]) : unit =
    Lanes.optimiseAtOnce ()
    let targets = MemoryMarshal.Cast<int, Vector<int>>(totals.AsSpan())

    for i in 0 .. targets.Length - 1 do
        targets[i] <- targets[i] + Vector.Load(NativePtr.add source (i * Vector<int>.Count))

/// Each sample's sum of squares over the lines of a padded tile.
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
