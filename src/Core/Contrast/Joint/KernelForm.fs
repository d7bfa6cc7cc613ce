/// The contrast through the kernel K(s, t) = Σ_k φ(2^j s − k) φ(2^j t − k), in O(n² d) with no power of d.
/// With K_l(i, i′) the kernel between two points on axis l, and every mean over all the points, it is 2^(jd) times
/// mean_ii′ Π_l K_l − 2 mean_i Π_l mean_i′ K_l + Π_l mean_ii′ K_l.
module internal WaveletIca.Core.Paper.KernelForm

open System
open WaveletIca.Core

/// Σ_k line[k] φ(2^j t − k) at point i.
let inline private evaluate (basis: Basis) (axis: Located) (line: float[]) (i: int) : float =
    let row = ReadOnlySpan(basis.Table, axis.Row[i], basis.Grid.Support)
    let top = axis.Cell[i] + basis.Grid.Shift
    let mask = basis.Grid.Mask
    let mutable sum = 0.0

    for p in 0 .. row.Length - 1 do
        sum <- sum + row[p] * line[(top - p) &&& mask]

    sum

/// Π_l of line l at point i. On a fine grid most products are zero after one axis.
let inline private across (basis: Basis) (axes: Located[]) (lines: float[][]) (i: int) : float =
    let mutable product = 1.0
    let mutable axis = 0

    while axis < axes.Length && product <> 0.0 do
        product <- product * evaluate basis axes[axis] lines[axis] i
        axis <- axis + 1

    product

/// Point i's share of Σ_ii′ Π_l K_l: itself once and each earlier point twice. The lines are zero before and after.
let private share (basis: Basis) (axes: Located[]) (lines: float[][]) (i: int) : float =
    Lanes.optimiseAtOnce ()

    for axis in 0 .. axes.Length - 1 do
        for p in 0 .. basis.Grid.Support - 1 do
            let k = basis.Grid.Index(axes[axis].Cell[i], p)
            lines[axis][k] <- lines[axis][k] + basis.Table[axes[axis].Row[i] + p]

    let mutable sum = across basis axes lines i

    for other in 0 .. i - 1 do
        sum <- sum + 2.0 * across basis axes lines other

    for axis in 0 .. axes.Length - 1 do
        for p in 0 .. basis.Grid.Support - 1 do
            lines[axis][basis.Grid.Index(axes[axis].Cell[i], p)] <- 0.0

    sum

let contrast (execution: Execution) (basis: Basis) (points: Points) : float =
    let n = float points.Count
    let axes = Basis.locateAll basis points
    let margins = Array.map (Basis.marginal basis) axes

    let lines =
        Array.init execution.Threads (fun _ -> lazy (margins |> Array.map (fun b -> Array.zeroCreate<float> b.Length)))

    let shares = Array.zeroCreate points.Count
    Blocks.iter execution points.Count (fun worker i -> shares[i] <- share basis axes lines[worker].Value i)

    let mixed =
        Array.init points.Count (fun i -> across basis axes margins i) |> Array.average

    let separate =
        margins |> Array.map (Array.sumBy (fun b -> b * b)) |> Array.reduce (*)

    Basis.normalisation basis.Grid axes.Length
    * Math.Max(0.0, Array.sum shares / (n * n) - 2.0 * mixed + separate)
