using System.Runtime.Intrinsics.X86;

namespace WaveletIca.Native;

/// <summary>
/// Which of our libraries can run here. In code compiled ahead of time, Avx2.IsSupported tells what the compiler was
/// allowed, so this asks the processor. The levels are those of the x86-64 psABI.
/// </summary>
internal static class Processor
{
    /// <summary>Leaf 1, ECX: FMA, MOVBE, OSXSAVE, AVX and F16C.</summary>
    private const int Level3Features = (1 << 12) | (1 << 22) | (1 << 27) | (1 << 28) | (1 << 29);

    /// <summary>Leaf 7, EBX: BMI1, AVX2 and BMI2.</summary>
    private const int Level3Extensions = (1 << 3) | (1 << 5) | (1 << 8);

    /// <summary>Leaf 0x80000001, ECX.</summary>
    private const int Lzcnt = 1 << 5;

    /// <summary>Leaf 7, EBX: AVX-512 F, DQ, CD, BW and VL.</summary>
    private const int Level4Extensions = (1 << 16) | (1 << 17) | (1 << 28) | (1 << 30) | (1 << 31);

    // Wide registers work only if the system saves them. C# has no XGETBV, but this leaf gives the size of what is
    // saved: in the standard layout at subleaf 0, and without gaps at subleaf 1.
    private const int SavedStateLeaf = 0xD;
    private const int BytesWithAvx = 576 + 256;
    private const int BytesWithAvx512 = BytesWithAvx + 64 + 512 + 1024;

    public static string InstructionSet()
    {
        if (!X86Base.X64.IsSupported || X86Base.CpuId(0, 0).Eax < SavedStateLeaf)
        {
            return "baseline";
        }

        var extensions = X86Base.CpuId(7, 0).Ebx;
        var saved = X86Base.CpuId(SavedStateLeaf, 0).Ebx;
        var level3 = Has(X86Base.CpuId(1, 0).Ecx, Level3Features)
            && Has(extensions, Level3Extensions)
            && Has(X86Base.CpuId(unchecked((int)0x80000001), 0).Ecx, Lzcnt)
            && saved >= BytesWithAvx;
        var level4 = Has(extensions, Level4Extensions)
            && Math.Min(saved, X86Base.CpuId(SavedStateLeaf, 1).Ebx) >= BytesWithAvx512;
        return !level3 ? "baseline" : level4 ? "avx512" : "avx2";
    }

    private static bool Has(int register, int bits) => (register & bits) == bits;
}
