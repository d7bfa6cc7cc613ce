namespace WaveletIca.Core

open System

/// The map x ↦ Matrix (x − Shift) on rows. With no matrix it only subtracts.
type internal Projection =
    {
        Shift: float[]
        Matrix: float[,] option
    }

/// What every pass of one computation shares: how it runs, and each worker's double-precision tiles.
type internal Workspace =
    new: execution: Execution * width: Width * channels: int -> Workspace
    member Execution: Execution
    member Width: Width
    member Arena: Arena

    /// How a pass over this many values should run.
    member For: values: int64 -> Execution

    /// Calls `take` with some rows of a slab, one after another.
    member Read:
        worker: int * slab: Slab * first: int * count: int * channels: int * take: (nativeptr<float> -> unit) -> unit

    /// A function from a worker, a slab, a first row and a count to the tile of those rows under a projection.
    /// The tile lasts until that worker's next call.
    member Loader: projection: Projection -> (int -> Slab -> int -> int -> nativeptr<float>)

    interface IDisposable
