namespace WaveletIca.Core

open System.Collections.Generic
open Microsoft.FSharp.NativeInterop

type internal Coefficients(space: Workspace, projection: Projection, rows: Rows, count: int, depth: int) =
    let size = Projection.outputs projection
    let bands = 1 <<< depth
    let slots = Packets.slots depth
    let load = space.Loader projection

    let chunks =
        let most =
            System.Math.Clamp(Tuning.Bands.chunkValues / size, Tuning.Bands.leastChunkRows, Tuning.Bands.mostChunkRows)

        Chunks.plan bands most count rows.Starts

    let roomFor (chunk: Chunk) : int = Chunks.tiles chunk * size * Tile.Stride
    let longest = Array.max (Array.map Chunks.tiles chunks) * Tile.Length

    let lines =
        let reserve () : nativeptr<float32> =
            NativePtr.add (space.Arena.Zeroed<float32>(longest + 2 * Packets.Margin)) Packets.Margin

        PerWorker(space.Execution, fun () -> [| reserve (); reserve (); reserve () |])

    /// Until they are transformed, a chunk's samples fill the lines of its tiles one after another.
    let sampleAt (tiles: nativeptr<float32>) (line: int) (sample: int) : nativeptr<float32> =
        NativePtr.add (Tile.line tiles (sample / Tile.Length * size + line)) (sample % Tile.Length)

    /// The parts of a chunk's pieces that lie in one slab and go to one tile: each one's row, length and sample.
    let parts (chunk: Chunk) (slab: Slab) : struct (int * int * int)[] =
        let found = ResizeArray<struct (int * int * int)>()

        for piece in chunk.Pieces do
            let stop = min (piece.First + piece.Length) (slab.First + slab.Count)
            let mutable row = max piece.First slab.First

            while row < stop do
                let sample = piece.Time * bands + row - piece.First
                let length = min (stop - row) (Tile.Length - sample % Tile.Length)
                found.Add(struct (row, length, sample))
                row <- row + length

        found.ToArray()

    let gather (execution: Execution) (slab: Slab) (chunk: Chunk) (tiles: nativeptr<float32>) : unit =
        let parts = parts chunk slab

        Blocks.iter execution parts.Length (fun worker index ->
            let struct (row, length, sample) = parts[index]
            let projected, narrow = load worker slab (row - slab.First) length, lines[worker][0]

            for i in 0 .. size - 1 do
                Lines.narrow (Tile.line projected i) narrow (Tile.paddedCount length)
                (Tile.span narrow length).CopyTo(Tile.span (sampleAt tiles i sample) length))

    /// Fades a piece in and out over so many rows. A sudden end would put one row into every band, and where the bands
    /// hold little else, an unmixing that cancels that row would seem to have explained them all.
    let fade (rows: int) (length: int) (line: nativeptr<float32>) : unit =
        for t in 0 .. rows - 1 do
            let x = (float32 t + 0.5f) / float32 rows
            let share = x * x * x * (10.0f + x * (6.0f * x - 15.0f))
            NativePtr.set line t (share * NativePtr.get line t)
            NativePtr.set line (length - 1 - t) (share * NativePtr.get line (length - 1 - t))

    let transform (worker: int) (chunk: Chunk) (tiles: nativeptr<float32>) (line: int) : unit =
        Lanes.optimiseAtOnce ()
        let samples, first, second = lines[worker][0], lines[worker][1], lines[worker][2]

        for tile in 0 .. Chunks.tiles chunk - 1 do
            let given = Tile.span (sampleAt tiles line (tile * Tile.Length)) Tile.Length
            given.CopyTo(Tile.span (NativePtr.add samples (tile * Tile.Length)) Tile.Length)
            given.Clear()

        for piece in chunk.Pieces do
            let times = Blocks.count bands piece.Length
            (Tile.span (NativePtr.add samples (piece.Time * bands)) piece.Length).CopyTo(Tile.span first piece.Length)
            (Tile.span (NativePtr.add first piece.Length) (times * bands - piece.Length)).Clear()
            fade (min (piece.Length / Tuning.Bands.fadedOneIn) (Tuning.Bands.fadedTimes * bands)) piece.Length first
            let made = Packets.transform space.Width depth (times * bands) first second

            for time in 0 .. times - 1 do
                let source = NativePtr.add made (time * bands)

                for strip in 0 .. bands / Chunks.Strip - 1 do
                    let low = strip * Chunks.Strip

                    let target =
                        NativePtr.add (Tile.line tiles line) (Chunks.place size bands (piece.Time + time) low)

                    for band in 0 .. Chunks.Strip - 1 do
                        NativePtr.set target band (NativePtr.get source slots[low + band])

    /// Makes every chunk in one reading of the rows, in the tiles that `room` gives it.
    let make (room: int -> nativeptr<float32>) (visit: Chunk -> nativeptr<float32> -> unit) : unit =
        use slabs: IEnumerator<Slab> = rows.Slabs.GetEnumerator()
        let mutable more = slabs.MoveNext()

        for index in 0 .. chunks.Length - 1 do
            let chunk, tiles = chunks[index], room index
            let last = Array.last chunk.Pieces
            let execution = space.For(int64 (roomFor chunk))
            gather execution slabs.Current chunk tiles

            while more && slabs.Current.First + slabs.Current.Count < last.First + last.Length do
                more <- slabs.MoveNext()
                gather execution slabs.Current chunk tiles

            Blocks.iter execution size (fun worker line -> transform worker chunk tiles line)
            visit chunk tiles

    // One buffer for all, since a chunk is just over a power of two, which the arena's pool would double.
    let kept: Lazy<nativeptr<float32>[]> =
        lazy
            (let offsets = Array.scan (fun offset chunk -> offset + roomFor chunk) 0 chunks
             let all = space.Arena.Reserve<float32>(Array.last offsets)
             let tiles = Array.init chunks.Length (fun index -> NativePtr.add all offsets[index])
             make (fun index -> tiles[index]) (fun _ _ -> ())
             tiles)

    let reused: Lazy<nativeptr<float32>[]> =
        lazy [| space.Arena.Reserve<float32>(Array.max (Array.map roomFor chunks)) |]

    member _.Space: Workspace = space
    member _.Size: int = size
    member _.Chunks: Chunk[] = chunks

    member _.Iter(visit: Chunk -> nativeptr<float32> -> unit) : unit =
        if int64 count * int64 size <= Tuning.Bands.keptValues then
            for index in 0 .. chunks.Length - 1 do
                visit chunks[index] kept.Value[index]
        else
            make (fun _ -> reused.Value[0]) visit
