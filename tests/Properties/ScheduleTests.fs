/// The order of searches and refinements, watched through searchers that are made for the purpose.
module WaveletIca.Properties.ScheduleTests

open FsCheck
open FsCheck.Xunit
open global.Xunit
open WaveletIca.Core

let private noSearch: Schedule.Searcher = fun _ _ -> None

let private solve (searcher: Schedule.Searcher) (control: Control) (prepared: Prepared) : Estimate =
    Refinement.start (Matrix.identity prepared.Whole.Frame.Size)
    |> Schedule.solve searcher control prepared.Whole true

[<Property(MaxTest = 10)>]
let ``the search is given rotations, until it leaves one alone or has had its turns`` () : Property =
    Mixtures.forAll 100 1000 (fun problem ->
        Mixtures.prepared problem.Samples (fun prepared ->
            for turns in 0 .. Tuning.Search.alternations + 1 do
                let given = ResizeArray<float[,]>()

                let searcher (_: Passes) (unmixing: float[,]) : float[,] option =
                    given.Add unmixing
                    if given.Count <= turns then Some unmixing else None

                solve searcher Mixtures.unwatched prepared |> ignore
                Assert.Equal(min (turns + 1) Tuning.Search.alternations, given.Count)

                for w in given do
                    Check.nearMatrix 1e-9 (Matrix.identity (Matrix.rows w)) (Matrix.multiply w (Matrix.transpose w))))

[<Property(MaxTest = 10)>]
let ``the refinement goes on from where the search ends`` () : Property =
    Mixtures.forAll 2000 2000 (fun problem ->
        Mixtures.prepared problem.Samples (fun prepared ->
            let truth = Mixtures.truth prepared problem

            let found =
                solve (fun _ _ -> Some(Matrix.nearestOrthogonal truth)) Mixtures.unwatched prepared

            // No descent knows the true order and signs of the sources.
            Check.nearMatrix 0.2 truth (Matrix.unitRows found.Unmixing)))

[<Property(MaxTest = 10)>]
let ``all the phases together keep within the limit of steps, and count them`` () : Property =
    Mixtures.forAll 100 1000 (fun problem ->
        Mixtures.prepared problem.Samples (fun prepared ->
            let needed = (solve noSearch Mixtures.unwatched prepared).Steps

            for limit in 0 .. needed - 1 do
                let seen = ResizeArray<int>()

                let found =
                    solve
                        noSearch
                        {
                            Limit = limit
                            Observe = fun estimate _ -> seen.Add estimate.Steps
                        }
                        prepared

                Assert.Equal(limit, found.Steps)
                Assert.Equal<int>(Seq.sort seen, seen)
                Assert.Equal(limit, Seq.last seen)))

/// A sample of binary sources shows them exactly, yet they are correlated by about 1 / √n, which no rotation undoes.
[<Property(MaxTest = 10)>]
let ``the last phases leave SO(d)`` () : Property =
    Generate.forAll Generate.seed (fun seed ->
        let problem = Problems.problem (Array.create 4 "binary") 1000 seed 0

        Mixtures.prepared problem.Samples (fun prepared ->
            let found =
                solve (Schedule.searchOn Dependence.standard.Value) Mixtures.unwatched prepared

            Assert.InRange(Mixtures.error prepared problem found.Unmixing, 0.0, 0.01)))

[<Theory; InlineData("uniform", 0); InlineData("normal", 1)>]
let ``more rows are searched again only if two sources are still weak`` (law: string) (searches: int) : unit =
    Mixtures.prepared (Problems.problem [| "laplace"; "normal"; law |] 16_000 1 0).Samples (fun prepared ->
        let asked = ref 0

        let searcher (_: Passes) (_: float[,]) : float[,] option =
            asked.Value <- asked.Value + 1
            None

        Refinement.start (Matrix.identity 3)
        |> Schedule.solve noSearch Mixtures.unwatched prepared.Small false
        |> Schedule.extend searcher Mixtures.unwatched prepared.Large true
        |> ignore

        Assert.Equal(searches, asked.Value))

[<Property(MaxTest = 3)>]
let ``among many sources, the weak ones are drawn out in the subspace that the strong ones leave`` () : Property =
    Generate.forAll Generate.seed (fun seed ->
        let size = Tuning.Phases.mostWithoutDrift + 8

        let problem =
            Problems.problem
                (Array.init size (fun i -> if i % 4 = 0 then "triangular" else "exponential"))
                16_000
                seed
                0

        Mixtures.prepared problem.Samples (fun prepared ->
            let found =
                Refinement.start (Matrix.identity size)
                |> WeakSources.drawOut Tuning.Phases.mostDrift Mixtures.unwatched prepared.Whole

            let w = found.Unmixing
            Check.nearMatrix 1e-9 (Matrix.identity size) (Matrix.multiply w (Matrix.transpose w))

            let scores = Refinement.scores prepared.Whole Tuning.Phases.coarseLevel false [||] w

            // The weak quarter is judged as in its own subspace, where chance gives less evidence.
            Assert.False(Phases.unresolved (scores |> Array.sortBy _.Evidence |> Array.take (size / 4)))))
