namespace WaveletIca.Core

open System
open System.Runtime.InteropServices
open Microsoft.FSharp.NativeInterop

/// The aligned buffers of one computation, freed together when it ends.
type internal Arena() =
    let owned = ResizeArray<nativeint>()

    /// Room for `count` values, with no defined content.
    member _.Reserve<'T when 'T: unmanaged>(count: int64) : nativeptr<'T> =
        let memory = NativeMemory.AlignedAlloc(unativeint (count * int64 sizeof<'T>), 64un)
        let buffer: nativeptr<'T> = NativePtr.ofVoidPtr memory
        let address = NativePtr.toNativeInt buffer
        lock owned (fun () -> owned.Add address)
        buffer

    member this.Zeroed<'T when 'T: unmanaged>(count: int) : nativeptr<'T> =
        let buffer = this.Reserve<'T>(int64 count)
        NativeMemory.Clear(NativePtr.toVoidPtr buffer, unativeint count * unativeint sizeof<'T>)
        buffer

    interface IDisposable with
        member _.Dispose() =
            for address in owned do
                NativeMemory.AlignedFree(address.ToPointer())

            owned.Clear()

/// One value for each worker of Blocks.iter, made when that worker first asks.
type internal PerWorker<'T>(execution: Execution, create: unit -> 'T) =
    let values: 'T option[] = Array.zeroCreate execution.Threads

    member _.Item
        with get (worker: int): 'T =
            if values[worker].IsNone then
                values[worker] <- Some(create ())

            values[worker].Value

    member _.Made: 'T[] = Array.choose id values
