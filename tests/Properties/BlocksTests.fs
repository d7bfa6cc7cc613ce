module WaveletIca.Properties.BlocksTests

open System
open System.Threading
open Xunit
open WaveletIca.Core

let private on threads =
    { Blocks.serial with Threads = threads }

[<Fact>]
let ``every block runs once, and a worker never overlaps itself`` () =
    for threads in 1..5 do
        for blocks in 0..40 do
            let runs, busy = Array.zeroCreate<int> blocks, Array.zeroCreate<int> threads

            Blocks.iter (on threads) blocks (fun worker block ->
                Assert.Equal(1, Interlocked.Increment &busy[worker])
                Thread.SpinWait 300
                Interlocked.Increment &runs[block] |> ignore
                Interlocked.Decrement &busy[worker] |> ignore)

            Assert.Equal<int>(Array.create blocks 1, runs)

[<Fact>]
let ``a failure reaches the caller as it is, once no block is running`` () =
    let running = ref 0

    let body _ block =
        if block = 5 then
            raise (FormatException())

        Interlocked.Increment &running.contents |> ignore
        Thread.Sleep 5
        Interlocked.Decrement &running.contents |> ignore

    Assert.Throws<FormatException>(fun () -> Blocks.iter (on 4) 30 body) |> ignore
    Assert.Equal(0, running.Value)

[<Fact>]
let ``no block starts after a cancellation`` () =
    use source = new CancellationTokenSource()
    let started = ref 0

    let body _ _ =
        Interlocked.Increment &started.contents |> ignore
        source.Cancel()

    let execution =
        { on 3 with
            Cancellation = source.Token
        }

    Assert.Throws<OperationCanceledException>(fun () -> Blocks.iter execution 100 body)
    |> ignore

    Assert.InRange(started.Value, 1, 3)
