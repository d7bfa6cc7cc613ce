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
    /// `size` long: the number of cells, padded to at least 32.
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
[<Struct>]
type internal Grid256 =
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

            let inline among (first: int) : Vector256<float32> =
                Horner.cubic
                    (fun x y z -> Fma.MultiplyAdd(x, y, z))
                    (fun power -> Avx2.PermuteVar8x32(Vector256.Load(NativePtr.add table (power * size + first)), at))
                    f

            if cells > 64 then
                Horner.cubic
                    (fun x y z -> Fma.MultiplyAdd(x, y, z))
                    (fun power -> Avx2.GatherVector256(NativePtr.add table (power * size), at, 4uy))
                    f
            else
                let mutable found = among 0
                let mutable first = 8

                while first < cells do
                    let beyond = Vector256.GreaterThan(at, Vector256.Create(first - 1)).AsSingle()
                    found <- Avx.BlendVariable(found, among first, beyond)
                    first <- first + 8

                found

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
