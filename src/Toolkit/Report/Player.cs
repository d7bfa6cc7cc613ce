using System.Buffers.Binary;
using NAudio.Wave;
using WaveletIca.Core.Signal;

namespace WaveletIca.Toolkit.Report;

/// <summary>
/// Audio elements that hold their own sound. The <paramref name="count"/> of a page share one budget.
/// </summary>
internal sealed class Player(double rate, int count)
{
    /// <summary>
    /// 16-bit samples over all players, which take 2.4 MB as text. Past 64 sources the cards need half.
    /// </summary>
    private readonly int budget = count <= 65 ? 900_000 : 450_000;

    /// <summary>
    /// Divides the rate. A few players keep at least 14 kHz; many trade treble for length, down to 8 kHz.
    /// </summary>
    private readonly int factor = Math.Max(1, (int)(rate / (count <= 12 ? 14_000 : 8000)));

    /// <summary>How long an excerpt each can hold.</summary>
    public double Seconds => Math.Min(10, budget / (count * rate / factor));

    public void Write(Html html, string label, double[] excerpt)
    {
        var samples = Decimation.decimate(factor, excerpt);
        var gain = 0.9 * short.MaxValue / samples.Aggregate(1e-30, (peak, x) => Math.Max(peak, Math.Abs(x)));
        var pcm = new byte[2 * samples.Length];
        for (var i = 0; i < samples.Length; i++)
        {
            BinaryPrimitives.WriteInt16LittleEndian(pcm.AsSpan(2 * i), (short)(gain * samples[i]));
        }

        var file = new MemoryStream();
        using (var writer = new WaveFileWriter(file, new WaveFormat((int)Math.Round(rate / factor), 16, 1)))
        {
            writer.Write(pcm);
        }

        var data = Convert.ToBase64String(file.ToArray());
        html.Add($"""
            <audio controls preload="metadata" aria-label="{label}"
            src="data:audio/wav;base64,{data}"></audio>
            """);
    }
}
