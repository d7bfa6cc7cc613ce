namespace WaveletIca.Core

open System
open System.Runtime.InteropServices

[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Projection =

    let outputs (projection: Projection) : int =
        match projection.Matrix with
        | Some matrix -> Matrix.rows matrix
        | None -> projection.Shift.Length

    let inline tilesOf (size: int) (rows: int) (block: int) ([<InlineIfLambda>] visit: int -> int -> unit) : unit =
        let start = block * size
        let length = min size (rows - start)

        for tile in 0 .. (length - 1) / Tile.Length do
            visit (start + tile * Tile.Length) (min Tile.Length (length - tile * Tile.Length))

    let iter
        (space: Workspace)
        (projection: Projection)
        (rows: Rows)
        (visit: int -> int -> nativeptr<float> -> unit)
        : unit =
        let load = space.Loader projection

        for slab in rows.Slabs do
            let execution = space.For(int64 slab.Count * int64 rows.Channels)

            Blocks.iter execution (Blocks.count Tile.Length slab.Count) (fun worker tile ->
                let first = tile * Tile.Length
                let count = min Tile.Length (slab.Count - first)
                visit (slab.First + first) count (load worker slab first count))

    let toMatrix (space: Workspace) (projection: Projection) (offset: float[]) (rows: Rows) (count: int) : float[,] =
        let result = Matrix.zero count offset.Length

        iter space projection rows (fun row length tile ->
            Lines.tileToRows tile length offset (MemoryMarshal.CreateSpan(&result[row, 0], length * offset.Length)))

        result
