/// The vector kernel of the dense form. Layout describes the patches; Dense.addScalar is the scalar twin.
module internal WaveletIca.Core.Paper.Patches

open WaveletIca.Core

/// For each entry of each patch in turn, the row-major index of its coefficient among the tail axes.
val targets: grid: Grid -> layout: Layout -> int[]

/// Adds the products of translates at the points first .. stop − 1 to the row-major `sums`.
val add:
    width: Width ->
    basis: Basis ->
    layout: Layout ->
    targets: int[] ->
    points: Points ->
    first: int * stop: int ->
        sums: float[] ->
            unit
