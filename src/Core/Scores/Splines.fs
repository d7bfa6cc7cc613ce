/// Cubic B-spline scaling functions on 2^j cells of [0, 1]. There are 2^j + 3, and those numbered k to k + 3 are
/// alive in cell k. The spaces are nested: B_k at one level is Σ_m (1, 4, 6, 4, 1)_m / 8 × B_(2k−3+m) at the next.
module internal WaveletIca.Core.Splines

/// The four live splines at the fraction f of a cell.
let values (f: float) : float[] =
    let g = 1.0 - f

    [|
        g * g * g / 6.0
        (0.5 * f - 1.0) * f * f + 2.0 / 3.0
        (0.5 * g - 1.0) * g * g + 2.0 / 3.0
        f * f * f / 6.0
    |]

/// Their derivatives in f.
let slopes (f: float) : float[] =
    let g = 1.0 - f
    [| -g * g / 2.0; (1.5 * f - 2.0) * f; (2.0 - 1.5 * g) * g; f * f / 2.0 |]

/// The coefficients of the same function one level finer.
let refine (coarse: float[]) : float[] =
    let fine = Array.zeroCreate (2 * coarse.Length - 3)

    for i in 0 .. fine.Length - 1 do
        let k = i / 2

        fine[i] <-
            if i % 2 = 0 then
                0.5 * (coarse[k] + coarse[k + 1])
            else
                0.125 * (coarse[k] + coarse[k + 2]) + 0.75 * coarse[k + 1]

    fine

let inline private twoScale (a: float) (b: float) (c: float) (d: float) (e: float) : float =
    0.125 * (a + e) + 0.5 * (b + d) + 0.75 * c

/// Moments E[B g] one level coarser.
let coarsen (fine: float[]) : float[] =
    let coarse = Array.zeroCreate ((fine.Length + 3) / 2)
    let a = Array.zeroCreate (fine.Length + 6)
    fine.CopyTo(a, 3)

    for k in 0 .. coarse.Length - 1 do
        coarse[k] <- twoScale a[2 * k] a[2 * k + 1] a[2 * k + 2] a[2 * k + 3] a[2 * k + 4]

    coarse

/// Moments E[B B′] one level coarser.
let coarsenBanded (fine: Banded) : Banded =
    let size = (fine.Length / 4 + 3) / 2
    let coarse = Array.zeroCreate (4 * size)
    let a = Array.zeroCreate (fine.Length + 24)
    fine.CopyTo(a, 12)

    for k in 0 .. size - 1 do
        // v_c is the moment of coarse spline k with fine spline 2k − 3 + c, whose row starts at o + 4c.
        let o = 8 * k
        let v0 = twoScale a[o] a[o + 1] a[o + 2] a[o + 3] 0.0
        let v1 = twoScale a[o + 1] a[o + 4] a[o + 5] a[o + 6] a[o + 7]
        let v2 = twoScale a[o + 2] a[o + 5] a[o + 8] a[o + 9] a[o + 10]
        let v3 = twoScale a[o + 3] a[o + 6] a[o + 9] a[o + 12] a[o + 13]
        let v4 = twoScale 0.0 a[o + 7] a[o + 10] a[o + 13] a[o + 16]
        let v5 = twoScale 0.0 0.0 a[o + 11] a[o + 14] a[o + 17]
        let v6 = twoScale 0.0 0.0 0.0 a[o + 15] a[o + 18]
        let v7 = twoScale 0.0 0.0 0.0 0.0 a[o + 19]
        coarse[4 * k] <- twoScale v0 v1 v2 v3 v4
        coarse[4 * k + 1] <- twoScale v2 v3 v4 v5 v6
        coarse[4 * k + 2] <- twoScale v4 v5 v6 v7 0.0
        coarse[4 * k + 3] <- twoScale v6 v7 0.0 0.0 0.0

    coarse

/// Each cell's cubic in f, times `factor`: four tables, for the powers 0 to 3, each padded to at least 32 entries.
/// Then the same terms cell by cell, which is how narrower vectors read them fastest.
let cubics (factor: float) (c: float[]) : float32[] =
    let cells = c.Length - 3
    let size = max cells 32
    let tables = Array.zeroCreate (8 * size)

    for k in 0 .. cells - 1 do
        tables[k] <- float32 (factor * (c[k] + 4.0 * c[k + 1] + c[k + 2]) / 6.0)
        tables[size + k] <- float32 (factor * (c[k + 2] - c[k]) / 2.0)
        tables[2 * size + k] <- float32 (factor * (c[k] - 2.0 * c[k + 1] + c[k + 2]) / 2.0)
        tables[3 * size + k] <- float32 (factor * (c[k + 3] - c[k] + 3.0 * (c[k + 1] - c[k + 2])) / 6.0)

        for power in 0..3 do
            tables[4 * (size + k) + power] <- tables[power * size + k]

    tables
