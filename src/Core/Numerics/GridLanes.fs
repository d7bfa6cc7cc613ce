namespace WaveletIca.Core

open System.Runtime.CompilerServices
open System.Runtime.Intrinsics
open System.Runtime.Intrinsics.X86
open Microsoft.FSharp.NativeInterop

/// The single-precision operations on a grid of cells that have no one form at every width.
type internal IGridLanes<'V> =
    abstract InverseSqrt: 'V -> 'V
    /// The whole part of a value that is not negative.
    abstract Whole: 'V -> 'V
    abstract StoreWhole: nativeptr<int> * 'V -> unit
    /// The cubic of each lane's cell at f. The table has the constant terms, then the linear ones and so on, each
    /// `size` long: the number of cells, padded to at least 32. After those come the same terms, cell by cell.
    abstract Cubic: table: nativeptr<float32> * size: int * cells: int * cell: 'V * f: 'V -> 'V

module internal Horner =

    /// term 0 + f term 1 + f² term 2 + f³ term 3.
    let inline cubic
        ([<InlineIfLambda>] multiplyAdd: 'V -> 'V -> 'V -> 'V)
        ([<InlineIfLambda>] term: int -> 'V)
        (f: 'V)
        : 'V =
        multiplyAdd (multiplyAdd (multiplyAdd (term 3) f (term 2)) f (term 1)) f (term 0)

[<Struct>]
type internal Grid128 =
    interface IGridLanes<Vector128<float32>> with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.InverseSqrt a =
            Vector128<float32>.One / Vector128.Sqrt a

        member _.Whole a = Vector128.Floor a

        member _.StoreWhole(target, a) =
            Vector128.Store(Vector128.ConvertToInt32Native a, target)

        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Cubic(table, size, _, cell, f) =
            let at = Vector128.ConvertToInt32Native cell

            let a, b =
                NativePtr.add table (at.GetElement 0), NativePtr.add table (at.GetElement 1)

            let c, d =
                NativePtr.add table (at.GetElement 2), NativePtr.add table (at.GetElement 3)

            Horner.cubic
                (fun x y z -> Vector128.MultiplyAddEstimate(x, y, z))
                (fun power ->
                    let k = power * size
                    Vector128.Create(NativePtr.get a k, NativePtr.get b k, NativePtr.get c k, NativePtr.get d k))
                f

/// Needs AVX2, which .NET reports only together with FMA. Like Lanes256, it names the x86 instructions.
/// The type parameter is unused. F# marks only a generic struct as needing no initialising, and without that mark
/// precompiled code makes a call, and spills its registers, at every use of a member.
[<Struct>]
type internal Grid256<'T> =
    interface IGridLanes<Vector256<float32>> with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.InverseSqrt a =
            let rough = Avx.ReciprocalSqrt a

            rough * Fma.MultiplyAdd(a * rough, rough * -0.5f, Vector256.Create 1.5f)

        member _.Whole a = Vector256.Floor a

        member _.StoreWhole(target, a) =
            Vector256.Store(Avx.ConvertToVector256Int32WithTruncation a, target)

        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Cubic(table, size, cells, cell, f) =
            let at = Avx.ConvertToVector256Int32WithTruncation cell

            if cells <= 8 then
                Horner.cubic
                    (fun x y z -> Fma.MultiplyAdd(x, y, z))
                    (fun power -> Avx2.PermuteVar8x32(Vector256.Load(NativePtr.add table (power * size)), at))
                    f
            else
                // Loading each lane's four terms and transposing them takes a third of the time of four gathers.
                let mutable offsets = Avx2.ShiftLeftLogical(at, 2uy)
                let lane: nativeptr<uint> = NativePtr.ofVoidPtr (NativePtr.toVoidPtr &&offsets)

                let inline terms (k: int) : Vector128<float32> =
                    let offset = nativeint (NativePtr.get lane k) * 4n

                    Vector128.Load(
                        NativePtr.ofNativeInt (NativePtr.toNativeInt (NativePtr.add table (4 * size)) + offset)
                    )

                let inline halves (k: int) : Vector256<float32> =
                    Avx.InsertVector128((terms k).ToVector256Unsafe(), terms (k + 4), 1uy)

                let a = halves 0
                let b = halves 1
                let c = halves 2
                let d = halves 3
                let abLow, cdLow = Avx.UnpackLow(a, b), Avx.UnpackLow(c, d)
                let abHigh, cdHigh = Avx.UnpackHigh(a, b), Avx.UnpackHigh(c, d)

                let upper =
                    Fma.MultiplyAdd(Avx.Shuffle(abHigh, cdHigh, 0xEEuy), f, Avx.Shuffle(abHigh, cdHigh, 0x44uy))

                let middle = Fma.MultiplyAdd(upper, f, Avx.Shuffle(abLow, cdLow, 0xEEuy))
                Fma.MultiplyAdd(middle, f, Avx.Shuffle(abLow, cdLow, 0x44uy))

/// Needs AVX-512. A table is read 32 entries at a time, by a permute of two registers.
[<Struct>]
type internal Grid512 =
    interface IGridLanes<Vector512<float32>> with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.InverseSqrt a =
            let rough = Avx512F.ReciprocalSqrt14 a

            rough
            * Vector512.MultiplyAddEstimate(a * rough, rough * -0.5f, Vector512.Create 1.5f)

        member _.Whole a = Vector512.Floor a

        member _.StoreWhole(target, a) =
            Vector512.Store(Vector512.ConvertToInt32Native a, target)

        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Cubic(table, size, cells, cell, f) =
            let at = Vector512.ConvertToInt32Native cell

            let inline among (first: int) : Vector512<float32> =
                Horner.cubic
                    (fun x y z -> Vector512.MultiplyAddEstimate(x, y, z))
                    (fun power ->
                        let terms = NativePtr.add table (power * size + first)
                        Avx512F.PermuteVar16x32x2(Vector512.Load terms, at, Vector512.Load(NativePtr.add terms 16)))
                    f

            let mutable found = among 0
            let mutable first = 32

            while first < cells do
                let next = among first

                found <-
                    Vector512.ConditionalSelect(Vector512.LessThan(at, Vector512.Create first).AsSingle(), found, next)

                first <- first + 32

            found
