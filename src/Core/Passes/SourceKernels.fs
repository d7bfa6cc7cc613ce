/// The kernels that work on one source's line of a tile, each beside its scalar twin.
module internal WaveletIca.Core.SourceKernels

open Microsoft.FSharp.NativeInterop

let private scoreOn<'V, 'L, 'G when 'L: struct and 'L :> ILanes<float32, 'V> and 'G: struct and 'G :> IGridLanes<'V>>
    (lanes: 'L)
    (grid: 'G)
    (score: Score)
    (source: nativeptr<float32>)
    (target: nativeptr<float32>)
    (count: int)
    : unit =
    Lanes.optimiseAtOnce ()
    use cubics = fixed score.Cubics
    let size = score.Cubics.Length / 8
    let cells = score.Cells
    let centre = lanes.All(float32 score.Placement.Centre)
    let gain = lanes.All(float32 (1.0 / score.Placement.Scale))
    let half = lanes.All(0.5f * float32 cells)
    let last = lanes.All(Squash.justBelow cells)
    let line = lanes.All(float32 score.Line)
    let high = lanes.All(float32 Bins.LineReach)
    let low = lanes.All(float32 -Bins.LineReach)

    let inline placed (t: int) : 'V =
        lanes.Multiply(lanes.Subtract(lanes.Load(NativePtr.add source t), centre), gain)

    // One loop would do, but makes a pass on few sources a third slower at 256 bits.
    for i in 0 .. count / lanes.Count - 1 do
        let t = i * lanes.Count
        lanes.Store(NativePtr.add target t, Squash.onGrid lanes grid half last (placed t))

    for i in 0 .. count / lanes.Count - 1 do
        let t = i * lanes.Count
        let position = lanes.Load(NativePtr.add target t)
        let cell = grid.Whole position
        let value = grid.Cubic(cubics, size, cells, cell, lanes.Subtract(position, cell))
        lanes.Store(NativePtr.add target t, lanes.MultiplyAdd(lanes.Min(lanes.Max(placed t, low), high), line, value))

/// target = ψ(source), over a padded count.
let score (width: Width) (score: Score) (source: nativeptr<float32>) (target: nativeptr<float32>) (count: int) : unit =
    match Squash.usable width with
    | Width.Avx512 -> scoreOn (Lanes512<float32>()) (Grid512()) score source target count
    | Width.Avx2 -> scoreOn (Lanes256<float32>()) (Grid256<float32>()) score source target count
    | _ -> scoreOn (Lanes128<float32>()) (Grid128()) score source target count

let scoreTwin (score: Score) (y: float) : float =
    let x = (y - score.Placement.Centre) / score.Placement.Scale
    let position = Squash.apply x * float score.Cells
    let cell = min (int position) (score.Cells - 1)

    let term (power: int) : float =
        float score.Cubics[power * score.Cubics.Length / 8 + cell]
        * pown (position - float cell) power

    term 0
    + term 1
    + term 2
    + term 3
    + score.Line * System.Math.Clamp(x, -Bins.LineReach, Bins.LineReach)

/// The cap on one source's energy, so that taking it from the total does not round the others' away.
[<Literal>]
let private Loud: float32 = 1024.0f

let private addEnergyOn<'V, 'L when 'L: struct and 'L :> ILanes<float32, 'V>>
    (lanes: 'L)
    (scale: float)
    (source: nativeptr<float32>)
    (energy: nativeptr<float32>)
    (count: int)
    : unit =
    Lanes.optimiseAtOnce ()
    let gain = lanes.All(float32 (1.0 / scale))
    let mutable t = 0

    while t < count do
        let y = lanes.Multiply(lanes.Load(NativePtr.add source t), gain)
        let at = NativePtr.add energy t
        lanes.Store(at, lanes.Add(lanes.Load at, lanes.Min(lanes.Multiply(y, y), lanes.All Loud)))
        t <- t + lanes.Count

/// energy += (source / scale)², capped, over a padded count.
let addEnergy
    (width: Width)
    (scale: float)
    (source: nativeptr<float32>)
    (energy: nativeptr<float32>)
    (count: int)
    : unit =
    match width with
    | Width.Avx512 -> addEnergyOn (Lanes512<float32>()) scale source energy count
    | Width.Avx2 -> addEnergyOn (Lanes256<float32>()) scale source energy count
    | _ -> addEnergyOn (Lanes128<float32>()) scale source energy count

let energyTwin (scale: float) (y: float) : float =
    min (y * y / (scale * scale)) (float Loud)

let private binOn<'V, 'L, 'G when 'L: struct and 'L :> ILanes<float32, 'V> and 'G: struct and 'G :> IGridLanes<'V>>
    (lanes: 'L)
    (grid: 'G)
    (placement: Placement)
    (bins: int)
    (quiet: float32)
    (source: nativeptr<float32>)
    (energy: nativeptr<float32>)
    (target: nativeptr<int>)
    (count: int)
    : unit =
    Lanes.optimiseAtOnce ()
    let centre = lanes.All(float32 placement.Centre)
    let gain = lanes.All(float32 (1.0 / placement.Scale))
    let half = lanes.All(0.5f * float32 bins)
    let last = lanes.All(Squash.justBelow bins)
    let quiet = lanes.All quiet
    let aside = lanes.All(float32 bins)
    let mutable t = 0

    while t < count do
        let y = lanes.Load(NativePtr.add source t)
        let scaled = lanes.Multiply(y, gain)

        let others =
            lanes.Subtract(
                lanes.Load(NativePtr.add energy t),
                lanes.Min(lanes.Multiply(scaled, scaled), lanes.All Loud)
            )

        let bin =
            grid.Whole(Squash.onGrid lanes grid half last (lanes.Multiply(lanes.Subtract(y, centre), gain)))

        grid.StoreWhole(NativePtr.add target t, lanes.Add(bin, lanes.WhereLess(others, quiet, aside)))
        t <- t + lanes.Count

/// The bin of each sample, over a padded count. It is `bins` higher where the other sources' energy is below `quiet`.
let bin
    (width: Width)
    (placement: Placement)
    (bins: int)
    (quiet: float32)
    (source: nativeptr<float32>)
    (energy: nativeptr<float32>)
    (target: nativeptr<int>)
    (count: int)
    : unit =
    match Squash.usable width with
    | Width.Avx512 -> binOn (Lanes512<float32>()) (Grid512()) placement bins quiet source energy target count
    | Width.Avx2 -> binOn (Lanes256<float32>()) (Grid256<float32>()) placement bins quiet source energy target count
    | _ -> binOn (Lanes128<float32>()) (Grid128()) placement bins quiet source energy target count

let binTwin (placement: Placement) (bins: int) (quiet: float) (y: float) (energy: float) : int =
    let bin =
        min (bins - 1) (int (Squash.apply ((y - placement.Centre) / placement.Scale) * float bins))

    if energy - energyTwin placement.Scale y < quiet then
        bin + bins
    else
        bin

/// Adds one to counts[index] for each of `count` indices. Reading four indices before any store nearly halves the time.
let tally (indices: nativeptr<int>) (count: int) (counts: nativeptr<int>) : unit =
    Lanes.optimiseAtOnce ()

    let inline add (index: int) : unit =
        NativePtr.set counts index (NativePtr.get counts index + 1)

    let mutable next = indices

    for _ in 1 .. count / 4 do
        let p = NativePtr.get next 0
        let q = NativePtr.get next 1
        let r = NativePtr.get next 2
        let s = NativePtr.get next 3
        add p
        add q
        add r
        add s
        next <- NativePtr.add next 4

    for t in 0 .. count % 4 - 1 do
        add (NativePtr.get next t)
