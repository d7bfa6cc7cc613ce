namespace WaveletIca.Core

/// Column Later follows column Earlier by Lag rows.
type internal Echo = { Earlier: int; Later: int; Lag: int }

/// Finds sources that repeat one another after a delay. Mixing with a delay can leave white sources exactly
/// independent row by row, so no test that ignores the order of the rows can see it.
module internal Echo =

    /// The longest delay that is looked for, in rows.
    [<Literal>]
    val LongestLag: int = 64

    /// The first echo among the columns of consecutive rows, if there is one.
    val find: samples: float[,] -> Echo option
