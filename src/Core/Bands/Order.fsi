/// Whether the order of the rows says anything. Where it does not, the rows' own answer is the best there is.
module internal WaveletIca.Core.Order

/// Whether some output of a projection remembers its own past, in its values or in its loudness, over `count` resident
/// rows. A table that is sorted by one of its channels has an order, but not one in time, and does not count.
val found: space: Workspace -> sources: Projection -> count: int -> rows: Rows -> bool
