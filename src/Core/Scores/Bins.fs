namespace WaveletIca.Core

open System
open System.Runtime.Intrinsics

[<Struct>]
type internal Placement = { Centre: float; Scale: float }

type internal BasisMoments =
    {
        Gram: Banded
        SlopeGram: Banded
        Slope: float[]
        WithLine: float[]
        SlopeWithLine: float[]
        LineSquare: float
        LineSlope: float
    }

module internal Bins =

    [<Literal>]
    let FinestLevel: int = 8

    [<Literal>]
    let LineReach: float = 8.0

    let usual () : Placement =
        {
            Centre = 0.0
            Scale = Tuning.Scores.usualScale
        }

    let count (level: int) : int = max 256 (16 <<< level)

    let total (counts: int[]) : int =
        let vectors =
            Runtime.InteropServices.MemoryMarshal.Cast<int, Vector128<int>>(ReadOnlySpan counts)

        let mutable sums = Vector128<int>.Zero

        for i in 0 .. vectors.Length - 1 do
            sums <- sums + vectors[i]

        let mutable sum = Vector128.Sum sums

        for i in 4 * vectors.Length .. counts.Length - 1 do
            sum <- sum + counts[i]

        sum

    let merge (level: int) (counts: int[]) : int[] =
        let merged = Array.zeroCreate (count level)
        let run = counts.Length / merged.Length

        for bin in 0 .. merged.Length - 1 do
            let mutable sum = 0

            for found in ReadOnlySpan(counts, bin * run, run) do
                sum <- sum + found

            merged[bin] <- sum

        merged

    type private Table =
        {
            X: float[]
            Root: float[]
            /// d(t × cells)/dx.
            Stretch: float[]
            /// For each bin of a cell: B_p B_(p+m) as four vectors over m, the same for Ḃ, then B and Ḃ.
            Products: Vector256<float>[]
        }

    let private tabulate (level: int) : Table =
        let bins = count level
        let perCell = bins >>> level
        let x = Array.init bins (fun bin -> Squash.invert ((float bin + 0.5) / float bins))

        let from (basis: float[]) (p: int) : Vector256<float> =
            Vector256.Create<float>(Array.append basis (Array.zeroCreate 3), p)

        let products (bin: int) : Vector256<float>[] =
            let f = (float bin + 0.5) / float perCell
            let b, slope = Splines.values f, Splines.slopes f

            Array.init 10 (fun i ->
                if i < 4 then from b i * b[i]
                elif i < 8 then from slope (i - 4) * slope[i - 4]
                else from (if i = 8 then b else slope) 0)

        {
            X = x
            Root = x |> Array.map (fun value -> sqrt (abs value))
            Stretch = x |> Array.map (fun value -> Squash.slope value * float (1 <<< level))
            Products = Array.concat (Array.init perCell products)
        }

    let private tables: Lazy<Table>[] =
        Array.init (FinestLevel + 1) (fun level -> lazy (tabulate level))

    let inline private addAt (target: float[]) (index: int) (values: Vector256<float>) : unit =
        (Vector256.Create<float>(target, index) + values).CopyTo(target, index)

    let inline private cut (reach: float) (x: float) : float = Math.Min(Math.Max(x, -reach), reach)

    let moments (level: int) (counts: int[]) : BasisMoments =
        Lanes.optimiseAtOnce ()
        let table = tables[level].Value
        let products = table.Products
        let cells = 1 <<< level
        let perCell = counts.Length / cells
        let share = 1.0 / float (total counts)
        let gram = Array.zeroCreate (4 * cells + 12)
        let slopeGram = Array.zeroCreate (4 * cells + 12)
        let slope = Array.zeroCreate (cells + 3)
        let withLine = Array.zeroCreate (cells + 3)
        let slopeWithLine = Array.zeroCreate (cells + 3)
        let mutable lineSquare = 0.0
        let mutable lineSlope = 0.0
        let reach = LineReach

        for cell in 0 .. cells - 1 do
            let mutable g0 = Vector256<float>.Zero
            let mutable g1 = g0
            let mutable g2 = g0
            let mutable g3 = g0
            let mutable d0 = g0
            let mutable d1 = g0
            let mutable d2 = g0
            let mutable d3 = g0
            let mutable b = g0
            let mutable bl = g0
            let mutable dl = g0

            for inCell in 0 .. perCell - 1 do
                let bin = cell * perCell + inCell
                let at = 10 * inCell
                let weight = share * float counts[bin]
                let line = cut reach table.X[bin]
                let inside = if abs line < reach then 1.0 else 0.0
                let once = weight * table.Stretch[bin]
                let twice = once * table.Stretch[bin]
                g0 <- g0 + products[at] * weight
                g1 <- g1 + products[at + 1] * weight
                g2 <- g2 + products[at + 2] * weight
                g3 <- g3 + products[at + 3] * weight
                d0 <- d0 + products[at + 4] * twice
                d1 <- d1 + products[at + 5] * twice
                d2 <- d2 + products[at + 6] * twice
                d3 <- d3 + products[at + 7] * twice
                bl <- bl + products[at + 8] * (weight * line)
                b <- b + products[at + 9] * once
                dl <- dl + products[at + 9] * (once * inside)
                lineSquare <- lineSquare + weight * line * line
                lineSlope <- lineSlope + weight * inside

            addAt gram (4 * cell) g0
            addAt gram (4 * cell + 4) g1
            addAt gram (4 * cell + 8) g2
            addAt gram (4 * cell + 12) g3
            addAt slopeGram (4 * cell) d0
            addAt slopeGram (4 * cell + 4) d1
            addAt slopeGram (4 * cell + 8) d2
            addAt slopeGram (4 * cell + 12) d3
            addAt slope cell b
            addAt withLine cell bl
            addAt slopeWithLine cell dl

        {
            Gram = gram
            SlopeGram = slopeGram
            Slope = slope
            WithLine = withLine
            SlopeWithLine = slopeWithLine
            LineSquare = lineSquare
            LineSlope = lineSlope
        }

    let coarsen (fine: BasisMoments) : BasisMoments =
        { fine with
            Gram = Splines.coarsenBanded fine.Gram
            SlopeGram = Splines.coarsenBanded fine.SlopeGram
            Slope = Splines.coarsen fine.Slope
            WithLine = Splines.coarsen fine.WithLine
            SlopeWithLine = Splines.coarsen fine.SlopeWithLine
        }

    /// (E√|x|)² of a standard Gaussian.
    [<Literal>]
    let private GaussianSpread: float = 0.676

    let replace (fine: int[]) (placement: Placement) : Placement option =
        let table, counts = tables[4].Value, merge 4 fine
        let total = float (total counts)
        let mutable offset = 0.0
        let mutable root = 0.0

        for bin in 0 .. counts.Length - 1 do
            offset <- offset + float counts[bin] * cut Tuning.Scores.centreReach table.X[bin]
            root <- root + float counts[bin] * table.Root[bin]

        let scale =
            max
                Tuning.Scores.leastScale
                (placement.Scale * (root / total) * (root / total) / GaussianSpread
                 * (usual ()).Scale)

        let slack = Tuning.Scores.scaleSlack

        if
            abs offset < Tuning.Scores.centreSlack * total
            && scale < slack * placement.Scale
            && placement.Scale < slack * scale
        then
            None
        else
            Some
                {
                    Centre = placement.Centre + placement.Scale * offset / total
                    Scale = scale
                }
