/// Finds the bands that hold nothing of their own. A recording that was filtered, or sampled faster than it needed, has
/// such bands, and the wavelets leak a little of the others into them. Given a scale of its own, that little would
/// count as new evidence, many times over.
module internal WaveletIca.Core.Leakage

/// For each band of `count` projected rows, whether its content is its own. Taking differences multiplies energy by a
/// factor that rises with frequency, and so shows which frequencies a band's energy came from.
val ownBands: space: Workspace -> projection: Projection -> rows: Rows -> count: int -> depth: int -> bool[]
