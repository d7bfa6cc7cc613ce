namespace WaveletIca.Core

/// Seeded random numbers that are the same on every version of .NET, which System.Random does not promise.
/// Blackman and Vigna's xoshiro256**, its state filled by SplitMix64. One generator serves one thread.
[<Sealed>]
type internal Generator =
    new: seed: int * stream: int -> Generator

    /// Stream 0 of the seed. Other streams are unrelated to it, and suit work that is shared between threads.
    new: seed: int -> Generator

    member Bits: unit -> uint64

    /// Uniform on (0, 1), never at either end.
    member Uniform: unit -> float

    /// Uniform on 0 .. count − 1.
    member Below: count: int -> int

    /// −1 or 1.
    member Sign: unit -> float

    member Exponential: unit -> float

    /// Standard normal, by Box and Muller's transform.
    member Normal: unit -> float

    /// Puts the items in a random order, in place.
    member Shuffle: items: int[] -> unit

    /// 0 .. count − 1 in a random order.
    member Permutation: count: int -> int[]
