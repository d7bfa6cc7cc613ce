using System.Numerics;
using WaveletIca.Toolkit;
using static WaveletIca.Benchmarks.Timeline;

namespace WaveletIca.Benchmarks;

/// <summary>Simulated artefacts, of random size and form. Sizes are microvolts in the strongest channel.</summary>
internal sealed class Artefacts(Head head, Timeline timeline, Random random)
{
    /// <summary>Three to twenty a minute, of 60 to 300 µV.</summary>
    public Part Blinks()
    {
        var (size, closing) = (random.Size(60, 300), random.Between(0.03, 0.06));
        var course = timeline.Events(timeline.Times(0.6, random.Size(3, 20)), 1, () =>
        {
            var (height, width) = (size * random.Size(0.6, 1.4), closing * random.Size(0.8, 1.3));
            return time => height * Bell(time, width, 1.8 * width);
        });
        return new(ComponentKind.Eye, head.FieldOfTheEyes(new(0, (float)random.Between(0, 0.4), 1)), course);
    }

    /// <summary>The gaze jumps to one side or the other, and rests there.</summary>
    public Part Glances()
    {
        var (times, size) = (timeline.Times(0.25, random.Size(0.8, 5)), random.Size(12, 50));
        var (course, gaze) = (timeline.White(), 0.0);
        var jumps = times.Select(time => (int)(time * timeline.Rate)).ToHashSet();
        for (var row = 0; row < course.Length; row++)
        {
            course[row] = gaze = jumps.Contains(row) ? size * random.Normal() : gaze;
        }

        return new(ComponentKind.Eye, head.FieldOfTheEyes(Vector3.UnitX), course.Smoothed(10 / timeline.Rate));
    }

    /// <summary>P, QRS and T waves at 50 to 100 a minute, from a dipole in the chest, with R at 20 to 150 µV.</summary>
    public Part Heart()
    {
        var (interval, size, width) = (60 / random.Between(50, 100), random.Size(20, 150), random.Between(0.01, 0.018));
        var (s, t, beat) = (random.Between(0.1, 0.6), random.Between(0.1, 0.4), 0);
        var times = timeline.Times(() => interval * (1 + (0.05 * Math.Sin(1.4 * beat++)) + (0.03 * random.Normal())));
        var course = timeline.Events(times, 0.5, () =>
        {
            var height = size * (1 + (0.08 * random.Normal()));
            return time => height * (Bell(time, width, width) - (s * Bell(time - (2.5 * width), width, width))
                + (0.1 * Bell(time + 0.16, 0.025, 0.025)) + (t * Bell(time - 0.26, 0.06, 0.04)));
        });
        var field = head.Field(Vector3.UnitX + (0.6f * head.Direction()), new Vector3(-0.3f, 0.3f, -3.5f));

        // The neck and the face are no uniform conductor.
        return new(ComponentKind.Heart, [.. field.Select(weight => weight * (1 + (0.1 * random.Normal())))], course);
    }

    /// <summary>Just under the scalp at its rim, steady or in bursts, with most power above 10 to 40 Hz.</summary>
    public Part Muscle()
    {
        var noise = timeline.White();
        var fast = noise.Minus(noise.Smoothed(random.Size(10, 40) / timeline.Rate)).Smoothed(90 / timeline.Rate);
        var loudness = timeline.Bursts(random.Size(0.1, 2), random.Size(0.5, 4), random.Size(6, 30));
        var place = (float)random.Between(0.82, 0.92) * Head.At(random.Between(70, 105), random.Between(0, 360));
        return new(
            ComponentKind.Muscle, head.Field(head.Direction(), place), fast.Times(loudness).Sized(random.Size(5, 30)));
    }

    /// <summary>
    /// Hum whose frequency and size wander, and which each channel picks up with a gain and a phase of its own.
    /// </summary>
    /// <param name="hertz">The nominal frequency.</param>
    /// <param name="size">The usual amplitude.</param>
    /// <param name="phases">The deviation of the channels' phases, in radians.</param>
    public Part[] Hum(double hertz, double size, double phases)
    {
        var phase = 0.0;
        double[] angles = [.. timeline.Red(0.02).Select(x => phase += Math.Tau * (hertz + (0.03 * x)) / timeline.Rate)];
        double[] sizes = [.. timeline.Red(0.05).Select(x => size * (1 + (0.1 * x)))];
        Complex[] gains = [.. Enumerable.Range(0, head.Count)
            .Select(_ => Complex.FromPolarCoordinates(random.Size(0.4, 2.5), phases * random.Normal()))];
        Part Wave(Func<Complex, double> weight, Func<double, double> wave) =>
            new(ComponentKind.Line, [.. gains.Select(weight)], sizes.Times([.. angles.Select(wave)]));

        return [Wave(gain => gain.Real, Math.Sin), Wave(gain => gain.Imaginary, Math.Cos)];
    }

    /// <summary>An electrode that hisses, pops, or wanders as a loose one does.</summary>
    public Part BadChannel(int channel)
    {
        var course = random.Next(3) switch
        {
            0 => timeline.White().Sized(random.Size(10, 50)),
            1 => timeline.Events(timeline.Times(1, random.Size(5, 25)), 4, () =>
            {
                var (height, decay) = (random.Size(80, 400) * Math.Sign(random.Normal()), random.Size(0.05, 0.8));
                return time => time < 0 ? 0 : height * Math.Exp(-time / decay);
            }),
            _ => timeline.Red(random.Size(0.5, 3)).Times(timeline.Bursts(0.5, 4, 15)).Sized(random.Size(30, 120)),
        };
        return new(
            ComponentKind.Channel, [.. Enumerable.Range(0, head.Count).Select(i => i == channel ? 1.0 : 0)], course);
    }
}
