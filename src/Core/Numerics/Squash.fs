namespace WaveletIca.Core

open System.Runtime.Intrinsics.X86

module internal Squash =

    [<Literal>]
    let Reach: float = 2.5

    let apply (x: float) : float =
        0.5 + 0.5 * x / sqrt (Reach * Reach + x * x)

    let invert (t: float) : float =
        let u = 2.0 * t - 1.0
        Reach * u / sqrt (1.0 - u * u)

    let slope (x: float) : float =
        let square = Reach * Reach + x * x
        0.5 * Reach * Reach / (square * sqrt square)

    let inline onGrid<'V, 'L, 'G when 'L :> ILanes<float32, 'V> and 'G :> IGridLanes<'V>>
        (lanes: 'L)
        (grid: 'G)
        (half: 'V)
        (last: 'V)
        (x: 'V)
        : 'V =
        let root =
            grid.InverseSqrt(lanes.MultiplyAdd(x, x, lanes.All(float32 (Reach * Reach))))

        lanes.Min(lanes.Max(lanes.MultiplyAdd(lanes.Multiply(x, half), root, half), lanes.Zero), last)

    let justBelow (cells: int) : float32 =
        System.MathF.BitDecrement(float32 cells)

    let usable (width: Width) : Width =
        match width with
        | Width.Avx512 when Avx512F.IsSupported -> Width.Avx512
        | Width.Avx512
        | Width.Avx2 when Avx2.IsSupported -> Width.Avx2
        | _ -> Width.Portable
