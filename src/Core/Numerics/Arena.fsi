namespace WaveletIca.Core

open System

/// The aligned buffers of one computation, given back together when it ends. All but the largest come from the
/// shared pool, because the page faults of fresh memory can cost more than a pass over it.
type internal Arena =
    new: unit -> Arena

    /// Room for `count` values, with no defined content.
    member Reserve<'T when 'T: unmanaged> : count: int -> nativeptr<'T>

    member Zeroed<'T when 'T: unmanaged> : count: int -> nativeptr<'T>
    interface IDisposable

/// One value for each worker of Blocks.iter, made when that worker first asks.
type internal PerWorker<'T> =
    new: execution: Execution * create: (unit -> 'T) -> PerWorker<'T>
    member Item: worker: int -> 'T with get
    member Made: 'T[]
