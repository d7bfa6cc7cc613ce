namespace WaveletIca.Core

open System
open System.Threading

/// How a computation runs. None of it changes the result.
type internal Execution =
    {
        /// The most threads to use, at least 1.
        Threads: int
        Cancellation: CancellationToken
        /// Takes the name of the current work and the share of the whole work done, from 0 to 1.
        Report: Action<string, float>
    }

/// Work over numbered blocks. Sums are reduced in block order, so they are identical at any thread count.
module internal Blocks =

    /// One thread, no cancellation, no progress.
    val serial: Execution

    /// How many blocks of `size` cover `length` items.
    val count: size: int -> length: int -> int

    /// Runs `body worker block` for every block. Calls with the same worker, which is below Threads, never overlap.
    /// The caller is worker 0. Unlike Parallel.For it waits only for blocks in hand, not for a helper that is late.
    val iter: execution: Execution -> blocks: int -> body: (int -> int -> unit) -> unit

    /// The results of `body block`, in block order.
    val map: execution: Execution -> blocks: int -> body: (int -> 'T) -> 'T[]

    /// target += factor source, over the length of source.
    val accumulate: target: Span<float> -> factor: float -> source: ReadOnlySpan<float> -> unit

    /// Adds to `total` what `fill worker block part` writes into a zeroed `part`, which is at least as long.
    val addTo: execution: Execution -> blocks: int -> total: float[] -> fill: (int -> int -> float[] -> unit) -> unit

    /// Lends an execution to the d × d algebra that `work` does on this thread, so that large products are shared
    /// among threads and can be cancelled, and no formula has to pass it along.
    val within: execution: Execution -> work: (unit -> 'T) -> 'T

    /// The execution that `within` lent to this thread, or the serial one.
    val ambient: unit -> Execution

    /// Runs pure work that cannot be interrupted. On cancellation the caller goes on at once, and the work runs to its
    /// end on a background thread.
    val abandonable: cancellation: CancellationToken -> work: (unit -> 'T) -> 'T
