/// The kernel that gives each coefficient of one source its scale, beside its scalar twin.
///
/// A scale's square is a blend of nine guesses at the coefficient's energy, none of which looks at the coefficient
/// itself: 1, which is the source's variance; the mean of its band; means along its band that fade far and near; the
/// two on each side in its band; the eight around it; its band's mean times the level of the other bands, at its time
/// and at the two times on each side; and the geometric mean of the means of the nearest bands.
module internal WaveletIca.Core.ScaleKernels

open Microsoft.FSharp.NativeInterop

[<Literal>]
let Guesses: int = 9

/// The times of zero energy before and after a chunk.
[<Literal>]
let private Beyond: int = 2

/// What one worker needs for chunks of up to `times` times.
type Scratch(arena: Arena, bands: int, times: int) =
    /// Energies, time by time, with a strip of zeros after each time.
    member val Energy: nativeptr<float32> =
        NativePtr.add
            (arena.Zeroed<float32>((times + 2 * Beyond + 1) * (bands + Chunks.Strip)))
            ((Beyond + 1) * (bands + Chunks.Strip))

    /// For one vector of bands: the three running sums over later times.
    member val Later: nativeptr<float32> = arena.Reserve<float32>(3 * times * Chunks.Strip)

    /// The inverse of each band's mean.
    member val Inverse: nativeptr<float32> = arena.Reserve<float32> bands

    /// For each band, the geometric mean of its neighbours' means.
    member val Beside: nativeptr<float32> = arena.Reserve<float32> bands

    /// At each time, the sum over the bands of energy / mean.
    member val Level: nativeptr<float32> = NativePtr.add (arena.Zeroed<float32>(times + 2 * Beyond)) Beyond

/// The band at some offset from this one, or at the opposite offset if there is none.
let private neighbour (bands: int) (band: int) (offset: int) : int =
    if band + offset < 0 || band + offset >= bands then
        band - offset
    else
        band + offset

let private fading (reach: float) : float = 1.0 - 1.0 / reach

/// For each time, the inverse sums of the weights of the far and the near mean, which are less at a chunk's ends.
let norms (times: int) : float32[] =
    let inverses = Array.zeroCreate (2 * times)

    for which in 0..1 do
        let fade =
            fading (
                if which = 0 then
                    Tuning.Scales.farReach
                else
                    Tuning.Scales.nearReach
            )

        let before = Array.zeroCreate times

        for t in 1 .. times - 1 do
            before[t] <- 1.0 + fade * before[t - 1]

        for t in 0 .. times - 1 do
            inverses[2 * t + which] <- float32 (1.0 / max 1.0 (before[t] + before[times - 1 - t]))

    inverses

/// One source's part of a chunk. `Values` and `Gains` are its lines in the first of tiles of `Lines` lines.
[<Struct>]
type Job =
    {
        Chunk: Chunk
        Lines: int
        Values: nativeptr<float32>
        /// Takes 1 / scale.
        Gains: nativeptr<float32>
        Norms: float32[]
        Blend: float32[]
        /// 1 for each band that counts, and 0 for one that gets no gain and is no witness.
        Counted: float32[]
        /// One over the number of other bands that count.
        PerBand: float32
        /// At every so many times, the coefficients are witnesses to the blend.
        Every: int
        /// Takes, in tiles of Guesses + 1 lines, each witness's guesses and its damped energy, over its scale's square.
        Witnesses: nativeptr<float32>
    }

let private energiesOn<'V, 'L when 'L: struct and 'L :> ILanes<float32, 'V>>
    (lanes: 'L)
    (scratch: Scratch)
    (job: Job)
    : unit =
    Lanes.optimiseAtOnce ()

    let bands, times, pitch =
        job.Chunk.Bands, job.Chunk.Times, job.Chunk.Bands + Chunks.Strip

    let floor = lanes.All(float32 Tuning.Scales.leastEnergy)
    let energy, inverse, level = scratch.Energy, scratch.Inverse, scratch.Level

    for vector in 0 .. bands / lanes.Count - 1 do
        let band = vector * lanes.Count
        let mutable total = lanes.Zero

        for t in 0 .. times - 1 do
            let y = lanes.Load(NativePtr.add job.Values (Chunks.place job.Lines bands t band))
            let e = lanes.MultiplyAdd(y, y, floor)
            lanes.Store(NativePtr.add energy (t * pitch + band), e)
            total <- lanes.Add(total, e)

        lanes.Store(NativePtr.add inverse band, total)

    for band in 0 .. bands - 1 do
        let root (offset: int) : float32 =
            sqrt (sqrt (NativePtr.get inverse (neighbour bands band offset) / float32 times))

        NativePtr.set scratch.Beside band (root -2 * root -1 * root 1 * root 2)

    for band in 0 .. bands - 1 do
        NativePtr.set inverse band (job.Counted[band] * float32 times / NativePtr.get inverse band)

    (Tile.span (NativePtr.add energy (times * pitch)) (Beyond * pitch)).Clear()
    (Tile.span (NativePtr.add level times) Beyond).Clear()

    for t in 0 .. times - 1 do
        let mutable sum = lanes.Zero

        for vector in 0 .. bands / lanes.Count - 1 do
            let band = vector * lanes.Count
            let e = lanes.Load(NativePtr.add energy (t * pitch + band))
            sum <- lanes.MultiplyAdd(e, lanes.Load(NativePtr.add inverse band), sum)

        NativePtr.set level t (lanes.Sum sum)

/// The scales of one vector of bands. Sums over earlier and later times are kept apart, because taking a loud
/// coefficient out of a sum that held it would round its quiet neighbours away.
let private columnOn<'V, 'L, 'G when 'L: struct and 'L :> ILanes<float32, 'V> and 'G: struct and 'G :> IGridLanes<'V>>
    (lanes: 'L)
    (grid: 'G)
    (scratch: Scratch)
    (job: Job)
    (band: int)
    : unit =
    Lanes.optimiseAtOnce ()

    let bands, times, pitch =
        job.Chunk.Bands, job.Chunk.Times, job.Chunk.Bands + Chunks.Strip

    use blend = fixed job.Blend
    use norms = fixed job.Norms
    use counted = fixed job.Counted
    let counts = lanes.Load(NativePtr.add counted band)

    let energy, later, level =
        NativePtr.add scratch.Energy band, scratch.Later, scratch.Level

    let fadeFar = lanes.All(float32 (fading Tuning.Scales.farReach))
    let fadeNear = lanes.All(float32 (fading Tuning.Scales.nearReach))
    let mutable all = lanes.Zero
    let mutable far = lanes.Zero
    let mutable near = lanes.Zero

    for t in times - 1 .. -1 .. 0 do
        let e, sums =
            lanes.Load(NativePtr.add energy (t * pitch)), NativePtr.add later (3 * t * lanes.Count)

        lanes.Store(sums, all)
        lanes.Store(NativePtr.add sums lanes.Count, far)
        lanes.Store(NativePtr.add sums (2 * lanes.Count), near)
        all <- lanes.Add(all, e)
        far <- lanes.MultiplyAdd(far, fadeFar, e)
        near <- lanes.MultiplyAdd(near, fadeNear, e)

    all <- lanes.Zero
    far <- lanes.Zero
    near <- lanes.Zero
    let inverse = lanes.Load(NativePtr.add scratch.Inverse band)
    let beside = lanes.Load(NativePtr.add scratch.Beside band)
    let perTime, perBand = 1.0f / float32 (max 1 (times - 1)), job.PerBand
    let floor, tails = float32 Tuning.Scales.leastEnergy, float32 Tuning.Scales.tails
    let mutable nextWitness = 0
    let mutable witness = band

    for t in 0 .. times - 1 do
        let here, sums =
            NativePtr.add energy (t * pitch), NativePtr.add later (3 * t * lanes.Count)

        let inline at (time: int) (side: int) : 'V =
            lanes.Load(NativePtr.add here (time * pitch + side))

        let inline sides (time: int) : 'V = lanes.Add(at time -1, at time 1)
        let inline scaled (factor: float32) (value: 'V) : 'V = lanes.Multiply(lanes.All factor, value)
        let inline levelAt (time: int) : float32 = NativePtr.get level (t + time)
        let e = at 0 0
        let next = lanes.Add(at -1 0, at 1 0)
        let four = lanes.Add(next, lanes.Add(at -2 0, at 2 0))
        let mean = scaled perTime (lanes.Add(all, lanes.Load sums))

        let inline others (level: float32) (own: 'V) : 'V =
            lanes.Multiply(mean, lanes.Max(lanes.Zero, lanes.Subtract(lanes.All level, lanes.Multiply(own, inverse))))

        let g2 =
            scaled (NativePtr.get norms (2 * t)) (lanes.Add(far, lanes.Load(NativePtr.add sums lanes.Count)))

        let g3 =
            scaled (NativePtr.get norms (2 * t + 1)) (lanes.Add(near, lanes.Load(NativePtr.add sums (2 * lanes.Count))))

        let g4 = scaled 0.25f four

        let g5 =
            scaled 0.125f (lanes.Add(lanes.Add(next, sides 0), lanes.Add(sides -1, sides 1)))

        let g6 = scaled perBand (others (levelAt 0) e)

        let g7 =
            scaled (0.25f * perBand) (others (levelAt -2 + levelAt -1 + levelAt 1 + levelAt 2) four)

        let inline plus (guess: int) (value: 'V) (sum: 'V) : 'V =
            lanes.MultiplyAdd(lanes.All(NativePtr.get blend guess), value, sum)

        let slow =
            plus 3 g3 (plus 2 g2 (plus 1 mean (plus 8 beside (lanes.All(NativePtr.get blend 0 + floor)))))

        let gain =
            lanes.Multiply(counts, grid.InverseSqrt(plus 7 g7 (plus 6 g6 (plus 5 g5 (plus 4 g4 slow)))))

        lanes.Store(NativePtr.add job.Gains (Chunks.place job.Lines bands t band), gain)

        if t = nextWitness then
            let target =
                NativePtr.add job.Witnesses ((witness >>> 9) * (Guesses + 1) * Tile.Stride + (witness &&& 511))

            let weight = lanes.Multiply(gain, gain)

            let inline show (line: int) (value: 'V) : unit =
                lanes.Store(Tile.line target line, lanes.Multiply(value, weight))

            let damping = grid.InverseSqrt(lanes.MultiplyAdd(e, weight, lanes.All tails))
            lanes.Store(target, weight)
            show 1 mean
            show 2 g2
            show 3 g3
            show 4 g4
            show 5 g5
            show 6 g6
            show 7 g7
            show 8 beside
            show Guesses (lanes.Multiply(scaled (tails + 1.0f) e, lanes.Multiply(damping, damping)))
            nextWitness <- nextWitness + job.Every
            witness <- witness + bands

        all <- lanes.Add(all, e)
        far <- lanes.MultiplyAdd(far, fadeFar, e)
        near <- lanes.MultiplyAdd(near, fadeNear, e)

let private scalesOn<'V, 'L, 'G when 'L: struct and 'L :> ILanes<float32, 'V> and 'G: struct and 'G :> IGridLanes<'V>>
    (lanes: 'L)
    (grid: 'G)
    (scratch: Scratch)
    (job: Job)
    : unit =
    energiesOn<'V, 'L> lanes scratch job

    for vector in 0 .. job.Chunk.Bands / lanes.Count - 1 do
        columnOn<'V, 'L, 'G> lanes grid scratch job (vector * lanes.Count)

let scales (width: Width) (scratch: Scratch) (job: Job) : unit =
    match Squash.usable width with
    | Width.Avx512 -> scalesOn (Lanes512<float32>()) (Grid512()) scratch job
    | Width.Avx2 -> scalesOn (Lanes256<float32>()) (Grid256<float32>()) scratch job
    | _ -> scalesOn (Lanes128<float32>()) (Grid128()) scratch job

/// The guesses at one of a source's coefficients, which are given as times × bands.
let guessesTwin (values: float[,]) (time: int) (band: int) : float[] =
    let times, bands = Matrix.rows values, Matrix.columns values

    let energy (t: int) (b: int) : float =
        if t < 0 || t >= times || b < 0 || b >= bands then
            0.0
        else
            values[t, b] ** 2.0 + Tuning.Scales.leastEnergy

    let along (fade: float) : float =
        let others = Array.init times id |> Array.filter ((<>) time)
        let weight (t: int) : float = pown fade (abs (t - time) - 1)

        Array.sumBy (fun t -> weight t * energy t band) others
        / max 1.0 (Array.sumBy weight others)

    let mean (b: int) : float =
        Array.average (Array.init times (fun t -> energy t b))

    let level (t: int) : float =
        Array.init bands id
        |> Array.filter ((<>) band)
        |> Array.averageBy (fun b -> energy t b / mean b)

    let beside = [| time - 2; time - 1; time + 1; time + 2 |]

    [|
        1.0
        along 1.0
        along (fading Tuning.Scales.farReach)
        along (fading Tuning.Scales.nearReach)
        beside |> Array.averageBy (fun t -> energy t band)
        [| 0; 1; 2; 3; 5; 6; 7; 8 |]
        |> Array.averageBy (fun k -> energy (time + k / 3 - 1) (band + k % 3 - 1))
        along 1.0 * level time
        along 1.0 * Array.averageBy level beside
        [| -2; -1; 1; 2 |]
        |> Array.averageBy (neighbour bands band >> mean >> log)
        |> exp
    |]
