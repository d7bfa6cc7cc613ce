module internal WaveletIca.Core.Order

open System
open System.Numerics
open Microsoft.FSharp.NativeInterop

/// Whether some channel only ever rises, or only ever falls.
let private sorted (count: int) (rows: Rows) : bool =
    let channels = rows.Channels
    let values = Rows.read channels (Seq.head rows.Slabs) 0 count

    let monotone (channel: int) : bool =
        let mutable rises = false
        let mutable falls = false
        let mutable at = channel + channels

        while at < values.Length && not (rises && falls) do
            rises <- rises || values[at] > values[at - channels]
            falls <- falls || values[at] < values[at - channels]
            at <- at + channels

        rises <> falls

    Seq.exists monotone (Seq.init channels id)

/// The correlations of a signal with its own past, in standard errors for independent rows.
let private memory (width: Width) (spans: (int * int)[]) (signal: float32[]) : float[] =
    let spaced = Lags.spaced spans signal

    // Centring a segment takes one row's variance from it, and spreads that over its lags.
    let centring (lag: int) : float =
        spans
        |> Array.sumBy (fun (_, length) -> float (max 0 (length - lag)) / float (max 1 (length - 1)))

    let count = float signal.Length

    Lags.products width signal.Length spaced spaced
    |> Array.mapi (fun l product -> (count * product + centring (l + 1)) / sqrt count)

/// Whether a statistic of the first few lags is beyond chance, for any of several numbers of lags.
let private beyondChance (deviations: float[] -> float) (memory: float[]) : bool =
    Tuning.Order.lags
    |> Array.exists (fun lags -> deviations (Array.sub memory 0 lags) > Tuning.Order.beyondChance)

/// A spectrum can bend either way, so it shows in the sum of squares: a χ², made normal as by Wilson and Hilferty.
let private ofSpectrum (memory: float[]) : float =
    let variance = 2.0 / (9.0 * float memory.Length)

    (Math.Cbrt(memory |> Array.averageBy (fun z -> z * z)) - 1.0 + variance)
    / sqrt variance

/// Loudness lingers, so it shows in the plain sum.
let private ofLoudness (memory: float[]) : float =
    Array.sum memory / sqrt (float memory.Length)

/// Holds a padded count of values between two bounds.
let private confine (low: float32) (high: float32) (values: nativeptr<float32>) (count: int) : unit =
    for i in 0 .. count / Vector<float32>.Count - 1 do
        let at = NativePtr.add values (i * Vector<float32>.Count)
        let x = Vector.Load at
        let raised = Vector.ConditionalSelect(Vector.LessThan(x, Vector low), Vector low, x)
        Vector.Store(Vector.ConditionalSelect(Vector.GreaterThan(x, Vector high), Vector high, raised), at)

let private magnitudes (signal: float32[]) : float32[] =
    let sizes = Array.zeroCreate signal.Length

    for t in 0 .. signal.Length - 1 do
        sizes[t] <- MathF.Abs signal[t]

    sizes

let found (space: Workspace) (sources: Projection) (count: int) (rows: Rows) : bool =
    let size = Projection.outputs sources
    let spans = Segments.spans count rows.Starts

    // Cut off, a few wild values cannot make a correlation by lying near each other.
    let signals () : float32[][] =
        let lines = Array.init size (fun _ -> Array.zeroCreate count)
        let reach = float32 Tuning.Order.cutOff

        Projection.iter space sources rows (fun row length tile ->
            let singles = NativePtr.stackalloc<float32> Tile.Length

            for i in 0 .. size - 1 do
                Lines.narrow (Tile.line tile i) singles (Tile.paddedCount length)
                confine -reach reach singles (Tile.paddedCount length)
                (Tile.span singles length).CopyTo(lines[i].AsSpan row))

        lines

    let remembers (signal: float32[]) : bool =
        beyondChance ofSpectrum (memory space.Width spans signal)
        || beyondChance ofLoudness (memory space.Width spans (magnitudes signal))

    // Which signal is found first depends on the threads, but not whether one is.
    let anyRemembers (signals: float32[][]) : bool =
        let some = ref false

        Blocks.iter (space.For(int64 count * int64 size * Tuning.Work.valuesPerLook)) size (fun _ i ->
            if not some.Value && remembers signals[i] then
                some.Value <- true)

        some.Value

    count >= Tuning.Order.leastRows
    && spans.Length * Tuning.Echo.leastSegmentRows <= count
    && anyRemembers (signals ())
    && not (sorted count rows)
