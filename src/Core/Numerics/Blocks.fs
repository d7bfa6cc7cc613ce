namespace WaveletIca.Core

open System
open System.Diagnostics
open System.Runtime.ExceptionServices
open System.Runtime.InteropServices
open System.Threading
open System.Threading.Tasks

type internal Execution =
    {
        Threads: int
        Cancellation: CancellationToken
        Report: Action<string, float>
    }

/// Holds what Blocks.within sets.
type private Ambient =
    [<ThreadStatic; DefaultValue>]
    static val mutable private execution: Execution option

    static member Execution
        with get (): Execution option = Ambient.execution
        and set (value: Execution option) = Ambient.execution <- value

module internal Blocks =

    let serial: Execution =
        {
            Threads = 1
            Cancellation = CancellationToken.None
            Report = Action<string, float>(fun _ _ -> ())
        }

    let count (size: int) (length: int) : int =
        int ((int64 length + int64 size - 1L) / int64 size)

    /// How long a wait goes without sleeping: most blocks are shorter than a thread takes to wake.
    [<Literal>]
    let private SpinMilliseconds: float = 2.0

    let private waitUntil (ready: unit -> bool) : unit =
        let start = Stopwatch.GetTimestamp()
        let mutable spinner = SpinWait()

        while not (ready ()) do
            if Stopwatch.GetElapsedTime(start).TotalMilliseconds < SpinMilliseconds then
                spinner.SpinOnce(sleep1Threshold = -1)
            else
                Thread.Sleep 1

    let iter (execution: Execution) (blocks: int) (body: int -> int -> unit) : unit =
        let next, finished = ref -1, ref 0
        let failure: exn ref = ref null

        let work (worker: int) : unit =
            let mutable block = Interlocked.Increment &next.contents

            while block < blocks do
                try
                    if isNull failure.Value && not execution.Cancellation.IsCancellationRequested then
                        body worker block
                with error ->
                    Interlocked.CompareExchange(&failure.contents, error, null) |> ignore

                Interlocked.Increment &finished.contents |> ignore
                block <- Interlocked.Increment &next.contents

        for worker in 1 .. min execution.Threads blocks - 1 do
            ThreadPool.QueueUserWorkItem(Action<int> work, worker, false) |> ignore

        work 0
        waitUntil (fun () -> Volatile.Read &finished.contents >= blocks)

        if not (isNull failure.Value) then
            ExceptionDispatchInfo.Throw failure.Value

        execution.Cancellation.ThrowIfCancellationRequested()

    let map (execution: Execution) (blocks: int) (body: int -> 'T) : 'T[] =
        let results = Array.zeroCreate blocks
        iter execution blocks (fun _ block -> results[block] <- body block)
        results

    let accumulate (target: Span<float>) (factor: float) (source: ReadOnlySpan<float>) : unit =
        let targets = MemoryMarshal.Cast<float, Numerics.Vector<float>> target
        let sources = MemoryMarshal.Cast<float, Numerics.Vector<float>> source
        let factors = Numerics.Vector<float> factor

        for i in 0 .. sources.Length - 1 do
            targets[i] <- targets[i] + factors * sources[i]

        for i in sources.Length * Numerics.Vector<float>.Count .. source.Length - 1 do
            target[i] <- target[i] + factor * source[i]

    let addTo (execution: Execution) (blocks: int) (total: float[]) (fill: int -> int -> float[] -> unit) : unit =
        let pool = Buffers.ArrayPool<float>.Shared
        let waiting: float[][] = Array.zeroCreate blocks
        let added = ref 0

        iter execution blocks (fun worker block ->
            let part = pool.Rent total.Length
            Array.Clear(part, 0, total.Length)
            fill worker block part

            lock waiting (fun () ->
                waiting[block] <- part

                while added.Value < blocks && not (isNull waiting[added.Value]) do
                    let ready = waiting[added.Value]
                    accumulate (total.AsSpan()) 1.0 (ReadOnlySpan(ready, 0, total.Length))
                    pool.Return ready
                    waiting[added.Value] <- null
                    added.Value <- added.Value + 1))

    let within (execution: Execution) (work: unit -> 'T) : 'T =
        let outer = Ambient.Execution
        Ambient.Execution <- Some execution

        try
            work ()
        finally
            Ambient.Execution <- outer

    let ambient () : Execution = defaultArg Ambient.Execution serial

    let abandonable (cancellation: CancellationToken) (work: unit -> 'T) : 'T =
        if cancellation.CanBeCanceled then
            let task =
                Task.Factory.StartNew(
                    Func<'T> work,
                    CancellationToken.None,
                    TaskCreationOptions.LongRunning,
                    TaskScheduler.Default
                )

            Task.WaitAny([| task :> Task |], cancellation) |> ignore
            task.GetAwaiter().GetResult()
        else
            work ()
