namespace WaveletIca.Core

open System

type internal Scan =
    {
        Basis: PairBasis
        /// A pair is turned only if that lowers its contrast by this share.
        Gain: float
        /// How many times the best angle is sought again at half the spacing.
        Halvings: int
        MostSweeps: int
        /// Whether to pass over the pairs that show no dependence at the start.
        Screen: bool
    }

type internal Searched =
    {
        Turned: float[,]
        Turns: int
        Sweeps: int
        AtRest: bool
    }

/// Jacobi sweeps on the sum of the wavelet contrast over pairs. In the ICA model pairwise independence is enough
/// (Comon, 1994), and a scan of a pair's whole quarter turn cannot be caught in a false minimum.
module internal Search =

    let private angles: int = int (Tune.get "ANGLES" 16.0)

    /// The angle that the pair should turn by, which is 0 when no turn gains enough.
    let private bestAngle
        (width: Width)
        (scan: Scan)
        (count: int)
        (u: int[], v: int[])
        (x: float32[])
        (y: float32[])
        : float =
        let contrast (angle: float) : float =
            let struct (sine, cosine) = Math.SinCos angle
            let g = Tune.get "SGAIN" 1.0
            PairContrast.points width scan.Basis (struct (g * cosine, g * sine, 0.0)) x y u
            PairContrast.points width scan.Basis (struct (-g * sine, g * cosine, 0.0)) x y v
            PairContrast.contrast scan.Basis (PairContrast.covariances width scan.Basis u v count)

        let mutable spacing = Math.PI / 2.0 / float angles
        let here = contrast 0.0
        let mutable best = 0.0
        let mutable lowest = here

        for step in -angles / 2 .. angles / 2 - 1 do
            let value = if step = 0 then here else contrast (float step * spacing)

            if value < lowest then
                lowest <- value
                best <- float step * spacing

        for _ in 1 .. scan.Halvings do
            spacing <- spacing / 2.0

            for angle in [| best - spacing; best + spacing |] do
                let value = contrast angle

                if value < lowest then
                    lowest <- value
                    best <- angle

        if lowest < (1.0 - scan.Gain) * here then best else 0.0

    /// Every pair once, in rounds of pairs that share no signal and so can be turned at the same time.
    let rounds (size: int) : (int * int)[][] =
        let ring = if size % 2 = 0 then size - 1 else size

        Array.init ring (fun round ->
            Array.init (ring / 2 + 1) (fun i ->
                (round + i) % ring, (if i = 0 then ring else (round - i + ring) % ring))
            |> Array.filter (fun (_, q) -> q < size))

    let private turn (angle: float) (unmixing: float[,]) (signals: float32[][]) (p: int) (q: int) : unit =
        let struct (sine, cosine) = Math.SinCos angle
        let x, y = signals[p], signals[q]

        for t in 0 .. x.Length - 1 do
            let first = x[t]
            x[t] <- float32 cosine * first + float32 sine * y[t]
            y[t] <- float32 cosine * y[t] - float32 sine * first

        for k in 0 .. Matrix.columns unmixing - 1 do
            let first = unmixing[p, k]
            unmixing[p, k] <- cosine * first + sine * unmixing[q, k]
            unmixing[q, k] <- cosine * unmixing[q, k] - sine * first

    /// Sweeps until no pair turns. A pair is scanned again only after one of its signals has turned.
    let run (passes: Passes) (scan: Scan) (start: float[,]) : Searched =
        let stage = passes.Stage
        let space, size, count = stage.Space, stage.Size, stage.Count
        let unmixing = stage.Enter start
        let signals = passes.Signals unmixing

        let buffers =
            PerWorker(space.Execution, fun () -> Array.zeroCreate signals[0].Length, Array.zeroCreate signals[0].Length)

        let due = Array.create (size * size) true

        let suspect: int -> int -> bool =
            if scan.Screen then
                let excess = Dependence.ofUnitVariance space signals count
                fun p q -> Dependence.significance count excess[p, q] > Tune.get "SCREEN" 1.5
            else
                fun _ _ -> true

        let schedule = rounds size

        let mutable result =
            {
                Turned = start
                Turns = 0
                Sweeps = 0
                AtRest = false
            }

        while not result.AtRest && result.Sweeps < scan.MostSweeps do
            let mutable turns = 0

            for round in schedule do
                let pairs = round |> Array.filter (fun (p, q) -> due[p * size + q] && suspect p q)
                let turned = Array.zeroCreate pairs.Length

                Blocks.iter (space.For(int64 pairs.Length * int64 count * 16L)) pairs.Length (fun worker i ->
                    let p, q = pairs[i]
                    let angle = bestAngle space.Width scan count buffers[worker] signals[p] signals[q]
                    turned[i] <- angle <> 0.0

                    if turned[i] then
                        turn angle unmixing signals p q)

                for i in 0 .. pairs.Length - 1 do
                    let p, q = pairs[i]

                    if turned[i] then
                        turns <- turns + 1

                        for k in 0 .. size - 1 do
                            for at in [| p * size + k; k * size + p; q * size + k; k * size + q |] do
                                due[at] <- true

                    due[p * size + q] <- false

            result <-
                { result with
                    Turns = result.Turns + turns
                    Sweeps = result.Sweeps + 1
                    AtRest = (turns = 0)
                }

        if Tune.debug then
            eprintfn "  search n=%d turns %d sweeps %d" count result.Turns result.Sweeps

        { result with
            Turned = stage.Leave unmixing
        }
