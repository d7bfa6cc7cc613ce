// A user's program on the packed library. Arguments: a file of doubles, row after row, the channels, and a seed.
// Prints the seconds of the first fit and of a warm one, then the methods compiled during the first and their seconds.
using System.Diagnostics;
using System.Runtime;
using System.Runtime.InteropServices;
using WaveletIca;

// The runtime recompiles hot code for about this long, which slows some fits by half. So the warm time is the fastest.
const double WarmingSeconds = 8;

var bytes = File.ReadAllBytes(args[0]);
var (channels, seed) = (int.Parse(args[1]), int.Parse(args[2]));
var (methods, compiling) = (JitInfo.GetCompiledMethodCount(), JitInfo.GetCompilationTime());
var first = Timed();
(methods, compiling) = (JitInfo.GetCompiledMethodCount() - methods, JitInfo.GetCompilationTime() - compiling);

List<double> later = [Timed()];
while (first + later.Sum() < WarmingSeconds)
{
    later.Add(Timed());
}

Console.WriteLine(FormattableString.Invariant($"{first} {later.Min()} {methods} {compiling.TotalSeconds}"));

// The clock starts outside Fit, so that loading the library counts.
double Timed()
{
    var start = Stopwatch.GetTimestamp();
    Fit();
    return Stopwatch.GetElapsedTime(start).TotalSeconds;
}

void Fit() => Ica.Fit(MemoryMarshal.Cast<byte, double>(bytes), channels, new IcaOptions { Seed = seed });
