namespace WaveletIca.Core

/// Some rows, in coordinates where they are white: z = Whiten Forward (x − Mean) has zero mean and identity
/// covariance over exactly these rows.
///
/// Forward is the whole recording's whitening and is shared by every frame, so an unmixing matrix moves between
/// frames through Whiten and its inverse, Colour.
///
/// Passes read single-precision tiles. A small frame keeps its tiles of z. A large one makes tiles again on each pass,
/// so that the rows are never copied; and where precision allows these hold just the standardised channels, and the
/// whitening is folded into the pass's own matrix.
[<Class>]
type internal Frame =
    member Space: Workspace
    member Rows: Rows

    /// The number of rows.
    member Count: int

    /// The number of sources.
    member Size: int

    /// From the channels to z.
    member Projection: Projection

    /// A change of an unmixing matrix below this is lost in single precision.
    member Resolution: float

    /// An unmixing matrix for this frame, with rows of unit variance, from one for the whole recording's z.
    member Enter: unmixing: float[,] -> float[,]

    /// The standard deviation, over this frame, of each output of an unmixing for the whole recording's z.
    member Deviations: unmixing: float[,] -> float[]

    /// The inverse of Enter, but for the scale of the rows.
    member Leave: unmixing: float[,] -> float[,]

    /// The frame of the subspace that some orthonormal rows of one of this frame's unmixings span.
    member Within: inner: Workspace * spanning: float[,] -> Frame

    /// The matrix that does to the tiles what `unmixing` does to z.
    member ForTiles: unmixing: float[,] -> float[,]

    /// One pass. `visit worker row count tile part` may add to `part`; the parts are summed in block order.
    member Sum: length: int * visit: (int -> int -> int -> nativeptr<float32> -> float[] -> unit) -> float[]

module internal Frame =

    /// The frame of all the rows that a whitening was fitted to.
    val whole: space: Workspace -> whitening: Whitening -> rows: Rows -> count: int -> Frame

    /// The frame of some of those rows, or None if they miss a dimension, as they can with a rarely active source.
    val part: space: Workspace -> whitening: Whitening -> rows: Rows -> Frame option
