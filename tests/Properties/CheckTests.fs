module WaveletIca.Properties.CheckTests

open Xunit

[<Theory; InlineData(1.2); InlineData(0.8); InlineData(System.Double.NaN)>]
let ``the comparisons fail above, below and on NaN`` (actual: float) =
    Assert.ThrowsAny(fun () -> Check.near 0.1 1.0 actual) |> ignore

    Assert.ThrowsAny(fun () -> Check.nearMatrix 0.1 (array2D [ [ 1.0 ] ]) (array2D [ [ actual ] ]))
    |> ignore

[<Fact>]
let ``a failing mixture shrinks to the simplest that fails`` () : unit =
    let failed = ResizeArray<Mixtures.Recipe>()

    let property =
        Mixtures.forAllRecipes 100 4000 (fun recipe ->
            if recipe.Rows >= 500 && List.contains "laplace" recipe.Laws then
                failed.Add recipe
                failwith "a planted fault")

    let replay: FsCheck.Replay = { Rnd = FsCheck.Rnd 1UL; Size = None }
    let config = FsCheck.Config.QuickThrowOnFailure.WithReplay(Some replay)
    Assert.ThrowsAny<exn>(fun () -> FsCheck.Check.One(config, property)) |> ignore

    let last = Seq.last failed
    Assert.Equal(([ "laplace"; "uniform" ], 500, 0), (List.sort last.Laws, last.Rows, last.Seed))
