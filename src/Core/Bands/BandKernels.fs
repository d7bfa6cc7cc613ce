/// The kernel that turns one source's line of coefficients into the lines whose products are the bands' equations.
module internal WaveletIca.Core.BandKernels

open Microsoft.FSharp.NativeInterop

let private multiplyOn<'V, 'L when 'L: struct and 'L :> ILanes<float32, 'V>>
    (lanes: 'L)
    (left: nativeptr<float32>)
    (right: nativeptr<float32>)
    (target: nativeptr<float32>)
    (count: int)
    : unit =
    Lanes.optimiseAtOnce ()
    let mutable t = 0

    while t < count do
        let product =
            lanes.Multiply(lanes.Load(NativePtr.add left t), lanes.Load(NativePtr.add right t))

        lanes.Store(NativePtr.add target t, product)
        t <- t + lanes.Count

/// target = left × right, sample by sample, over a padded count.
let multiply
    (width: Width)
    (left: nativeptr<float32>)
    (right: nativeptr<float32>)
    (target: nativeptr<float32>)
    (count: int)
    : unit =
    match width with
    | Width.Avx512 -> multiplyOn (Lanes512<float32>()) left right target count
    | Width.Avx2 -> multiplyOn (Lanes256<float32>()) left right target count
    | _ -> multiplyOn (Lanes128<float32>()) left right target count
