namespace WaveletIca.Core

open System
open Microsoft.FSharp.NativeInterop

type internal Moments =
    {
        Count: int
        Mean: float[]
        Covariance: float[,]
    }

module internal Moments =

    let projected (space: Workspace) (projection: Projection) (slabs: seq<Slab>) : Moments =
        use arena = new Arena()
        let size = Projection.outputs projection
        let padded = Tile.paddedLines size
        let area = padded * padded
        let totals = Array.zeroCreate (area + size)
        let products = PerWorker(space.Execution, fun () -> arena.Zeroed<float> area)
        let load = space.Loader projection
        let mutable rows = 0

        for slab in slabs do
            rows <- rows + slab.Count
            let execution = space.For(int64 slab.Count * int64 size)

            Blocks.addTo execution (Blocks.count Rows.Block slab.Count) totals (fun worker block part ->
                Projection.tilesOf Rows.Block slab.Count block (fun first count ->
                    let tile = load worker slab first count
                    let sums = products[worker]
                    Tile.gram space.Width size tile tile (Tile.paddedCount count) sums
                    Matrix.accumulate (part.AsSpan()) 1.0 (ReadOnlySpan(NativePtr.toVoidPtr sums, area))

                    for i in 0 .. size - 1 do
                        part[area + i] <- part[area + i] + Lines.sum (Tile.line tile i) (Tile.paddedCount count)))

        let n = float rows
        let mean = Array.init size (fun i -> totals[area + i] / n)

        {
            Count = rows
            Mean = mean
            Covariance = Matrix.init size size (fun i k -> totals[max i k * padded + min i k] / n - mean[i] * mean[k])
        }

    /// Enough rows for a median that a few wild ones do not move.
    [<Literal>]
    let private OriginRows: int = 15

    /// Squares of values below this can be summed over any number of rows without overflow.
    [<Literal>]
    let private Largest: float = 1e140

    /// Each channel's median over a few rows: an origin that keeps a large offset from swamping the variance.
    let private origin (channels: int) (slab: Slab) : float[] =
        let span = min slab.Count Rows.Block

        let samples =
            Array.init (min span OriginRows) (fun i -> Rows.read channels slab (i * span / min span OriginRows) 1)

        Array.init channels (fun k ->
            let values = samples |> Array.map (fun row -> row[k])
            Array.Sort values
            values[values.Length / 2])

    let private notFinite (rows: Rows) : exn =
        let fault (slab: Slab) (row: int) : string option =
            let values = Rows.read rows.Channels slab row 1

            values
            |> Array.tryFindIndex (fun x -> not (abs x < Largest))
            |> Option.map (fun k -> $"Row {slab.First + row}, channel {k} (both counted from 0) holds {values[k]}")

        let place =
            rows.Slabs
            |> Seq.tryPick (fun slab -> Seq.init slab.Count id |> Seq.tryPick (fault slab))
            |> Option.defaultValue "The data overflows"

        Refusal(Cause.NotFinite, place + ". Leave out or fill such rows: values must be finite and below 1e140.")

    let survey (space: Workspace) (rows: Rows) : Moments =
        use reader = rows.Slabs.GetEnumerator()

        if not (reader.MoveNext()) || reader.Current.Count = 0 then
            raise (Refusal(Cause.TooFewRows, "The data has no rows. Give one row for each sample."))

        let shift = origin rows.Channels reader.Current

        let slabs =
            seq {
                yield reader.Current

                while reader.MoveNext() do
                    yield reader.Current
            }

        let moments = projected space { Shift = shift; Matrix = None } slabs

        if not (Double.IsFinite(Matrix.maxAbs moments.Covariance)) then
            raise (notFinite rows)

        { moments with
            Mean = Array.map2 (+) shift moments.Mean
        }
