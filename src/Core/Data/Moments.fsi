namespace WaveletIca.Core

/// The mean and covariance of some rows. The covariance divides by Count.
type internal Moments =
    {
        Count: int
        Mean: float[]
        Covariance: float[,]
    }

module internal Moments =

    /// The moments of projected rows, in one pass. The projection should leave them roughly centred.
    val projected: space: Workspace -> projection: Projection -> slabs: seq<Slab> -> Moments

    /// The moments of rows as they are given, in one pass. Refuses values that are not finite.
    val survey: space: Workspace -> rows: Rows -> Moments
