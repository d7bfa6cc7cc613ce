namespace WaveletIca.Core

open System
open System.Buffers
open System.Runtime.InteropServices
open Microsoft.FSharp.NativeInterop

type internal Arena() =
    let rented = ResizeArray<byte[] * GCHandle>()

    member _.Reserve<'T when 'T: unmanaged>(count: int) : nativeptr<'T> =
        let bytes = ArrayPool<byte>.Shared.Rent(Checked.(*) count sizeof<'T> + 64)
        let pin = GCHandle.Alloc(bytes, GCHandleType.Pinned)
        lock rented (fun () -> rented.Add(bytes, pin))
        NativePtr.ofNativeInt ((pin.AddrOfPinnedObject() + 63n) &&& ~~~63n)

    member this.Zeroed<'T when 'T: unmanaged>(count: int) : nativeptr<'T> =
        let buffer = this.Reserve<'T> count
        Span<'T>(NativePtr.toVoidPtr buffer, count).Clear()
        buffer

    interface IDisposable with
        member _.Dispose() =
            for bytes, pin in rented do
                pin.Free()
                ArrayPool<byte>.Shared.Return bytes

            rented.Clear()

type internal PerWorker<'T>(execution: Execution, create: unit -> 'T) =
    let values: 'T option[] = Array.zeroCreate execution.Threads

    member _.Item
        with get (worker: int): 'T =
            if values[worker].IsNone then
                values[worker] <- Some(create ())

            values[worker].Value

    member _.Made: 'T[] = Array.choose id values
