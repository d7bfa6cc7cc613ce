module internal WaveletIca.Core.Runs

let spread (count: int) (runs: int) (length: int) : int[] =
    if int64 runs * int64 length >= int64 count then
        Array.init count id
    else
        Array.init (runs * length) (fun i ->
            let middle = int ((2L * int64 (i / length) + 1L) * int64 count / (2L * int64 runs))
            middle - length / 2 + i % length)

let glimpse (count: int) : int[] =
    let middle = Tuning.Echo.mostRows

    if count <= 2 * middle then
        Array.init count id
    else
        let first = (count - middle) / 2
        let side = spread first Tuning.Order.runsASide (middle / 2 / Tuning.Order.runsASide)
        Array.concat [| side; Array.init middle ((+) first); Array.map ((+) (first + middle)) side |]

let typicalSegment (count: int) (starts: int[]) : int =
    let lengths = Segments.spans count starts |> Array.map snd |> Array.sort

    let reached =
        Array.scan (+) 0 lengths |> Array.findIndex (fun rows -> rows > count / 2)

    lengths[reached - 1]
