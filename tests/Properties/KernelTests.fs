/// Every kernel of the default method against its scalar twin, at every width and every length to 256.
module WaveletIca.Properties.KernelTests

open Microsoft.FSharp.NativeInterop
open Xunit
open WaveletIca.Core

let private everywhere (check: Arena -> Width -> int -> Generator -> unit) =
    for width in Lanes.widths () do
        for count in Seq.append (seq { 1..256 }) [ Tile.Length ] do
            use arena = new Arena()
            check arena width count (Generator count)

/// Heavy-tailed values that single precision holds exactly.
let private draw lines count (random: Generator) =
    Array.init lines (fun _ -> Laws.draw "student" count random |> Array.map (float32 >> float))

let private fill (arena: Arena) (convert: float -> 'T) (lines: float[][]) =
    let tile = Tile.reserve<'T> arena lines.Length

    lines
    |> Array.iteri (fun i -> Array.iteri (fun t x -> NativePtr.set tile (i * Tile.Stride + t) (convert x)))

    tile

let private matches tolerance (convert: 'T -> float) (expected: float[][]) (tile: nativeptr<'T>) =
    expected
    |> Array.iteri (fun i ->
        Array.iteri (fun t x ->
            Check.near (tolerance * (1.0 + abs x)) x (convert (NativePtr.get tile (i * Tile.Stride + t)))))

let private checkProducts tolerance (narrow: float -> 'T) (widen: 'T -> float) =
    everywhere (fun arena width count random ->
        let inputs, outputs = 1 + random.Below 9, 1 + random.Below 9
        let matrix = array2D (draw outputs inputs random)
        let left, right = draw inputs count random, draw inputs count random
        let source, target = fill arena narrow left, Tile.reserve<'T> arena outputs
        Tile.product width (Tile.pack narrow matrix) inputs source target (Tile.paddedCount count)
        matches tolerance widen (Tile.productTwin matrix left) target

        let size = Tile.paddedLines inputs
        let sums = arena.Zeroed<'T>(size * size)

        for other, tile, wanted in [ right, fill arena narrow right, (fun _ _ -> true); left, source, (>=) ] do
            Tile.gram width inputs source tile (Tile.paddedCount count) sums

            Tile.gramTwin left other
            |> Array2D.iteri (fun i k x ->
                if wanted i k then
                    Check.near (tolerance * (float count + abs x)) x (widen (NativePtr.get sums (i * size + k)))))

[<Fact>]
let ``tile products in double precision`` () = checkProducts 1e-13 id id

[<Fact>]
let ``tile products in single precision`` () = checkProducts 2e-5 float32 float

[<Fact>]
let ``rows become the padded lines of a tile, and come back`` () =
    everywhere (fun arena width count random ->
        let channels = 1 + random.Below 13

        let rows, shift, gains =
            draw count channels random, (draw 1 channels random)[0], (draw 1 channels random)[0]

        let flat = Array.concat rows
        use given = fixed flat

        let expected =
            Array.init channels (fun k ->
                Array.init (Tile.paddedCount count) (fun t -> if t < count then rows[t][k] - shift[k] else 0.0))

        let stale = Array.create channels (Array.create Tile.Length 7.0)
        let doubles, singles = fill arena id stale, fill arena float32 stale
        Lines.rowsToTile width given count shift doubles
        matches 0.0 id expected doubles
        Lines.rowsToSingles width given count shift gains singles
        matches 1e-7 float (Array.map2 (fun gain -> Array.map ((*) gain)) gains expected) singles

        Check.near 1e-10 (Array.sum expected[0]) (Lines.sum doubles (Tile.paddedCount count))
        Lines.narrow doubles singles (Tile.paddedCount count)
        matches 1e-7 float [| expected[0] |] singles
        let squares = Tile.reserve<float> arena 1
        Lines.squaredRadii doubles channels (Tile.paddedCount count) squares
        matches 1e-14 id [| Array.transpose expected |> Array.map (Array.sumBy (fun x -> x * x)) |] squares

        let back = Array.zeroCreate flat.Length
        Lines.tileToRows doubles count shift (System.Span back)
        Array.iter2 (Check.near 1e-13) flat back)

[<Fact>]
let ``widening keeps every value`` () =
    for count in 1..256 do
        let values = (draw 1 count (Generator count))[0]
        let singles, doubles = Array.map float32 values, Array.zeroCreate count
        use given = fixed singles
        Lines.widen (System.ReadOnlySpan singles) (System.Span doubles)
        Lines.addWidened given (System.Span doubles)
        Assert.Equal<float>(Array.map ((*) 2.0) values, doubles)

[<Fact>]
let ``the score`` () =
    everywhere (fun arena width count random ->
        let cells = 1 <<< count % (Bins.FinestLevel + 1)

        let score =
            {
                Placement = { Centre = 0.25; Scale = 0.5 }
                Cells = cells
                Cubics = Splines.cubics 1.0 (Array.init (cells + 3) (fun _ -> random.Normal()))
                Line = random.Normal()
                Slope = 1.0
                Information = 1.0
                Evidence = 1.0
            }

        let y = draw 1 count random
        let target = Tile.reserve<float32> arena 1
        SourceKernels.score width score (fill arena float32 y) target (Tile.paddedCount count)

        // A position is good to a few parts in 10⁷ of the whole grid, and the spline is rough at the scale of a cell.
        matches (2e-6 * float (cells + 4)) float [| Array.map (SourceKernels.scoreTwin score) y[0] |] target)

/// A value within rounding of an edge may fall on either side of it.
let private binnedAs (twin: float -> int) (value: float) (found: int) =
    Assert.Contains(
        found,
        [
            for nudge in [ -2e-5; 2e-5 ] -> twin (value + nudge * (1.0 + pown (abs value) 3))
        ]
        @ [ twin value ]
    )

[<Fact>]
let ``bins, with quiet rows apart`` () =
    everywhere (fun arena width count random ->
        let y, placement = draw 2 count random, { Centre = 0.25; Scale = 0.5 }

        let tile, energy, bins =
            fill arena float32 y, Tile.reserve<float32> arena 1, arena.Zeroed<int> Tile.Length

        for line in 0..1 do
            SourceKernels.addEnergy width 0.5 (NativePtr.add tile (line * Tile.Stride)) energy (Tile.paddedCount count)

        let total =
            Array.map2 (fun a b -> SourceKernels.energyTwin 0.5 a + SourceKernels.energyTwin 0.5 b) y[0] y[1]

        matches 1e-6 float [| total |] energy
        SourceKernels.bin width placement 256 0.3f tile energy bins (Tile.paddedCount count)

        for t in 0 .. count - 1 do
            let twin value =
                let others = SourceKernels.energyTwin 0.5 y.[1].[t]
                SourceKernels.binTwin placement 256 0.3 value (others + SourceKernels.energyTwin 0.5 value)

            binnedAs twin y.[0].[t] (NativePtr.get bins t)

        let counts, totals = arena.Zeroed<int> 512, Array.create 512 1
        SourceKernels.tally bins count counts
        Lines.addCounts counts totals
        let found = Array.init count (NativePtr.get bins)
        Assert.Equal<int>(Array.init 512 (fun bin -> 1 + (Array.filter ((=) bin) found).Length), totals))

[<Theory; InlineData(4, 3, 2); InlineData(8, 2, 3); InlineData(4, 3, 10); InlineData(2, 4, 5)>]
let ``the points and the joint sums of a pair`` taps level precision =
    let basis = PairBasis(taps, level, precision)

    everywhere (fun _ width count random ->
        let signals = draw 2 (Tile.paddedCount count) random
        let x, y = Array.map float32 signals[0], Array.map float32 signals[1]
        let u, v = Array.zeroCreate x.Length, Array.zeroCreate x.Length
        PairContrast.points width basis.Points (struct (0.75, 0.5, 0.125)) x y u
        PairContrast.points width basis.Points (struct (0.0, 1.0, 0.0)) x y v

        for t in 0 .. count - 1 do
            binnedAs (PairContrast.pointTwin basis.Points) (0.75 * float x[t] + 0.5 * float y[t] + 0.125) u[t]

        (PairContrast.jointTwin basis u v count, PairContrast.joint width basis u v count)
        ||> Array.iter2 (Check.near (1e-6 * float count)))
