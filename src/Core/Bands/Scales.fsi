namespace WaveletIca.Core

/// Unmixes the coefficients, and gives each one a scale. Each source has its own blend of the guesses of
/// ScaleKernels, under which its coefficients are likeliest as Student variables. Every pass improves the blends for
/// the next, by one step of Fisher scoring.
type internal Scales =
    /// Bands that are not `counted` get a gain of 0.
    new: coefficients: Coefficients * counted: bool[] * blends: float[][] -> Scales
    member Coefficients: Coefficients

    /// The share of the bands that count.
    member CountedShare: float

    /// Each source's weights for the guesses.
    member Blends: float[][]

    /// One pass. `visit chunk values gains` sees the sources' coefficients and the inverses of their scales, in tiles
    /// with a padded number of lines.
    member Pass: unmixing: float[,] * visit: (Chunk -> nativeptr<float32> -> nativeptr<float32> -> unit) -> unit

module internal Blend =

    /// Where the blend of a source starts.
    val start: unit -> float[]
