/// Laws of the wavelet packets along time, and of the scales of their coefficients.
module WaveletIca.Properties.PacketTests

open FsCheck.FSharp
open FsCheck.Xunit
open Microsoft.FSharp.NativeInterop
open Xunit
open WaveletIca.Core

/// A depth, and two lines of a length that it can transform.
let private lines =
    gen {
        let! depth = Gen.choose (1, Packets.MostDepth)
        let! times = Gen.choose (1, 40)
        let! pair = Generate.matrix 2 (times * max 16 (1 <<< depth))
        return depth, pair[0, *], pair[1, *]
    }

let private transform width depth (line: float[]) =
    use arena = new Arena()

    let reserve () =
        NativePtr.add (arena.Zeroed<float32>(line.Length + 2 * Packets.Margin)) Packets.Margin

    let first = reserve ()
    line |> Array.iteri (fun t x -> NativePtr.set first t (float32 x))
    let made = Packets.transform width depth line.Length first (reserve ())
    Array.init line.Length (NativePtr.get made >> float)

let private dot (a: float[]) (b: float[]) = Array.sum (Array.map2 (*) a b)

/// Where a coefficient lies in a chunk's tiles, by the layout that Chunk describes.
let private place lines bands time band =
    let tile = time / Chunks.TileTimes * (bands / Chunks.Strip) + band / Chunks.Strip

    tile * lines * Tile.Stride
    + time % Chunks.TileTimes * Chunks.Strip
    + band % Chunks.Strip

/// One line of a chunk's tiles, as times × bands.
let private grid (chunk: Chunk) lines (tiles: nativeptr<float32>) line =
    Array2D.init chunk.Times chunk.Bands (fun time band ->
        float (NativePtr.get tiles (line * Tile.Stride + place lines chunk.Bands time band)))

/// For the first row of each piece, its coefficients in each output of the matrix.
let private pieces depth (matrix: float[,]) starts (samples: float[,]) =
    use space = new Workspace(Blocks.serial, Lanes.best (), Matrix.columns samples)
    let rows = Rows.ofMatrix samples |> Rows.inSegments starts
    let shift, found = Array.zeroCreate (Matrix.columns samples), ResizeArray()

    let coefficients =
        Coefficients(space, { Shift = shift; Matrix = Some matrix }, rows, Matrix.rows samples, depth)

    coefficients.Iter(fun chunk tiles ->
        for piece in chunk.Pieces do
            let last = piece.Time + Blocks.count chunk.Bands piece.Length - 1

            let ofLine line =
                Seq.cast<float> (grid chunk coefficients.Size tiles line).[piece.Time .. last, *]

            found.Add(piece.First, array2D (Seq.init coefficients.Size ofLine)))

    Map.ofSeq found

/// 1 / scale for one source's coefficients, which are given as times × bands.
let private gains width (blend: float[]) (values: float[,]) =
    use arena = new Arena()
    let times, bands = Matrix.rows values, Matrix.columns values

    let chunk =
        {
            Pieces = [||]
            Bands = bands
            Times = times
        }

    let given, taken =
        Tile.reserve<float32> arena (Chunks.tiles chunk), Tile.reserve<float32> arena (Chunks.tiles chunk)

    values
    |> Array2D.iteri (fun time band x -> NativePtr.set given (place 1 bands time band) (float32 x))

    ScaleKernels.scales
        width
        (ScaleKernels.Scratch(arena, bands, times))
        {
            Chunk = chunk
            Lines = 1
            Values = given
            Gains = taken
            Norms = ScaleKernels.norms times
            Blend = Array.map float32 blend
            Counted = Array.create bands 1.0f
            PerBand = 1.0f / float32 (bands - 1)
            Every = times
            Witnesses = Tile.reserve<float32> arena (ScaleKernels.Guesses + 1)
        }

    grid chunk 1 taken 0

/// Coefficients as times × bands, a blend, and the time and band of one coefficient.
let private scaled =
    gen {
        let! times = Gen.choose (2, 80)
        let! bands = Gen.elements [ 16; 32; 128 ]
        let! values = Generate.matrix times bands
        let! blend = Gen.arrayOfLength ScaleKernels.Guesses (Generate.between 0.01 1.0)
        let! place = Gen.zip (Gen.choose (0, times - 1)) (Gen.choose (0, bands - 1))
        return values, blend, place
    }

[<Property>]
let ``the transform equals its twin at every width`` () =
    Generate.forAll lines (fun (depth, line, _) ->
        for width in Lanes.widths () do
            Array.iter2 (Check.near 1e-5) (Packets.transformTwin depth line) (transform width depth line))

[<Property>]
let ``the transform is orthogonal, at any depth and length`` () =
    Generate.forAll lines (fun (depth, a, b) ->
        let made = transform (Lanes.best ()) depth

        for first, second in [ a, a; a, b ] do
            Check.near (1e-5 * float a.Length) (dot first second) (dot (made first) (made second)))

[<Property>]
let ``a tone is strongest in the band of its frequency`` () =
    let bands =
        Gen.choose (1, Packets.MostDepth)
        |> Gen.bind (fun depth -> Gen.choose (0, (1 <<< depth) - 1) |> Gen.map (fun band -> depth, band))

    Generate.forAll bands (fun (depth, band) ->
        let count = 1 <<< depth
        let frequency = System.Math.PI * (float band + 0.5) / float count

        let made =
            Array.init (64 * count) (fun t -> sin (frequency * float t))
            |> transform (Lanes.best ()) depth

        let energy slot =
            Seq.init 64 (fun time -> made[time * count + slot] ** 2.0) |> Seq.sum

        Assert.Equal((Packets.slots depth)[band], Array.maxBy energy (Packets.slots depth)))

[<Property>]
let ``the coefficients of a mixture are the mixture of the coefficients`` () =
    let cases =
        Gen.zip3
            (Gen.choose (4, 6))
            (Generate.matrix 3 3)
            (Gen.choose (64, 3000) |> Gen.bind (fun n -> Generate.matrix n 3))

    Generate.forAll cases (fun (depth, mixing, samples) ->
        let plain = pieces depth (Matrix.identity 3) [||] samples
        let mixed = pieces depth (Matrix.identity 3) [||] (Problems.mix mixing samples)
        Check.nearMatrix 1e-4 (Matrix.multiply mixing plain[0]) mixed[0])

[<Property>]
let ``a segment's coefficients do not depend on another segment`` () =
    let lengths =
        Gen.choose (2, 9)
        |> Gen.bind (fun n -> Gen.arrayOfLength n (Gen.choose (16, 700)))

    Generate.forAll (Gen.zip lengths Generate.seed) (fun (lengths, seed) ->
        let random, ends = Generator seed, Array.scan (+) 0 lengths
        let kept, starts = random.Below lengths.Length, ends[1 .. lengths.Length - 1]
        let samples = Array2D.init (Array.last ends) 2 (fun _ _ -> random.Normal())

        let changed =
            samples
            |> Array2D.mapi (fun t _ x ->
                if t >= ends[kept] && t < ends[kept + 1] then
                    x
                else
                    100.0 * random.Normal())

        let made = pieces 4 (Matrix.identity 2) starts
        Assert.InRange(Matrix.maxAbs (made samples).[ends[kept]], 0.1, 10.0)
        Check.nearMatrix 0.0 (made samples).[ends[kept]] (made changed).[ends[kept]])

[<Property>]
let ``a scale's square is the blend of its twin's guesses, at every width`` () =
    Generate.forAll scaled (fun (values, blend, (time, band)) ->
        let square = dot blend (ScaleKernels.guessesTwin values time band)

        for width in Lanes.widths () do
            Check.near 1e-3 1.0 ((gains width blend values).[time, band] * sqrt square))

[<Property>]
let ``a coefficient's scale does not depend on itself, though its neighbour's does`` () =
    Generate.forAll scaled (fun (values, blend, (time, band)) ->
        let changed = Array2D.copy values
        changed[time, band] <- 20.0

        let before, after =
            gains (Lanes.best ()) blend values, gains (Lanes.best ()) blend changed

        let beside = if time = 0 then 1 else time - 1

        Check.near 1e-3 1.0 (after[time, band] / before[time, band])
        Assert.InRange(after[beside, band] / before[beside, band], 0.0, 0.9))
