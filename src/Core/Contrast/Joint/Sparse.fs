/// The contrast from only the coefficients that some point touches, for grids far finer than the data.
/// With a the joint coefficients and b the products of the marginal ones, it is 2^(jd) times
/// Σ_touched (a − b)² + (Σ_all b² − Σ_touched b²), and Σ_all b² is a product of d short sums.
module internal WaveletIca.Core.Paper.Sparse

open System
open System.Collections.Generic
open System.Runtime.InteropServices
open WaveletIca.Core

/// The coefficients that share translate k of the first axis, times n, by their index along the other axes.
let private slab
    (execution: Execution)
    (basis: Basis)
    (axes: Located[])
    (byCell: ResizeArray<int>[])
    (k: int)
    : Dictionary<int64, float> =
    let grid = basis.Grid
    let others = Array.tail axes
    let sums = Dictionary<int64, float>()
    let values = Array.zeroCreate (pown grid.Support others.Length)
    let indices = Array.zeroCreate values.Length

    for p in 0 .. grid.Support - 1 do
        let cell = (k + p - grid.Shift) &&& grid.Mask

        if cell >= 0 && cell < grid.Cells then
            for i in byCell[cell] do
                execution.Cancellation.ThrowIfCancellationRequested()
                let weight = basis.Table[axes[0].Row[i] + p]
                Basis.expand basis others i values indices

                for entry in 0 .. values.Length - 1 do
                    let mutable known = false
                    let sum = &CollectionsMarshal.GetValueRefOrAddDefault(sums, indices[entry], &known)
                    sum <- sum + weight * values[entry]

    sums

let contrast (execution: Execution) (basis: Basis) (points: Points) : float =
    let grid = basis.Grid
    let axes = Basis.locateAll basis points
    let margins = Array.map (Basis.marginal basis) axes
    let byCell = Array.init grid.Cells (fun _ -> ResizeArray<int>())
    axes[0].Cell |> Array.iteri (fun i cell -> byCell[cell].Add i)

    let differences, touched =
        Blocks.map execution grid.Size (fun k ->
            let mutable difference = 0.0
            let mutable seen = 0.0

            for entry in slab execution basis axes byCell k do
                let mutable expected = margins[0][k]
                let mutable index = entry.Key

                for axis in axes.Length - 1 .. -1 .. 1 do
                    expected <- expected * margins[axis][int (index % int64 grid.Size)]
                    index <- index / int64 grid.Size

                let gap = entry.Value / float points.Count - expected
                difference <- difference + gap * gap
                seen <- seen + expected * expected

            difference, seen)
        |> Array.unzip

    let all = margins |> Array.map (Array.sumBy (fun b -> b * b)) |> Array.reduce (*)

    Basis.normalisation grid axes.Length
    * (Array.sum differences + Math.Max(0.0, all - Array.sum touched))
