module internal WaveletIca.Core.Negentropy

[<Literal>]
let BinCount: int = 64

/// A Gaussian blur four bins wide, which is about a fifth of a standard deviation at the centre.
let private kernel: float[] =
    Array.init 25 (fun i -> exp (-float((i - 12) * (i - 12)) / 32.0) / sqrt (32.0 * System.Math.PI))

let private blur (shares: float[]) : float[] =
    let blurred = Array.zeroCreate (BinCount + kernel.Length - 1)

    for bin in 0 .. BinCount - 1 do
        Matrix.accumulate (System.Span(blurred, bin, kernel.Length)) shares[bin] (System.ReadOnlySpan kernel)

    blurred

/// The Gaussian law of the squashed signal, blurred alike so that the blur's bias cancels.
let private gaussian: float[] =
    let below (edge: int) : float =
        if edge = 0 then
            0.0
        elif edge = BinCount then
            1.0
        else
            0.5
            * MathNet.Numerics.SpecialFunctions.Erfc(
                -(Bins.usual ()).Scale * Squash.invert (float edge / float BinCount) / sqrt 2.0
            )

    blur (Array.init BinCount (fun bin -> max 1e-16 (below (bin + 1) - below bin)))

let evidence (counts: int[]) : float =
    let total = float (Bins.total counts)
    let perBin = counts.Length / BinCount
    let shares = Array.zeroCreate BinCount

    for bin in 0 .. BinCount - 1 do
        let mutable found = 0

        for i in bin * perBin .. (bin + 1) * perBin - 1 do
            found <- found + counts[i]

        shares[bin] <- float found / total

    let blurred = blur shares
    let mutable sum = 0.0

    for bin in 0 .. blurred.Length - 1 do
        if blurred[bin] > 0.0 then
            sum <- sum + blurred[bin] * log (blurred[bin] / gaussian[bin])

    total * sum

let evidenceOfBins (bins: int[]) (count: int) : float =
    let counts = Array.zeroCreate<int> BinCount

    for t in 0 .. count - 1 do
        counts[bins[t]] <- counts[bins[t]] + 1

    evidence counts

let chanceEvidence (sources: int) : float =
    Tuning.Trust.chanceEvidence
    + Tuning.Trust.chanceEvidencePerSource * float sources
