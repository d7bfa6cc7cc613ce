namespace WaveletIca.Core

open System

type internal Choice =
    | Lowest
    | BestMinimum

type internal Scan =
    {
        Basis: PairBasis
        Choice: Choice
        MostSweeps: int
    }

type internal Searched =
    {
        Turned: float[,]
        Turns: int
        Sweeps: int
        AtRest: bool
    }

module internal Search =

    let private spacing: float = Math.PI / 2.0 / float Tuning.Search.angles

    /// The step of a scan as the smallest angle with the same effect: the contrast repeats every quarter turn.
    let private angleOf (step: int) : float =
        spacing
        * float (
            if step < Tuning.Search.angles / 2 then
                step
            else
                step - Tuning.Search.angles
        )

    let private lowest (contrast: float -> float) (scanned: float[]) : float =
        let mutable least = Array.min scanned
        let mutable best = angleOf (Array.IndexOf(scanned, least))

        for halving in 1 .. Tuning.Search.halvings do
            let reach = spacing / float (1 <<< halving)

            for angle in [| best - reach; best + reach |] do
                let value = contrast angle

                if value < least then
                    least <- value
                    best <- angle

        if least < Tuning.Search.worthTurning * scanned[0] then
            best
        else
            0.0

    /// Minima within a step of the present angle are the refinement's business.
    let private bestMinimum (evidence: float -> float) (scanned: float[]) : float =
        let least = Array.min scanned

        let proposed =
            [| 2 .. Tuning.Search.angles - 2 |]
            |> Array.filter (fun step ->
                scanned[step]
                <= min (Tuning.Search.candidateRatio * least) (min scanned[step - 1] scanned[step + 1]))
            |> Array.map angleOf

        if proposed.Length = 0 then
            0.0
        else
            Array.append [| 0.0 |] proposed |> Array.maxBy evidence

    /// Two signals turned by an angle and divided by `scale`, as points of a grid.
    let private place
        (width: Width)
        (points: int)
        (scale: float)
        (u: int[], v: int[])
        (x: float32[], y: float32[])
        (angle: float)
        : unit =
        let sine, cosine = sin angle / scale, cos angle / scale
        PairContrast.points width points (struct (cosine, sine, 0.0)) x y u
        PairContrast.points width points (struct (-sine, cosine, 0.0)) x y v

    /// The contrast of a pair of signals at an angle. `u` and `v` are scratch.
    let private contrastAt
        (width: Width)
        (basis: PairBasis)
        (count: int)
        (u: int[], v: int[])
        (pair: float32[] * float32[])
        (angle: float)
        : float =
        place width basis.Points 1.0 (u, v) pair angle
        PairContrast.contrast basis (PairContrast.covariances width basis u v count)

    /// The angle that a pair should turn by, which may be 0, given its contrast at each step of the scan.
    let private choose
        (width: Width)
        (scan: Scan)
        (count: int)
        (u: int[], v: int[])
        (pair: float32[] * float32[])
        (scanned: float[])
        : float =
        let evidence (angle: float) : float =
            place width Negentropy.BinCount (Bins.usual ()).Scale (u, v) pair angle
            Negentropy.evidenceOfBins u count + Negentropy.evidenceOfBins v count

        match scan.Choice with
        | Lowest -> lowest (contrastAt width scan.Basis count (u, v) pair) scanned
        | BestMinimum -> bestMinimum evidence scanned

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

    /// The pairs worth a scan. When only a better minimum is sought, one C_j for each pair clears most of them.
    let private suspects (space: Workspace) (scan: Scan) (signals: float32[][]) (count: int) : int -> int -> bool =
        if scan.Choice = Lowest || signals.Length <= Tuning.Search.mostUnscreened then
            fun _ _ -> true
        else
            let excess = Dependence.ofUnitVariance space signals count
            let bar = Tuning.Search.suspicion * log (float signals.Length)
            fun p q -> Dependence.significance count excess[p, q] > bar

    let run (passes: Passes) (scan: Scan) (start: float[,]) : Searched =
        let frame = passes.Frame
        let space, size, count = frame.Space, frame.Size, passes.SignalRows
        let unmixing = frame.Enter start
        let signals = passes.Signals unmixing

        let buffers =
            PerWorker(space.Execution, fun () -> Array.zeroCreate signals[0].Length, Array.zeroCreate signals[0].Length)

        let due = Array.create (size * size) true

        let suspect = suspects space scan signals count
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
                let angles = Tuning.Search.angles
                let execution = space.For(int64 pairs.Length * int64 count * int64 angles)
                let scanned = Array.init pairs.Length (fun _ -> Array.zeroCreate angles)

                // A round often has a single suspect, so its angles are shared out too.
                Blocks.iter execution (pairs.Length * angles) (fun worker block ->
                    let (p, q), step = pairs[block / angles], block % angles

                    scanned[block / angles][step] <-
                        contrastAt space.Width scan.Basis count buffers[worker] (signals[p], signals[q]) (angleOf step))

                Blocks.iter execution pairs.Length (fun worker i ->
                    let p, q = pairs[i]

                    let angle =
                        choose space.Width scan count buffers[worker] (signals[p], signals[q]) scanned[i]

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

        { result with
            Turned = frame.Leave unmixing
        }
