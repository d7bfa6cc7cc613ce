namespace WaveletIca.Core

open System
open System.Numerics

[<Sealed>]
type internal Generator(seed: int, stream: int) =

    static let splitMix (start: uint64) (index: uint64) : uint64 =
        let a = start + index * 0x9E3779B97F4A7C15UL
        let b = (a ^^^ (a >>> 30)) * 0xBF58476D1CE4E5B9UL
        let c = (b ^^^ (b >>> 27)) * 0x94D049BB133111EBUL
        c ^^^ (c >>> 31)

    let start = (uint64 (uint32 stream) <<< 32) ||| uint64 (uint32 seed)
    let mutable s0 = splitMix start 1UL
    let mutable s1 = splitMix start 2UL
    let mutable s2 = splitMix start 3UL
    let mutable s3 = splitMix start 4UL

    new(seed: int) = Generator(seed, 0)

    member _.Bits() : uint64 =
        let result = BitOperations.RotateLeft(s1 * 5UL, 7) * 9UL
        let shifted = s1 <<< 17
        s2 <- s2 ^^^ s0
        s3 <- s3 ^^^ s1
        s1 <- s1 ^^^ s2
        s0 <- s0 ^^^ s3
        s2 <- s2 ^^^ shifted
        s3 <- BitOperations.RotateLeft(s3, 45)
        result

    member this.Uniform() : float =
        (float (int64 (this.Bits() >>> 12)) + 0.5) / 4503599627370496.0

    member this.Below(count: int) : int =
        let mutable low = 0UL
        int (Math.BigMul(this.Bits(), uint64 count, &low))

    member this.Sign() : float = float (2 * this.Below 2 - 1)

    member this.Exponential() : float = -(log (this.Uniform()))

    member this.Normal() : float =
        sqrt (2.0 * this.Exponential()) * cos (2.0 * Math.PI * this.Uniform())

    member this.Shuffle(items: int[]) : unit =
        for i in items.Length - 1 .. -1 .. 1 do
            let k = this.Below(i + 1)
            let item = items[i]
            items[i] <- items[k]
            items[k] <- item

    member this.Permutation(count: int) : int[] =
        let items = Array.init count id
        this.Shuffle items
        items
