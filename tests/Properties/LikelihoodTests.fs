/// The likelihood's equations against differences of the loss whose gradient they are.
module WaveletIca.Properties.LikelihoodTests

open FsCheck
open FsCheck.Xunit
open WaveletIca.Core

let private entry (size: int) (i: int) (k: int) : float[,] =
    Array2D.init size size (fun row column -> if row = i && column = k then 1.0 else 0.0)

let private smoothScores (prepared: Prepared) (unmixing: float[,]) : Score[] =
    Refinement.scores prepared.Whole Tuning.Phases.middleLevel false [||] unmixing

/// The change from one unmixing to another of the loss, Σ_i E[Ψ_i(y_i)] − log |det W|, where Ψ′ = ψ.
let private lossChange (white: float[,]) (scores: Score[]) (from: float[,]) (until: float[,]) : float =
    let before, after = Problems.mix from white, Problems.mix until white
    let mutable sum = 0.0

    for t in 0 .. Matrix.rows white - 1 do
        for i in 0 .. scores.Length - 1 do
            let a, b, psi = before[t, i], after[t, i], SourceKernels.scoreTwin scores[i]
            sum <- sum + (b - a) / 6.0 * (psi a + 4.0 * psi (0.5 * (a + b)) + psi b)

    sum / float (Matrix.rows white)
    - log (abs (Matrix.determinant until / Matrix.determinant from))

[<Property(MaxTest = 10)>]
let ``the gradient is the slope of the loss, on SO(d) and off it`` () : Property =
    Mixtures.forAll 100 600 (fun problem ->
        Mixtures.prepared problem.Samples (fun prepared ->
            let size, reach = problem.Laws.Length, 1e-4

            let white =
                Problems.mix prepared.Whitening.Forward (Problems.centre problem.Samples)

            let w = Problems.rotation size (Generator 1)

            // Scores that were fitted elsewhere leave a gradient far from 0.
            let scores = smoothScores prepared (Mixtures.truth prepared problem)
            let free, freeGradient = Likelihood.free prepared.Whole scores w
            let turning, turningGradient = Likelihood.orthogonal prepared.Whole scores w

            let slope (equations: Equations) (direction: float[,]) : float =
                let moved (by: float) : float[,] =
                    equations.Move (Matrix.scale by direction) w

                lossChange white scores (moved -reach) (moved reach) / (2.0 * reach)

            for i in 0 .. size - 1 do
                // Off SO(d), each source's equations are divided by its E[ψ y], which is 1 for a true score.
                let own =
                    System.Math.Clamp(1.0 + slope free (entry size i i), Tuning.Steps.leastOwn, Tuning.Steps.mostOwn)

                for k in List.except [ i ] [ 0 .. size - 1 ] do
                    Check.near 1e-3 (slope free (entry size i k) / own) freeGradient[i, k]

                    Check.near
                        1e-3
                        (slope turning (Matrix.addScaled (entry size i k) -1.0 (entry size k i)))
                        turningGradient[i, k]

            Check.nearMatrix 0.0 freeGradient (free.Gradient w)
            Check.nearMatrix 0.0 turningGradient (turning.Gradient w)))

/// The pairs' blocks are the Hessian only for independent sources, which 20,000 rows are to within a few hundredths.
[<Property(MaxTest = 10)>]
let ``at the true sources, solving for a small move's change of gradient gives the move`` () : Property =
    Mixtures.forAll 20_000 20_000 (fun problem ->
        Mixtures.prepared problem.Samples (fun prepared ->
            let size, reach = problem.Laws.Length, 0.01
            let truth = Mixtures.truth prepared problem
            let scores = smoothScores prepared truth
            let shear = Matrix.scale reach (entry size 0 1)

            for equationsAt, move in
                [
                    Likelihood.free, shear
                    Likelihood.orthogonal, Matrix.addScaled shear -1.0 (Matrix.transpose shear)
                ] do
                let equations, gradient = equationsAt prepared.Whole scores truth

                let change =
                    Matrix.addScaled (equations.Gradient(equations.Move move truth)) -1.0 gradient

                Check.nearMatrix (0.2 * reach) move (equations.Solve change)))
