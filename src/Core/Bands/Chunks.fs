namespace WaveletIca.Core

type internal Piece = { First: int; Length: int; Time: int }

type internal Chunk =
    {
        Pieces: Piece[]
        Bands: int
        Times: int
    }

module internal Chunks =

    [<Literal>]
    let Strip: int = 16

    [<Literal>]
    let TileTimes: int = 32

    let plan (bands: int) (most: int) (count: int) (starts: int[]) : Chunk[] =
        let segments =
            Segments.spans count starts |> Array.filter (fun (_, length) -> length >= bands)

        let times = segments |> Array.sumBy (fun (_, length) -> Blocks.count bands length)
        let units = Blocks.count TileTimes times
        let chunks = min units (Blocks.count (max TileTimes (most / bands)) times)

        let edge (chunk: int) : int =
            min times (TileTimes * int (int64 chunk * int64 units / int64 chunks))

        let next, used = ref 0, ref 0

        Array.init chunks (fun chunk ->
            let room = edge (chunk + 1) - edge chunk
            let pieces = ResizeArray<Piece>()
            let mutable time = 0

            while time < room do
                let first, length = segments[next.Value]
                let taken = min (length - used.Value) ((room - time) * bands)

                pieces.Add
                    {
                        First = first + used.Value
                        Length = taken
                        Time = time
                    }

                time <- time + Blocks.count bands taken
                used.Value <- (used.Value + taken) % length

                if used.Value = 0 then
                    next.Value <- next.Value + 1

            {
                Pieces = pieces.ToArray()
                Bands = bands
                Times = room
            })

    let tiles (chunk: Chunk) : int =
        Blocks.count TileTimes chunk.Times * (chunk.Bands / Strip)

    let filled (chunk: Chunk) (tile: int) : int =
        Strip * min TileTimes (chunk.Times - tile / (chunk.Bands / Strip) * TileTimes)

    let inline place (lines: int) (bands: int) (time: int) (band: int) : int =
        ((time >>> 5) * (bands >>> 4) + (band >>> 4)) * lines * Tile.Stride
        + (time &&& (TileTimes - 1)) * Strip
        + (band &&& (Strip - 1))
