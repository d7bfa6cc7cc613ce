module internal WaveletIca.Core.Paper.Filtering

open WaveletIca.Core

/// Filters the middle axis of an array of shape outer × size × inner by a_k = √2 Σ_q h_q a′_(2k+q). The first entry
/// of that axis is translate −shift.
let private filterAxis (h: float[]) (coarse: Grid) (size: int, shift: int) (inner: int) (values: float[]) : float[] =
    Lanes.optimiseAtOnce ()
    let outer = values.Length / (size * inner)
    let result = Array.zeroCreate<float>(outer * coarse.Size * inner)

    for k in 0 .. coarse.Size - 1 do
        for q in 0 .. h.Length - 1 do
            let unwrapped = 2 * (k - coarse.Shift) + q + shift
            let index = if coarse.Periodised then unwrapped % size else unwrapped
            let weight = sqrt 2.0 * h[q]

            if index >= 0 && index < size then
                for slab in 0 .. outer - 1 do
                    let from = (slab * size + index) * inner
                    let into = (slab * coarse.Size + k) * inner

                    for i in 0 .. inner - 1 do
                        result[into + i] <- result[into + i] + weight * values[from + i]

    result

let coarsen (h: float[]) (fine: Grid) (coarse: Grid) (d: int) (joint: float[]) : float[] =
    let mutable values = joint

    for axis in 0 .. d - 1 do
        values <- filterAxis h coarse (fine.Size, fine.Shift) (pown fine.Size (d - 1 - axis)) values

    values

let contrast (execution: Execution) (grid: Grid) (histogramLevel: int) (points: Points) : float =
    let d = points.Dimension
    let h = Daubechies.filter grid.Taps

    let haar =
        { grid with
            Taps = 2
            Level = histogramLevel
        }

    let mutable values =
        Dense.projector Width.Portable (Basis.create haar 0) (Layout.plain haar points.Count d) execution points

    let mutable fine = haar

    while fine.Level > grid.Level do
        execution.Cancellation.ThrowIfCancellationRequested()
        let coarse = { grid with Level = fine.Level - 1 }
        values <- coarsen h fine coarse d values
        fine <- coarse

    Dense.contrastOf grid d values
