using System.Runtime.InteropServices;
using System.Text;

namespace WaveletIca.Native;

/// <summary>The functions of wavelet_ica.h, which documents them. No exception leaves one.</summary>
internal static unsafe class Exports
{
    private static readonly byte[] Release = Pinned(typeof(Ica).Assembly.GetName().Version!.ToString(3));
    private static readonly byte[] Widest = Pinned(Processor.InstructionSet());
    private static readonly byte[] NoError = Pinned("");

    [ThreadStatic]
    private static byte[]? lastError;

    private enum Status
    {
        Ok = 0,
        Refused = 1,
        Cancelled = 2,
        OutOfMemory = 3,
        Failed = 4,
    }

    [UnmanagedCallersOnly(EntryPoint = "wavelet_ica_fit")]
    public static int Fit(
        Samples* samples, byte* options, delegate* unmanaged<void*, byte*, double, int> progress, void* context,
        byte** model)
    {
        try
        {
            Clear(model);
            ArgumentNullException.ThrowIfNull(samples);
            var rows = samples->AsRows();
            var chosen = OptionsText.Parse(MemoryMarshal.CreateReadOnlySpanFromNullTerminated(options));
            return Give(model, progress is null
                ? Ica.Run(rows, chosen, null, default)
                : WatchedFit.Run((told, cancellation) => Ica.Run(rows, chosen, told, cancellation), GoesOn));
        }
        catch (Exception failure)
        {
            return Fail(failure);
        }

        bool GoesOn(IcaProgress now)
        {
            fixed (byte* stage = Encoding.UTF8.GetBytes(now.Stage + '\0'))
            {
                return progress(context, stage, now.Fraction) == 0;
            }
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "wavelet_ica_read")]
    public static int Read(byte* file, long length, byte** model)
    {
        try
        {
            Clear(model);
            using var stream = new UnmanagedMemoryStream(file, length);
            return Give(model, ModelReader.Read(stream, "The file"));
        }
        catch (Exception failure)
        {
            return Fail(failure);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "wavelet_ica_free")]
    public static void Free(byte* model) => NativeMemory.Free(model);

    [UnmanagedCallersOnly(EntryPoint = "wavelet_ica_last_error")]
    public static nint LastError() => Address(lastError ?? NoError);

    [UnmanagedCallersOnly(EntryPoint = "wavelet_ica_version")]
    public static nint Version() => Address(Release);

    [UnmanagedCallersOnly(EntryPoint = "wavelet_ica_instruction_set")]
    public static nint InstructionSet() => Address(Widest);

    private static void Clear(byte** model)
    {
        ArgumentNullException.ThrowIfNull(model);
        *model = null;
    }

    private static int Give(byte** target, IcaModel model)
    {
        using var text = new MemoryStream();
        model.Save(text);
        text.WriteByte(0);
        var length = (int)text.Length;
        *target = (byte*)NativeMemory.Alloc((nuint)length);
        text.GetBuffer().AsSpan(0, length).CopyTo(new Span<byte>(*target, length));
        return (int)Status.Ok;
    }

    private static int Fail(Exception failure)
    {
        try
        {
            var (status, message) = failure switch
            {
                ArgumentException or InvalidDataException => (Status.Refused, failure.Message),
                OperationCanceledException => (Status.Cancelled, "The fit was cancelled."),
                OutOfMemoryException => (Status.OutOfMemory, "Memory ran out. Ask for fewer components."),
                _ => (Status.Failed, $"WaveletIca failed. Please report this: {failure}"),
            };
            lastError = Pinned(message);
            return (int)status;
        }
        catch (OutOfMemoryException)
        {
            lastError = null;
            return (int)Status.OutOfMemory;
        }
    }

    /// <summary>Text for C, which never moves and lives as long as the array.</summary>
    private static byte[] Pinned(string text)
    {
        var bytes = GC.AllocateArray<byte>(Encoding.UTF8.GetByteCount(text) + 1, pinned: true);
        Encoding.UTF8.GetBytes(text, bytes);
        return bytes;
    }

    private static nint Address(byte[] pinned) => Marshal.UnsafeAddrOfPinnedArrayElement(pinned, 0);
}
