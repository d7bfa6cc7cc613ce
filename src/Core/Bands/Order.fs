module internal WaveletIca.Core.Order

open System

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
let private memory (width: Width) (spans: (int * int)[]) (signal: float[]) : float[] =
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

let found (space: Workspace) (sources: Projection) (count: int) (rows: Rows) : bool =
    let size = Projection.outputs sources
    let spans = Segments.spans count rows.Starts

    // Cut off, a few wild values cannot make a correlation by lying near each other.
    let signals () : float[][] =
        let lines = Array.init size (fun _ -> Array.zeroCreate count)
        let reach = Tuning.Order.cutOff

        Projection.iter space sources rows (fun row length tile ->
            for i in 0 .. size - 1 do
                let line = Tile.span (Tile.line tile i) length
                let target = lines[i]

                for t in 0 .. length - 1 do
                    target[row + t] <- Math.Min(Math.Max(line[t], -reach), reach))

        lines

    let remembers (signal: float[]) : bool =
        beyondChance ofSpectrum (memory space.Width spans signal)
        || beyondChance ofLoudness (memory space.Width spans (Array.map abs signal))

    count >= Tuning.Order.leastRows
    && spans.Length * Tuning.Echo.leastSegmentRows <= count
    && Array.exists remembers (signals ())
    && not (sorted count rows)
