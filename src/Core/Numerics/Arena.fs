namespace WaveletIca.Core

open System
open System.Buffers
open System.Runtime.InteropServices
open Microsoft.FSharp.NativeInterop

type internal Arena() =
    /// The pool would round a larger buffer up by too much, and hold on to it after the fit.
    [<Literal>]
    let MostPooledBytes: int = 16_000_000

    let rented = ResizeArray<byte[] * GCHandle>()
    let allocated = ResizeArray<nativeint>()

    member _.Reserve<'T when 'T: unmanaged>(count: int) : nativeptr<'T> =
        let length = Checked.(*) count sizeof<'T> + 64

        let address =
            if length > MostPooledBytes then
                let address = Marshal.AllocHGlobal length
                lock rented (fun () -> allocated.Add address)
                address
            else
                let bytes = ArrayPool<byte>.Shared.Rent length
                let pin = GCHandle.Alloc(bytes, GCHandleType.Pinned)
                lock rented (fun () -> rented.Add(bytes, pin))
                pin.AddrOfPinnedObject()

        NativePtr.ofNativeInt ((address + 63n) &&& ~~~63n)

    member this.Zeroed<'T when 'T: unmanaged>(count: int) : nativeptr<'T> =
        let buffer = this.Reserve<'T> count
        Span<'T>(NativePtr.toVoidPtr buffer, count).Clear()
        buffer

    interface IDisposable with
        member _.Dispose() =
            for bytes, pin in rented do
                pin.Free()
                ArrayPool<byte>.Shared.Return bytes

            for address in allocated do
                Marshal.FreeHGlobal address

            rented.Clear()
            allocated.Clear()

type internal PerWorker<'T>(execution: Execution, create: unit -> 'T) =
    let values: 'T option[] = Array.zeroCreate execution.Threads

    member _.Item
        with get (worker: int): 'T =
            if values[worker].IsNone then
                values[worker] <- Some(create ())

            values[worker].Value

    member _.Made: 'T[] = Array.choose id values
