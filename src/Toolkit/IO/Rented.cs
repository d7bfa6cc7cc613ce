using System.Buffers;

namespace WaveletIca.Toolkit.IO;

/// <summary>A buffer from the shared pool. Its first contents are arbitrary.</summary>
internal readonly struct Rented<T>(int length) : IDisposable
{
    private readonly T[] array = ArrayPool<T>.Shared.Rent(length);

    public Span<T> Span => array.AsSpan(0, length);

    public Memory<T> Memory => array.AsMemory(0, length);

    public void Dispose() => ArrayPool<T>.Shared.Return(array);
}
