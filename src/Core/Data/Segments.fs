module internal WaveletIca.Core.Segments

open System

let spans (count: int) (starts: int[]) : (int * int)[] =
    Array.init (starts.Length + 1) (fun i ->
        let first = if i = 0 then 0 else starts[i - 1]
        first, (if i = starts.Length then count else starts[i]) - first)

let countBelow (limit: int) (values: int[]) : int =
    match Array.BinarySearch(values, limit) with
    | found when found >= 0 -> found
    | missing -> ~~~missing

let ofPicked (indices: int[]) (starts: int[]) : int[] =
    let found = ResizeArray<int>()

    for i in 1 .. indices.Length - 1 do
        if indices[i] > indices[i - 1] + 1 || Array.BinarySearch(starts, indices[i]) >= 0 then
            found.Add i

    found.ToArray()

let ofRemaining (count: int) (indices: int[]) (starts: int[]) : int[] =
    Array.append indices starts
    |> Array.map (fun row -> row - countBelow row indices)
    |> Array.filter (fun row -> row > 0 && row < count - indices.Length)
    |> Array.distinct
    |> Array.sort
