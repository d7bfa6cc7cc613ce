namespace WaveletIca.Core

/// An estimate of a source's score ψ = −f′/f: a cubic in each cell of the squashed x, plus Line × ℓ(x).
/// Values and derivatives are with respect to y.
type internal Score =
    {
        Placement: Placement
        Cells: int
        Cubics: float32[]
        Line: float
        /// E[ψ′] over the samples that it was fitted to.
        Slope: float
        /// The Fisher information E[ψ²], less the optimism of fitting and judging on the same samples.
        Information: float
    }

/// Score matching in nested spline spaces. The best ψ = c′B in mean square solves E[B B′] c = E[Ḃ], with no density
/// estimate. Each level adds a detail to the one before; details are shrunk by their share of noise, and summed.
module internal Score =

    /// The fit at one level. Risk is E[ψ²] − 2 E[ψ′] on the sample; the true risk is higher by twice Noise.
    type private Level =
        {
            Splines: float[]
            Line: float
            Slope: float
            Risk: float
            Noise: float
        }

    let private dot (x: float[]) (y: float[]) : float =
        let mutable sum = 0.0

        for i in 0 .. x.Length - 1 do
            sum <- sum + x[i] * y[i]

        sum

    /// Solves the banded system, bordered by the line, through the line's Schur complement. A penalty worth one
    /// sample on the differences of c keeps cells with few samples tame.
    let private fitLevel (samples: float) (m: BasisMoments) : Level =
        let size = m.Slope.Length
        let penalty = Tune.get "RIDGE" 1.0 / samples
        let factors = Array.copy m.Gram

        for i in 0 .. size - 2 do
            factors[4 * i] <- factors[4 * i] + penalty
            factors[4 * i + 1] <- factors[4 * i + 1] - penalty
            factors[4 * i + 4] <- factors[4 * i + 4] + penalty

        Band.factor factors
        let c = Band.solve factors m.Slope
        let v = Band.solve factors m.WithLine
        let rest = m.LineSquare - dot v m.WithLine + Tune.get "LRIDGE" 0.01 * penalty
        let line = (m.LineSlope - dot v m.Slope) / rest

        for i in 0 .. size - 1 do
            c[i] <- c[i] - line * v[i]

        let slope = dot c m.Slope + line * m.LineSlope

        let square =
            Band.quadratic m.Gram c + line * (2.0 * dot c m.WithLine + line * m.LineSquare)

        let ofLine =
            (Band.quadratic m.SlopeGram v - 2.0 * dot v m.SlopeWithLine + m.LineSlope)
            / rest

        {
            Splines = c
            Line = line
            Slope = slope
            Risk = square - 2.0 * slope
            Noise = (Band.traceOfSolve factors m.SlopeGram + ofLine) / samples
        }

    /// The share of each level's detail to keep: 1 − noise / energy, with neighbouring levels pooled until the
    /// shares fall from coarse to fine. This minimises the estimated risk over all averages of the levels.
    let private shares (levels: Level[]) : float[] =
        let caution = Tune.get "CAUTION" 1.0
        let kept = Array.create (levels.Length + 1) 0.0
        kept[0] <- 1.0
        let mutable settled = 0

        while settled < levels.Length - 1 do
            let mutable best = 0.0
            let mutable reach = levels.Length - 1

            for level in settled + 1 .. levels.Length - 1 do
                let energy = levels[settled].Risk - levels[level].Risk
                let noise = max 0.0 (levels[level].Noise - levels[settled].Noise)

                if energy > 0.0 then
                    let share = 1.0 - (caution * noise / energy) ** Tune.get "POWER" 1.0

                    if share > best then
                        best <- share
                        reach <- level

            for level in settled + 1 .. reach do
                kept[level] <- min best kept[settled]

            settled <- reach

        kept

    /// The score of a source, from the counts of the bins of level `finest`.
    let fit (finest: int) (placement: Placement) (counts: int[]) : Score =
        let samples = float (Bins.total counts)
        let levels = Array.zeroCreate (finest + 1)
        let mutable moments = Bins.moments finest counts

        for level in finest .. -1 .. 0 do
            levels[level] <- fitLevel samples moments

            if level > 0 then
                moments <- Bins.coarsen moments

        let kept = shares levels
        let used = kept |> Array.findIndexBack (fun share -> share > 0.0)
        let mutable splines = Array.zeroCreate 4
        let mutable line = 0.0
        let mutable slope = 0.0
        let mutable information = -levels[0].Risk - 2.0 * levels[0].Noise

        for j in 0..used do
            let weight = kept[j] - kept[j + 1]

            if j > 0 then
                splines <- Splines.refine splines
                let energy = levels[j - 1].Risk - levels[j].Risk
                let noise = levels[j].Noise - levels[j - 1].Noise
                information <- information + kept[j] * ((2.0 - kept[j]) * energy - 2.0 * noise)

            Matrix.accumulate (System.Span splines) weight (System.ReadOnlySpan levels[j].Splines)
            line <- line + weight * levels[j].Line
            slope <- slope + weight * levels[j].Slope

        let unit = 1.0 / placement.Scale

        {
            Placement = placement
            Cells = 1 <<< used
            Cubics = Splines.cubics unit splines
            Line = line * unit
            Slope = slope * unit * unit
            Information = information * unit * unit
        }
