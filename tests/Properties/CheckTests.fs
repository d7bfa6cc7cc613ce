module WaveletIca.Properties.CheckTests

open Xunit

[<Theory; InlineData(1.2); InlineData(0.8); InlineData(System.Double.NaN)>]
let ``the comparisons fail above, below and on NaN`` (actual: float) =
    Assert.ThrowsAny(fun () -> Check.near 0.1 1.0 actual) |> ignore

    Assert.ThrowsAny(fun () -> Check.nearMatrix 0.1 (array2D [ [ 1.0 ] ]) (array2D [ [ actual ] ]))
    |> ignore
