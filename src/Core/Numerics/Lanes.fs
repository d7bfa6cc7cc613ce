namespace WaveletIca.Core

open System
open System.Runtime.CompilerServices
open System.Runtime.Intrinsics
open System.Runtime.Intrinsics.X86
open Microsoft.FSharp.NativeInterop

/// The vector widths that a kernel is compiled for. Any of them runs anywhere; Lanes.best is the fast one.
type internal Width =
    | Avx512 = 512
    | Avx2 = 256
    /// 128 bits through the portable API, which serves Arm.
    | Portable = 128

/// Arithmetic on vectors 'V of 'T. A kernel takes one of the empty structs below as a generic argument, so its loop
/// is written once and the JIT compiles it for each width with every call inlined.
type internal ILanes<'T, 'V when 'T: unmanaged> =
    abstract Count: int
    abstract Zero: 'V
    abstract All: 'T -> 'V
    abstract Load: nativeptr<'T> -> 'V
    abstract Store: nativeptr<'T> * 'V -> unit
    abstract Add: 'V * 'V -> 'V
    abstract Subtract: 'V * 'V -> 'V
    abstract Multiply: 'V * 'V -> 'V
    /// a b + c, fused where the processor can.
    abstract MultiplyAdd: 'V * 'V * 'V -> 'V
    abstract Min: 'V * 'V -> 'V
    abstract Max: 'V * 'V -> 'V
    /// Lane by lane, the third argument where the first is less than the second, and zero elsewhere.
    abstract WhereLess: 'V * 'V * 'V -> 'V
    abstract Sum: 'V -> 'T

[<Struct>]
type internal Lanes512<'T when 'T: unmanaged> =
    interface ILanes<'T, Vector512<'T>> with
        member _.Count = Vector512<'T>.Count
        member _.Zero = Vector512<'T>.Zero
        member _.All value = Vector512.Create<'T> value
        member _.Load source = Vector512.Load source
        member _.Store(target, a) = Vector512.Store(a, target)
        member _.Add(a, b) = Vector512.Add(a, b)
        member _.Subtract(a, b) = Vector512.Subtract(a, b)
        member _.Multiply(a, b) = Vector512.Multiply<'T>(a, b)
        member _.Min(a, b) = Vector512.MinNative(a, b)
        member _.Max(a, b) = Vector512.MaxNative(a, b)

        // Vector512.Sum adds within each quarter first, which takes three times the instructions.
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Sum a =
            let half = Vector256.Add(a.GetLower(), a.GetUpper())
            Vector128.Sum(Vector128.Add(half.GetLower(), half.GetUpper()))

        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.WhereLess(a, b, c) =
            Vector512.BitwiseAnd(Vector512.LessThan(a, b), c)

        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.MultiplyAdd(a, b, c) =
            if Type.op_Equality (typeof<'T>, typeof<float32>) then
                Vector512.MultiplyAddEstimate(a.AsSingle(), b.AsSingle(), c.AsSingle()).As<float32, 'T>()
            else
                Vector512.MultiplyAddEstimate(a.AsDouble(), b.AsDouble(), c.AsDouble()).As<float, 'T>()

/// This width is precompiled in the packages. There the portable "Native" and "Estimate" operations become calls, 20
/// times slower, so it names the x86 instructions.
[<Struct>]
type internal Lanes256<'T when 'T: unmanaged> =
    interface ILanes<'T, Vector256<'T>> with
        member _.Count = Vector256<'T>.Count
        member _.Zero = Vector256<'T>.Zero
        member _.All value = Vector256.Create<'T> value
        member _.Load source = Vector256.Load source
        member _.Store(target, a) = Vector256.Store(a, target)
        member _.Add(a, b) = Vector256.Add(a, b)
        member _.Subtract(a, b) = Vector256.Subtract(a, b)
        member _.Multiply(a, b) = Vector256.Multiply<'T>(a, b)

        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Min(a, b) =
            if not Avx.IsSupported then
                Vector256.MinNative(a, b)
            elif Type.op_Equality (typeof<'T>, typeof<float32>) then
                Avx.Min(a.AsSingle(), b.AsSingle()).As<float32, 'T>()
            else
                Avx.Min(a.AsDouble(), b.AsDouble()).As<float, 'T>()

        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Max(a, b) =
            if not Avx.IsSupported then
                Vector256.MaxNative(a, b)
            elif Type.op_Equality (typeof<'T>, typeof<float32>) then
                Avx.Max(a.AsSingle(), b.AsSingle()).As<float32, 'T>()
            else
                Avx.Max(a.AsDouble(), b.AsDouble()).As<float, 'T>()

        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Sum a =
            Vector128.Sum(Vector128.Add(a.GetLower(), a.GetUpper()))

        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.WhereLess(a, b, c) =
            Vector256.BitwiseAnd(Vector256.LessThan(a, b), c)

        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.MultiplyAdd(a, b, c) =
            if not Fma.IsSupported then
                Vector256.Add(Vector256.Multiply<'T>(a, b), c)
            elif Type.op_Equality (typeof<'T>, typeof<float32>) then
                Fma.MultiplyAdd(a.AsSingle(), b.AsSingle(), c.AsSingle()).As<float32, 'T>()
            else
                Fma.MultiplyAdd(a.AsDouble(), b.AsDouble(), c.AsDouble()).As<float, 'T>()

[<Struct>]
type internal Lanes128<'T when 'T: unmanaged> =
    interface ILanes<'T, Vector128<'T>> with
        member _.Count = Vector128<'T>.Count
        member _.Zero = Vector128<'T>.Zero
        member _.All value = Vector128.Create<'T> value
        member _.Load source = Vector128.Load source
        member _.Store(target, a) = Vector128.Store(a, target)
        member _.Add(a, b) = Vector128.Add(a, b)
        member _.Subtract(a, b) = Vector128.Subtract(a, b)
        member _.Multiply(a, b) = Vector128.Multiply<'T>(a, b)
        member _.Min(a, b) = Vector128.MinNative(a, b)
        member _.Max(a, b) = Vector128.MaxNative(a, b)
        member _.Sum a = Vector128.Sum a

        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.WhereLess(a, b, c) =
            Vector128.BitwiseAnd(Vector128.LessThan(a, b), c)

        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.MultiplyAdd(a, b, c) =
            if Type.op_Equality (typeof<'T>, typeof<float32>) then
                Vector128.MultiplyAddEstimate(a.AsSingle(), b.AsSingle(), c.AsSingle()).As<float32, 'T>()
            else
                Vector128.MultiplyAddEstimate(a.AsDouble(), b.AsDouble(), c.AsDouble()).As<float, 'T>()

module internal Lanes =

    let widths () : Width[] =
        [| Width.Avx512; Width.Avx2; Width.Portable |]

    /// The widest vectors that this processor runs at full speed.
    let best () : Width =
        if Vector512.IsHardwareAccelerated then Width.Avx512
        elif Vector256.IsHardwareAccelerated then Width.Avx2
        else Width.Portable

    /// Call first in a kernel. F# does not emit AggressiveOptimization, so a kernel would start as unoptimised code
    /// with no inlining; but the JIT optimises at once any method that has both a loop and a stack allocation.
    let inline optimiseAtOnce () : unit =
        NativePtr.write (NativePtr.stackalloc<byte> 1) 0uy
