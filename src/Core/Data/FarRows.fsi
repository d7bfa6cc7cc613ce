namespace WaveletIca.Core

/// A row far from the centre: its radius, and the size of its largest coordinate.
[<Struct>]
type internal FarRow =
    {
        Row: int
        Radius: float
        Largest: float
    }

/// How many rows are far, and how many of those come straight after another.
[<Struct>]
type internal FarCount = { Rows: int; Following: int }

/// Passes that look for unusual rows.
module internal FarRows =

    /// The rows whose projection passes `radius`, in order.
    val find: space: Workspace -> projection: Projection -> radius: float -> rows: Rows -> FarRow[]

    /// The count beyond each of several radii, in one pass.
    val count: space: Workspace -> projection: Projection -> radii: float[] -> rows: Rows -> FarCount[]

    /// The row that makes up a fiftieth or more of some resident rows, if it is far commoner than any other.
    val repeated: rows: Rows -> float[] option

    /// The rows that equal `row`, in order.
    val equalTo: row: float[] -> rows: Rows -> int[]
