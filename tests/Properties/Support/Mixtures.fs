/// Mixtures that shrink, so that a failure is reported on as few sources and rows as still show it.
module internal WaveletIca.Properties.Mixtures

open FsCheck
open FsCheck.FSharp
open WaveletIca.Core

/// All that it takes to draw a problem again. A failure prints this, in place of thousands of rows.
type Recipe =
    {
        Laws: string list
        Rows: int
        Seed: int
    }

let problem (recipe: Recipe) : Problem =
    Problems.problem (Array.ofList recipe.Laws) recipe.Rows recipe.Seed 0

let private simpler (leastRows: int) (recipe: Recipe) : Recipe list =
    [
        for i in 0 .. recipe.Laws.Length - 1 do
            if recipe.Laws.Length > 2 then
                { recipe with
                    Laws = List.removeAt i recipe.Laws
                }

            if recipe.Laws[i] <> "uniform" then
                { recipe with
                    Laws = List.updateAt i "uniform" recipe.Laws
                }

        if recipe.Rows / 2 >= leastRows then
            { recipe with Rows = recipe.Rows / 2 }

        if recipe.Seed <> 0 then
            { recipe with Seed = 0 }
    ]

/// Checks mixtures of two to six sources. A failure shrinks from `rows` towards the fewest on which the law holds.
let forAllRecipes (leastRows: int) (rows: int) (check: Recipe -> unit) : Property =
    let recipes (d: int) : Gen<Recipe> =
        Gen.map2
            (fun laws seed ->
                {
                    Laws = List.ofArray laws
                    Rows = rows
                    Seed = seed
                })
            (Generate.laws d)
            Generate.seed

    Generate.forAllShrinking (simpler leastRows) (Gen.choose (2, 6) |> Gen.bind recipes) check

let forAll (leastRows: int) (rows: int) (check: Problem -> unit) : Property =
    forAllRecipes leastRows rows (problem >> check)

/// Runs a check on rows that have been whitened and sampled as for a fit.
let prepared (samples: float[,]) (check: Prepared -> 'T) : 'T =
    use space = new Workspace(Blocks.serial, Lanes.best (), Matrix.columns samples)
    check (Prepared.ofRows space (Settings.defaults ()) (fun _ _ -> ()) (Rows.ofMatrix samples))

/// The matrix that takes the whitened rows to the true sources, at unit variance.
let truth (prepared: Prepared) (problem: Problem) : float[,] =
    Matrix.multiply (Matrix.inverse problem.Mixing) prepared.Whitening.Backward
    |> Matrix.unitRows

/// The Amari error of an unmixing of the whitened rows.
let error (prepared: Prepared) (problem: Problem) (unmixing: float[,]) : float =
    Amari.error (Matrix.multiply unmixing prepared.Whitening.Forward) problem.Samples problem.Mixing

let unwatched: Control =
    {
        Limit = Tuning.Steps.limit
        Observe = fun _ _ -> ()
    }
