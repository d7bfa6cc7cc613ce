module internal WaveletIca.Core.Leakage

open Microsoft.FSharp.NativeInterop

/// The mean energy in each band.
let private energies (coefficients: Coefficients) (bands: int) : float[] =
    let sums, times = Array.zeroCreate<float> bands, ref 0

    coefficients.Iter(fun chunk tiles ->
        Lanes.optimiseAtOnce ()
        times.Value <- times.Value + chunk.Times * coefficients.Size

        for tile in 0 .. Chunks.tiles chunk - 1 do
            let low = tile * Chunks.Strip % bands

            for i in 0 .. coefficients.Size - 1 do
                let line = Tile.line tiles (tile * coefficients.Size + i)

                for t in 0 .. Chunks.filled chunk tile - 1 do
                    let band, value = low + t % Chunks.Strip, float (NativePtr.get line t)
                    sums[band] <- sums[band] + value * value)

    sums |> Array.map (fun sum -> sum / float times.Value)

let ownBands (space: Workspace) (projection: Projection) (rows: Rows) (count: int) (depth: int) : bool[] =
    let bands = 1 <<< depth
    let plain = energies (Coefficients(space, projection, rows, count, depth)) bands

    let differenced =
        let unshifted =
            { projection with
                Shift = Array.zeroCreate rows.Channels
            }

        let differences = Rows.differences space.Execution count rows
        energies (Coefficients(space, unshifted, differences, count - 1 - rows.Starts.Length, depth)) bands

    let factor (edge: int) : float =
        pown (2.0 * sin (0.5 * System.Math.PI * float (min edge bands) / float bands)) 2

    Array.init bands (fun band ->
        let found = differenced[band] / plain[band]

        plain[band] > Tuning.Bands.leastBandEnergy
        && found > Tuning.Bands.ownShare * factor band
        && Tuning.Bands.ownShare * found < factor (band + 2))
