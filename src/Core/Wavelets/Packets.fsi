/// Wavelet packets along time: a line of samples becomes as many coefficients, in 2^depth bands of equal width.
///
/// Each split is a least-asymmetric Daubechies filter pair, factored into stages of plane rotations between neighbours
/// (the lattice of Vaidyanathan and Hoang, 1988). A sample at either end that has no neighbour skips a stage. So the
/// transform is exactly orthogonal at any length, and never wraps around.
module internal WaveletIca.Core.Packets

/// 128 bands.
[<Literal>]
val MostDepth: int = 7

/// The finite values that must lie before and after each line given to `transform`.
[<Literal>]
val Margin: int = 64

/// The angles of a filter's stages, in the order of their use.
val angles: taps: int -> float[]

/// The filter that splits a band of so many samples: a long one is sharp, but leaves few samples clear of the ends.
val tapsFor: samples: int -> int

/// Entry b is where band b, counted from the lowest frequency, lies among the 2^depth coefficients of one time.
val slots: depth: int -> int[]

/// Transforms a line whose length is a multiple of 2^depth and of 16, passing it between the two buffers.
/// Returns the one that ends up with the coefficients, which lie time by time.
val transform:
    width: Width ->
    depth: int ->
    length: int ->
    line: nativeptr<float32> ->
    spare: nativeptr<float32> ->
        nativeptr<float32>

val transformTwin: depth: int -> line: float[] -> float[]
