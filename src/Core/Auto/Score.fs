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
        /// The negentropy times the number of samples. A few samples in a tail move it far less than the information.
        Evidence: float
    }

/// A score from nested spline spaces. Each level adds a detail to the one before. Details are shrunk by their share
/// of noise, first level by level and then place by place, which finds an edge or a spike too narrow to move a level.
module internal Score =

    /// A sum of shrunk details, with its splines at one level.
    type private Sum =
        {
            Level: int
            Splines: float[]
            Line: float
            Slope: float
            Information: float
        }

    /// The share of a detail to keep, when its energy must beat `bar`.
    let private share (bar: float) (energy: float) : float =
        if energy > bar then
            1.0 - (bar / energy) * (bar / energy)
        else
            0.0

    /// Noise counts about twice, because the unmixing adapts to the same samples as the score; and more at the fine
    /// levels, where a false detail does the most harm.
    let private caution (level: int) : float = 0.8 + 0.4 * float level

    /// The share of each level's detail to keep, with neighbours pooled until the shares fall from coarse to fine.
    let private shares (levels: LevelFit[]) : float[] =
        let kept = Array.zeroCreate (levels.Length + 1)
        kept[0] <- 1.0
        let mutable settled = 0

        while settled < levels.Length - 1 do
            let mutable best = 0.0
            let mutable reach = levels.Length - 1

            for level in settled + 1 .. levels.Length - 1 do
                let noise = max 0.0 (levels[level].Noise - levels[settled].Noise)

                let pooled =
                    share (caution level * noise) (levels[settled].Risk - levels[level].Risk)

                if pooled > best then
                    best <- pooled
                    reach <- level

            Array.fill kept (settled + 1) (reach - settled) (min best kept[settled])
            settled <- reach

        kept

    let private byLevel (levels: LevelFit[]) : Sum =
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

        {
            Level = used
            Splines = splines
            Line = line
            Slope = slope
            Information = information
        }

    /// Adds the parts of one level's detail that stand well above the noise around them, if any do.
    let private byPlace (level: int) (fit: LevelFit) (sum: Sum) : Sum option =
        let m = fit.Moments
        let mutable splines = sum.Splines

        for _ in sum.Level + 1 .. level do
            splines <- Splines.refine splines

        let residual = Band.multiply m.Gram splines

        for k in 0 .. residual.Length - 1 do
            residual[k] <- m.Slope[k] - residual[k] - sum.Line * m.WithLine[k]

        let detail = Band.solve fit.Factors residual
        let kept = Array.zeroCreate detail.Length
        let mutable optimism = 0.0

        for k in 0 .. detail.Length - 1 do
            let mutable energy = 0.0
            let mutable noise = 0.0

            for near in max 0 (k - 2) .. min (detail.Length - 1) (k + 2) do
                energy <- energy + detail[near] * residual[near]
                noise <- noise + fit.LocalNoise[near]

            let weight =
                if energy > 0.15 * sum.Slope then
                    share (4.0 * abs noise) energy
                else
                    0.0

            kept[k] <- weight * detail[k]
            optimism <- optimism + 2.0 * weight * fit.LocalNoise[k]

        match 2.0 * Band.dot kept residual - Band.quadratic m.Gram kept - optimism with
        | gain when gain > 0.0 ->
            Some
                { sum with
                    Level = level
                    Splines = Array.map2 (+) splines kept
                    Slope = sum.Slope + Band.dot kept m.Slope
                    Information = sum.Information + gain
                }
        | _ -> None

    /// Goes finer for as long as each level has something to add.
    let rec private sharpen (levels: LevelFit[]) (level: int) (sum: Sum) : Sum =
        match
            if level < levels.Length then
                byPlace level levels[level] sum
            else
                None
        with
        | Some sharper -> sharpen levels (level + 1) sharper
        | None when level = sum.Level -> sharpen levels (level + 1) sum
        | None -> sum

    /// The score of a source, from the counts of the bins of level `finest`.
    let fit (sources: int) (finest: int) (placement: Placement) (counts: int[]) : Score =
        // An unmixing in d dimensions can line up any d samples, so a feature of so few must not count.
        let stiffness = min 12.0 (0.75 * float sources)

        // Most sources end below level 5, and are spared the finer fits.
        let rec upTo (top: int) : Sum * BasisMoments =
            let levels = Matching.levels stiffness top counts
            let smooth = byLevel levels
            let sum = sharpen levels (max 4 smooth.Level) smooth

            if sum.Level = top && top < finest then
                upTo finest
            else
                sum, levels[0].Moments

        let sum, moments = upTo (min finest 5)
        let unit = 1.0 / placement.Scale

        // Where silent rows were left out, those that are counted have more than unit variance.
        let variance =
            if moments.LineSquare > 1.1 * unit * unit then
                moments.LineSquare
            else
                unit * unit

        {
            Placement = placement
            Cells = 1 <<< sum.Level
            Cubics = Splines.cubics unit sum.Splines
            Line = sum.Line * unit
            Slope = sum.Slope * unit * unit
            Information = sum.Information * variance
            Evidence =
                if placement = Bins.usual () then
                    Negentropy.evidence counts
                else
                    infinity
        }
