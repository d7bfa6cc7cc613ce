namespace WaveletIca.Core

/// The wavelet packets of some projected rows, chunk by chunk. The transform commutes with mixing, so it is made of
/// the channels and serves every unmixing. Few coefficients are kept; many are made again on each pass, from rows that
/// may be streamed, and come out the same to the bit.
type internal Coefficients =
    new: space: Workspace * projection: Projection * rows: Rows * count: int * depth: int -> Coefficients
    member Space: Workspace

    /// The lines in each tile: one for each output of the projection.
    member Size: int

    member Chunks: Chunk[]

    /// Shows each chunk in turn with its tiles, which last until the next.
    member Iter: visit: (Chunk -> nativeptr<float32> -> unit) -> unit
