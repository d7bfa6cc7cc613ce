using System.Numerics;
using WaveletIca.Toolkit;
using static WaveletIca.Benchmarks.Timeline;

namespace WaveletIca.Benchmarks;

/// <summary>Simulated sources in the brain, none of which may be removed.</summary>
internal sealed class Brain(Head head, Timeline timeline, Random random)
{
    /// <summary>How many kinds <see cref="Decoy"/> has.</summary>
    public const int Decoys = 5;

    /// <summary>The electrodes of the 10-20 system.</summary>
    public static string[] TenTwenty { get; } =
        "Fp1 Fp2 F7 F3 Fz F4 F8 T7 C3 Cz C4 T8 P7 P3 Pz P4 P8 O1 O2".Split(' ');

    /// <summary>A source that shares a trait with an artefact: it is frontal, slow, one-sided, sharp or fast.</summary>
    public Part Decoy(int kind) => kind switch
    {
        0 => Source(Frontal(55), timeline.Band(4, 7).Times(timeline.Bursts(0.3, 2, 8)).Sized(random.Size(8, 25))),
        1 => Source(Frontal(75), timeline.Band(1, 3).Times(timeline.Bursts(0.3, 3, 12)).Sized(random.Size(15, 40))),
        2 => Source(Frontal(45), Complexes(0.15, random.Size(80, 200), meanGap: 15)),
        3 => Source(Anywhere(), Complexes(0.018, random.Size(60, 150), meanGap: random.Size(2, 8))),
        _ => Source(Anywhere(), timeline.Band(16, 32).Times(timeline.Bursts(0.3, 0.4, 2)).Sized(random.Size(4, 12))),
    };

    /// <summary>A whole EEG with no artefact: two alpha rhythms at the back, and red noise from all over.</summary>
    public IEnumerable<Part> Background() =>
    [
        .. ((int[])[160, 200]).Select(side =>
            Source(Head.At(75, side), timeline.Band(9, 11.5).Times(timeline.Bursts(0.3, 1.5, 4)).Sized(15))),
        .. Enumerable.Range(0, 2 * head.Count).Select(_ =>
            Source(Anywhere(), timeline.Red(random.Size(2, 8)).Times(timeline.Bursts(0.5, 1, 5)).Sized(5))),
    ];

    /// <summary>
    /// A sharp wave and a slower one of the other sign: a K-complex if wide, an epileptic spike if not.
    /// </summary>
    private double[] Complexes(double width, double size, double meanGap) =>
        timeline.Events(timeline.Times(1, meanGap), 2, () =>
        {
            var (height, slow) = (size * random.Size(0.7, 1.3), 0.06 + width);
            return time => height * (Bell(time, width, width) - (0.45 * Bell(time - (2.2 * slow), slow, slow)));
        });

    private Vector3 Frontal(double lowest) => Head.At(random.Between(lowest - 30, lowest), random.Between(-35, 35));

    private Vector3 Anywhere() =>
        Head.At(double.RadiansToDegrees(Math.Acos(random.NextDouble())), random.Between(0, 360));

    private Part Source(Vector3 under, double[] course) => new(
        ComponentKind.Other,
        head.Field(under + (0.7f * head.Direction()), (float)random.Between(0.35, 0.65) * under),
        course);
}
