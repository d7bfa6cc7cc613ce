namespace WaveletIca.Core

/// A recording made ready for any method: whitened, with two nested samples. Only the last steps of a fit need all
/// the rows. On a short recording the three are one and the same object.
type internal Prepared =
    {
        Moments: Moments
        Whitening: Whitening
        Small: Passes
        Large: Passes
        Whole: Passes
        /// A few runs of consecutive rows, resident, with their number.
        Glimpse: Lazy<int * Rows>
    }

module internal Prepared =

    /// Surveys, whitens and samples the rows. `check rows size` may refuse the work as soon as its size is known.
    val ofRows: space: Workspace -> settings: Settings -> check: (int -> int -> unit) -> given: Rows -> Prepared
