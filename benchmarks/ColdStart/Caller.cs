// A user's program on the packed library. Arguments: a file of doubles, row after row, the channels, and a seed.
// Prints the seconds of the first fit and of a warm one, then the methods compiled during the first and their seconds.
using System.Diagnostics;
using System.Runtime;
using System.Runtime.InteropServices;
using WaveletIca;

// The runtime goes on optimising hot code for about this long.
const double WarmingSeconds = 1.5;

var bytes = File.ReadAllBytes(args[0]);
var (channels, seed) = (int.Parse(args[1]), int.Parse(args[2]));
var (methods, compiling) = (JitInfo.GetCompiledMethodCount(), JitInfo.GetCompilationTime());
var first = Timed();
(methods, compiling) = (JitInfo.GetCompiledMethodCount() - methods, JitInfo.GetCompilationTime() - compiling);

var spent = first;
while (spent < WarmingSeconds)
{
    spent += Timed();
}

double[] warm = first < WarmingSeconds ? [Timed(), Timed(), Timed()] : [Timed()];
Array.Sort(warm);
Console.WriteLine(FormattableString.Invariant($"{first} {warm[warm.Length / 2]} {methods} {compiling.TotalSeconds}"));

// The clock starts outside Fit, so that loading the library counts.
double Timed()
{
    var start = Stopwatch.GetTimestamp();
    Fit();
    return Stopwatch.GetElapsedTime(start).TotalSeconds;
}

void Fit() => Ica.Fit(MemoryMarshal.Cast<byte, double>(bytes), channels, new IcaOptions { Seed = seed });
