module internal WaveletIca.Core.Signal.Decimation

open System

/// As a share of the new Nyquist frequency: the filter needs the rest to fall.
[<Literal>]
let private Cutoff: float = 0.9

/// New samples on each side, which is what so steep a fall takes.
[<Literal>]
let private Reach: int = 12

let decimate (factor: int) (signal: float[]) : float[] =
    if factor = 1 then
        signal
    else
        let reach = Reach * factor

        let taps =
            Array.init (2 * reach + 1) (fun i ->
                let t = Math.PI * float (i - reach)
                let phase = Cutoff * t / float factor
                (if i = reach then 1.0 else sin phase / phase) * (1.0 + cos (t / float reach)))

        let gain = Array.sum taps

        Array.init (signal.Length / factor) (fun j ->
            let first = j * factor - reach
            let mutable sum = 0.0

            for i in max 0 first .. min (signal.Length - 1) (first + 2 * reach) do
                sum <- sum + taps[i - first] * signal[i]

            sum / gain)
