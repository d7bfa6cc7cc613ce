namespace WaveletIca.Core

open System
open System.Runtime.InteropServices

type internal RowCopier = delegate of first: int * target: Span<float> -> unit

type internal RowViewer = delegate of first: int * length: int -> ReadOnlySpan<float>

type internal Slab =
    {
        First: int
        Count: int
        Copy: RowCopier
        View: RowViewer option
    }

type internal Rows =
    {
        Channels: int
        Slabs: seq<Slab>
        Resident: bool
        Starts: int[]
    }

module internal Rows =

    [<Literal>]
    let Block: int = 2048

    let private single (channels: int) (slab: Slab) : Rows =
        {
            Channels = channels
            Slabs = [| slab |]
            Resident = true
            Starts = [||]
        }

    let resident (channels: int) (count: int) (copy: RowCopier) : Rows =
        single
            channels
            {
                First = 0
                Count = count
                Copy = copy
                View = None
            }

    let private viewed (first: int) (count: int) (view: RowViewer) : Slab =
        {
            First = first
            Count = count
            Copy = RowCopier(fun row target -> view.Invoke(row, target.Length).CopyTo target)
            View = Some view
        }

    let viewing (channels: int) (count: int) (view: RowViewer) : Rows = single channels (viewed 0 count view)

    let private viewer (channels: int) (values: float[]) : RowViewer =
        RowViewer(fun first length -> ReadOnlySpan(values, first * channels, length))

    let ofArray (channels: int) (values: float[]) : Rows =
        viewing channels (values.Length / channels) (viewer channels values)

    let ofMatrix (samples: float[,]) : Rows =
        RowViewer(fun first length -> MemoryMarshal.CreateReadOnlySpan(&samples[first, 0], length))
        |> viewing (Matrix.columns samples) (Matrix.rows samples)

    let read (channels: int) (slab: Slab) (first: int) (count: int) : float[] =
        let values = Array.zeroCreate (count * channels)
        slab.Copy.Invoke(first, values.AsSpan())
        values

    let streamed
        (cancellation: Threading.CancellationToken)
        (channels: int)
        (pieces: seq<ReadOnlyMemory<float>>)
        : Rows =
        let capacity = Block * max 2 (256 / channels)
        let buffer = lazy GC.AllocateUninitializedArray<float>(capacity * channels)

        let slab (first: int) (filled: int) : Slab =
            if first > Int32.MaxValue - 2 * capacity then
                raise (Refusal(Cause.TooCostly, "A fit takes at most 2.1 billion rows. Fit a part of the recording."))

            viewed first (filled / channels) (viewer channels buffer.Value)

        let slabs =
            seq {
                let mutable first = 0
                let mutable filled = 0

                for piece in pieces do
                    cancellation.ThrowIfCancellationRequested()

                    if piece.Length % channels <> 0 then
                        let message =
                            $"A block of {piece.Length} values does not hold whole rows of {channels}."

                        raise (Refusal(Cause.WrongShape, message + " End each block at the end of a row."))

                    let mutable rest = piece

                    while not rest.IsEmpty do
                        let taken = min rest.Length (buffer.Value.Length - filled)
                        rest.Slice(0, taken).CopyTo(buffer.Value.AsMemory filled)
                        rest <- rest.Slice taken
                        filled <- filled + taken

                        if filled = buffer.Value.Length then
                            yield slab first filled
                            first <- first + capacity
                            filled <- 0

                if filled > 0 then
                    yield slab first filled
            }

        {
            Channels = channels
            Slabs = slabs
            Resident = false
            Starts = [||]
        }

    let inSegments (starts: int[]) (rows: Rows) : Rows = { rows with Starts = starts }

    let expecting (count: int) (rows: Rows) : Rows =
        let changed () : exn =
            Refusal(
                Cause.SourceChanged,
                $"The source gave {count} rows at first, then another number. "
                + "It must give the same rows on every reading."
            )

        let slabs =
            seq {
                let mutable seen = 0

                for slab in rows.Slabs do
                    seen <- seen + slab.Count

                    if seen > count then
                        raise (changed ())

                    yield slab

                if seen < count then
                    raise (changed ())
            }

        if rows.Resident then rows else { rows with Slabs = slabs }

    let pick (indices: int[]) (rows: Rows) : Rows =
        let channels = rows.Channels
        let segmented = inSegments (Segments.ofPicked indices rows.Starts)

        if rows.Resident then
            let copy = (Seq.head rows.Slabs).Copy

            RowCopier(fun first target ->
                for i in 0 .. target.Length / channels - 1 do
                    copy.Invoke(indices[first + i], target.Slice(i * channels, channels)))
            |> resident channels indices.Length
            |> segmented
        else
            let values = Array.zeroCreate (indices.Length * channels)
            let mutable next = 0

            for slab in rows.Slabs do
                while next < indices.Length && indices[next] < slab.First + slab.Count do
                    slab.Copy.Invoke(indices[next] - slab.First, values.AsSpan(next * channels, channels))
                    next <- next + 1

            segmented (ofArray channels values)

    let private residentWithout (count: int) (indices: int[]) (rows: Rows) : Rows =
        let channels, copy = rows.Channels, (Seq.head rows.Slabs).Copy

        // Entry i is the number of remaining rows before gap i, so it is the first that has i + 1 gaps before it.
        let gaps = indices |> Array.mapi (fun i row -> row - i)

        let rec gapsUpTo (row: int) (low: int) (high: int) : int =
            if low = high then
                low
            elif gaps[(low + high) / 2] <= row then
                gapsUpTo row ((low + high) / 2 + 1) high
            else
                gapsUpTo row low ((low + high) / 2)

        RowCopier(fun first target ->
            let stop = first + target.Length / channels
            let mutable row = first

            while row < stop do
                let passed = gapsUpTo row 0 gaps.Length
                let until = if passed < gaps.Length then min stop gaps[passed] else stop
                copy.Invoke(row + passed, target.Slice((row - first) * channels, (until - row) * channels))
                row <- until)
        |> resident channels (count - indices.Length)

    let private streamedWithout (execution: Execution) (indices: int[]) (rows: Rows) : Rows =
        let channels = rows.Channels

        let pieces =
            seq {
                let piece = Array.zeroCreate (Tile.Length * channels)
                let mutable next = 0

                for slab in rows.Slabs do
                    let mutable row = 0

                    while row < slab.Count do
                        let gap =
                            if next < indices.Length then
                                indices[next] - slab.First - row
                            else
                                Tile.Length

                        let count = min gap (min Tile.Length (slab.Count - row))

                        if count = 0 then
                            next <- next + 1
                            row <- row + 1
                        else
                            slab.Copy.Invoke(row, piece.AsSpan(0, count * channels))
                            yield ReadOnlyMemory(piece, 0, count * channels)
                            row <- row + count
            }

        streamed execution.Cancellation channels pieces

    let without (execution: Execution) (count: int) (indices: int[]) (rows: Rows) : Rows =
        (if rows.Resident then
             residentWithout count indices rows
         else
             streamedWithout execution indices rows)
        |> inSegments (Segments.ofRemaining count indices rows.Starts)

    let differences (execution: Execution) (count: int) (rows: Rows) : Rows =
        let channels = rows.Channels

        let differenced (slab: Slab) (before: float[]) : Slab =
            let copy =
                RowCopier(fun first target ->
                    let previous =
                        if first = 0 then
                            before
                        else
                            read channels slab (first - 1) 1

                    slab.Copy.Invoke(first, target)

                    for i in target.Length - 1 .. -1 .. channels do
                        target[i] <- target[i] - target[i - channels]

                    for k in 0 .. channels - 1 do
                        target[k] <- target[k] - previous[k])

            { slab with Copy = copy; View = None }

        let slabs =
            seq {
                let mutable last = None

                for slab in rows.Slabs do
                    yield differenced slab (defaultArg last (read channels slab 0 1))
                    last <- Some(read channels slab (slab.Count - 1) 1)
            }

        let across =
            if rows.Resident then
                Array.ofSeq slabs :> seq<Slab>
            else
                slabs

        without execution count (Array.append [| 0 |] rows.Starts) { rows with Slabs = across }

    let spread (seed: int) (count: int) (size: int) : int[] =
        Array.init size (fun i ->
            let first = int64 i * int64 count / int64 size
            let length = int64 (i + 1) * int64 count / int64 size - first
            let mixed = (uint64 i + (uint64 (uint32 seed) <<< 32) + 1UL) * 0x9E3779B97F4A7C15UL
            let mixed = (mixed ^^^ (mixed >>> 30)) * 0xBF58476D1CE4E5B9UL
            let mixed = (mixed ^^^ (mixed >>> 27)) * 0x94D049BB133111EBUL
            int (first + int64 (((mixed >>> 32) * uint64 length) >>> 32)))
