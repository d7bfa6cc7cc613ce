namespace WaveletIca.Core

/// Source Later follows source Earlier by Lag rows.
type internal Echo = { Earlier: int; Later: int; Lag: int }

/// Finds sources that repeat one another after a delay. Mixing with a delay can leave white sources exactly
/// independent row by row, so no test that ignores the order of the rows can see it.
module internal Echo =

    /// The longest delay that is looked for, in rows.
    [<Literal>]
    val LongestLag: int = 64

    /// The first echo among the leading outputs of a projection, in the middle of `count` rows. On `ordered` rows it
    /// is also looked for among their steps.
    val among: space: Workspace -> sources: Projection -> ordered: bool -> count: int -> rows: Rows -> Echo option

    /// The first echo among the columns of one segment.
    val find: samples: float[,] -> Echo option
