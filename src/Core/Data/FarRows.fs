namespace WaveletIca.Core

open System
open Microsoft.FSharp.NativeInterop

[<Struct>]
type internal FarRow =
    {
        Row: int
        Radius: float
        Largest: float
    }

[<Struct>]
type internal FarCount = { Rows: int; Following: int }

module internal FarRows =

    /// Calls `visit row count tile squares` for each tile, with the squared radius of each of its rows.
    let private iter
        (space: Workspace)
        (projection: Projection)
        (rows: Rows)
        (visit: int -> int -> nativeptr<float> -> nativeptr<float> -> unit)
        : unit =
        Projection.iter space projection rows (fun row count tile ->
            let squares = NativePtr.stackalloc<float> Tile.Length
            Lines.squaredRadii tile (Projection.outputs projection) (Tile.paddedCount count) squares
            visit row count tile squares)

    let find (space: Workspace) (projection: Projection) (radius: float) (rows: Rows) : FarRow[] =
        let found = ResizeArray<FarRow>()

        iter space projection rows (fun row count tile squares ->
            for t in 0 .. count - 1 do
                if NativePtr.get squares t > radius * radius then
                    let mutable largest = 0.0

                    for i in 0 .. Projection.outputs projection - 1 do
                        largest <- Math.Max(largest, abs (NativePtr.get (Tile.line tile i) t))

                    let far =
                        {
                            Row = row + t
                            Radius = sqrt (NativePtr.get squares t)
                            Largest = largest
                        }

                    lock found (fun () -> found.Add far))

        found.Sort(fun a b -> compare a.Row b.Row)
        found.ToArray()

    let count (space: Workspace) (projection: Projection) (radii: float[]) (rows: Rows) : FarCount[] =
        let far, following =
            Array.zeroCreate<int> radii.Length, Array.zeroCreate<int> radii.Length

        let least = Array.min radii ** 2.0

        iter space projection rows (fun _ count _ squares ->
            for t in 0 .. count - 1 do
                if NativePtr.get squares t > least then
                    for i in 0 .. radii.Length - 1 do
                        if NativePtr.get squares t > radii[i] * radii[i] then
                            Threading.Interlocked.Increment &far[i] |> ignore

                            if t > 0 && NativePtr.get squares (t - 1) > radii[i] * radii[i] then
                                Threading.Interlocked.Increment &following[i] |> ignore)

        Array.map2 (fun rows after -> { Rows = rows; Following = after }) far following

    let repeated (rows: Rows) : float[] option =
        let slab = Seq.head rows.Slabs
        let drawn = Rows.spread 0 slab.Count (min slab.Count Tuning.Outliers.repeatSample)
        let row = Array.zeroCreate rows.Channels

        let keys =
            drawn
            |> Array.map (fun index ->
                slab.Copy.Invoke(index, row.AsSpan())

                Array.fold
                    (fun key (x: float) -> key * 1099511628211L + BitConverter.DoubleToInt64Bits(x + 0.0))
                    0L
                    row)

        Array.Sort(keys, drawn)
        let mutable start = 0
        let mutable longest = 0
        let mutable second = 1
        let mutable at = 0

        for i in 1 .. keys.Length do
            if i = keys.Length || keys[i] <> keys[start] then
                second <- max second (min longest (i - start))

                if i - start > longest then
                    longest <- i - start
                    at <- drawn[start]

                start <- i

        if longest >= Tuning.Outliers.repeatLead * second then
            Some(Rows.read rows.Channels slab at 1)
        else
            None

    let equalTo (row: float[]) (rows: Rows) : int[] =
        let found = ResizeArray<int>()
        let other = Array.zeroCreate row.Length

        for slab in rows.Slabs do
            for i in 0 .. slab.Count - 1 do
                slab.Copy.Invoke(i, other.AsSpan())

                if MemoryExtensions.SequenceEqual(ReadOnlySpan other, ReadOnlySpan row) then
                    found.Add(slab.First + i)

        found.ToArray()
