/// Rows that are picked, dropped or differenced, against the same done on a plain list of rows.
module WaveletIca.Properties.SegmentTests

open System
open FsCheck.FSharp
open FsCheck.Xunit
open Xunit
open WaveletIca.Core

/// Checks rows in memory and streamed. Channel 0 is the time, which jumps at each start.
let private check channels count (starts: int[]) (chosen: int[]) =
    let all =
        Array.init count (fun t ->
            let time = float (t + 10 * Segments.countBelow (t + 1) starts)
            Array.init channels (fun k -> if k = 0 then time else sin (time * float k)))

    let same (expected: float[][]) (times: float[]) (rows: Rows) =
        let found = rows.Slabs |> Seq.map (fun slab -> Rows.read channels slab 0 slab.Count)
        Assert.True((Array.concat expected = Array.concat found))

        Assert.Equal<int>(
            [| 1 .. times.Length - 1 |]
            |> Array.filter (fun t -> times[t] <> times[t - 1] + 1.0),
            rows.Starts
        )

    let kept (indices: int[]) =
        same (indices |> Array.map (Array.get all)) (indices |> Array.map (fun t -> all[t][0]))

    let following = [| 1 .. count - 1 |] |> Array.except starts

    for whole in
        [
            Rows.ofArray channels (Array.concat all)
            Rows.streamed Threading.CancellationToken.None channels [ ReadOnlyMemory(Array.concat all) ]
        ] do
        let rows = Rows.inSegments starts whole
        kept chosen (Rows.pick chosen rows)
        kept (Array.except chosen [| 0 .. count - 1 |]) (Rows.without Blocks.serial count chosen rows)

        Rows.differences Blocks.serial count rows
        |> same
            (following |> Array.map (fun t -> Array.map2 (-) all[t] all[t - 1]))
            (following |> Array.map (fun t -> all[t][0]))

/// Each row is (whether it starts a segment, whether it is chosen), so that a failure shrinks to a few rows.
[<Property(MaxTest = 300)>]
let ``a gap or a start ends a segment, and no difference crosses one`` (marks: (bool * bool)[]) =
    let where flag =
        [| 0 .. marks.Length - 1 |] |> Array.filter (fun t -> flag marks[t])

    if marks.Length > 0 then
        check 2 marks.Length (where fst |> Array.except [ 0 ]) (where snd)

[<Property(MaxTest = 2)>]
let ``the same holds across slabs`` () =
    // At this width a streamed slab holds 4096 rows.
    Generate.forAll (Gen.zip Generate.seed Generate.seed) (fun (first, second) ->
        check 130 9000 (Rows.spread first 9000 20 |> Array.except [ 0 ]) (Rows.spread second 9000 3000))

[<Fact>]
let ``the spans of segments cover the rows`` () =
    Assert.Equal<int * int>([| 0, 3; 3, 1; 4, 6 |], Segments.spans 10 [| 3; 4 |])
    Assert.Equal<int * int>([| 0, 10 |], Segments.spans 10 [||])
