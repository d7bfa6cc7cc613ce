namespace WaveletIca.Core

type internal Score =
    {
        Placement: Placement
        Cells: int
        Cubics: float32[]
        Line: float
        Slope: float
        Information: float
        Evidence: float
    }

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

    /// How many times its noise a detail must be.
    let private caution (level: int) : float =
        Tuning.Scores.caution + Tuning.Scores.cautionPerLevel * float level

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

        let unmet = Banded.multiply m.Gram splines

        for k in 0 .. unmet.Length - 1 do
            unmet[k] <- m.Slope[k] - unmet[k] - sum.Line * m.WithLine[k]

        let detail = Banded.solve fit.Factors unmet
        let kept = Array.zeroCreate detail.Length
        let mutable optimism = 0.0

        for k in 0 .. detail.Length - 1 do
            let mutable energy = 0.0
            let mutable noise = 0.0

            for near in max 0 (k - Tuning.Scores.placeReach) .. min (detail.Length - 1) (k + Tuning.Scores.placeReach) do
                energy <- energy + detail[near] * unmet[near]
                noise <- noise + fit.LocalNoise[near]

            let weight =
                if energy > Tuning.Scores.leastPlaceShare * sum.Slope then
                    share (Tuning.Scores.placeCaution * abs noise) energy
                else
                    0.0

            kept[k] <- weight * detail[k]
            optimism <- optimism + 2.0 * weight * fit.LocalNoise[k]

        match 2.0 * Banded.dot kept unmet - Banded.quadratic m.Gram kept - optimism with
        | gain when gain > 0.0 ->
            Some
                { sum with
                    Level = level
                    Splines = Array.map2 (+) splines kept
                    Slope = sum.Slope + Banded.dot kept m.Slope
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

    let fit (sources: int) (finest: int) (placement: Placement) (counts: int[]) : Score =
        let stiffness =
            min Tuning.Scores.mostStiffness (Tuning.Scores.stiffnessPerSource * float sources)

        let rec upTo (top: int) : Sum * BasisMoments =
            let levels = Matching.levels stiffness top counts
            let smooth = byLevel levels
            let sum = sharpen levels (max Tuning.Scores.firstPlaceLevel smooth.Level) smooth

            if sum.Level = top && top < finest then
                upTo finest
            else
                sum, levels[0].Moments

        let sum, moments = upTo (min finest Tuning.Scores.firstTriedLevel)
        let unit = 1.0 / placement.Scale

        // Where silent rows were left out, those that are counted have more than unit variance.
        let variance =
            if moments.LineSquare > Tuning.Scores.loudVariance * unit * unit then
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
