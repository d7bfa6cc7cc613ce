module internal WaveletIca.Core.Units

/// Whether the deviations of channels of unknown units show that the units differ. The channels of a spectrum can be
/// as far apart, from baseline to peak, but they are many and get there by degrees.
let private seemMixed (scales: float[]) : bool =
    let varying = scales |> Array.filter (fun scale -> scale > 0.0)

    let gradual () : bool =
        varying.Length >= Tuning.Rank.leastInSpectrum
        && Array.pairwise varying
           |> Array.forall (fun (a, b) -> max a b < Tuning.Rank.spectrumStep * min a b)

    Array.max varying >= Tuning.Rank.unitsApart * Array.min varying
    && not (gradual ())

let weights (units: string[] option) (scales: float[]) : float[] =
    let inverse (scale: float) : float =
        if scale > 0.0 then 1.0 / scale else 0.0

    let pooled (names: string[]) (name: string) : float =
        match
            Array.zip names scales
            |> Array.filter (fun (other, scale) -> other = name && scale > 0.0)
        with
        | [||] -> 0.0
        | alike -> sqrt (alike |> Array.averageBy (fun (_, scale) -> scale * scale))

    match units with
    | Some names when names |> Array.exists ((<>) names[0]) -> names |> Array.map (pooled names >> inverse)
    | Some names when names[0] <> "" -> Array.create scales.Length 1.0
    | _ when seemMixed scales -> Array.map inverse scales
    | _ -> Array.create scales.Length 1.0
