using WaveletIca.Core.Signal;
using WaveletIca.Toolkit.Workflow;

namespace WaveletIca.Toolkit.Labels;

/// <summary>
/// Measures every component on the chosen stretches. Each stretch gets the same high-pass whatever the model was fitted
/// with, so that one set of thresholds serves all.
/// </summary>
internal sealed class Survey
{
    /// <summary>More EOG or ECG channels than this say nothing new.</summary>
    private const int MostReferences = 8;

    private readonly Projector projector;
    private readonly double rate;
    private readonly int window;
    private readonly Channel[] references;
    private readonly Core.Likeness[] likenesses;
    private readonly Histogram histogram;
    private readonly double[][] power;

    private Survey(Projector projector, double rate, int window, Channel[] references)
    {
        var count = projector.Model.ComponentCount;
        (this.projector, this.rate, this.window, this.references) = (projector, rate, window, references);
        likenesses = [.. references.Select(_ => new Core.Likeness(count + 1))];
        histogram = new Histogram(count, cells: 1, reach: 1);
        power = [.. Enumerable.Range(0, count).Select(_ => new double[(window / 2) + 1])];
        Courses = [.. Enumerable.Range(0, count).Select(_ => new Course(rate))];
        Alpha = new AlphaBand(projector, rate);
    }

    public Course[] Courses { get; }

    public AlphaBand Alpha { get; }

    private bool IsEmpty { get; set; } = true;

    /// <summary>Null if no stretch is long enough. Of sound, only the spectra are taken.</summary>
    public static Survey? Take(Projector projector, double rate, bool isSound, Work work)
    {
        var (stretches, recording) = (new Stretches(projector, rate), projector.Recording);
        var references = isSound ? [] : References(projector);
        var survey = new Survey(projector, rate, stretches.Window, [.. references.Select(i => recording.Channels[i])]);
        var leads = references.Select(i => Resemblance.Stretched(recording.ReadRows([i]), projector.Raw.Count));
        var rows = LazyMatrix.Join([projector.Raw, .. leads]);
        foreach (var (index, (start, count)) in stretches.Chosen.Index())
        {
            work.Advance("Labelling", index, stretches.Chosen.Count);
            var whole = WholeRows(rows, start, count, projector.Raw.Width);
            if (whole.GetLength(0) >= stretches.Window)
            {
                survey.Add(Filters.HighPass(whole, Bands.Lowest / rate), isSound);
            }
        }

        survey.Finish();
        return survey.IsEmpty ? null : survey;
    }

    public Bands BandsOf(int component, IReadOnlyList<double> mains) => new(power[component], rate / window, mains);

    /// <summary>The EOG and ECG channels, unless the recording is mostly made of them.</summary>
    private static int[] References(Projector projector)
    {
        var channels = projector.Recording.Channels;
        int[] found = [.. Enumerable.Range(0, channels.Count).Where(i =>
            channels[i] is { HasNumbers: true, IsBad: false, SampleCount: > 0, Kind: ChannelKind.Signal }
            && HeadLayout.SensorOf(channels[i]) is SensorType.Eog or SensorType.Ecg)];
        return 2 * found.Intersect(projector.Channels).Count() > projector.Channels.Length
            ? []
            : [.. found.Take(MostReferences)];
    }

    /// <summary>
    /// Rows that lack one of the first <paramref name="needed"/> values are closed up. A reference that lacks a value
    /// keeps its last.
    /// </summary>
    private static double[,] WholeRows(LazyMatrix rows, long start, int count, int needed)
    {
        using var block = rows.Rent(start, count);
        var (width, kept) = (rows.Width, 0);
        for (var row = 0; row < count; row++)
        {
            var values = block.Span.Slice(row * width, width);
            if (Gaps.IsWhole(values[..needed]))
            {
                for (var column = needed; column < width; column++)
                {
                    values[column] = double.IsFinite(values[column]) ? values[column]
                        : kept > 0 ? block.Span[((kept - 1) * width) + column] : 0;
                }

                values.CopyTo(block.Span[(kept++ * width)..]);
            }
        }

        var whole = new double[kept, width];
        block.Span[..(kept * width)].CopyTo(LazyMatrix.Entries(whole));
        return whole;
    }

    private void Add(double[,] filtered, bool isSound)
    {
        var (all, width) = (LazyMatrix.Of(filtered), projector.Raw.Width);
        var channels = all.Columns([.. Enumerable.Range(0, width)]);
        var sources = projector.Sources(channels, isFiltered: true).ToArray();
        var values = LazyMatrix.Entries(sources);
        var spectrum = new Spectrum(power.Length, all.Count, window, mostSegments: int.MaxValue);
        spectrum.Add(values);
        histogram.Add(values);
        for (var component = 0; component < power.Length; component++)
        {
            power[component] =
                [.. power[component].Zip(spectrum.Power(component), (sum, more) => sum + (all.Count * more))];
            if (!isSound)
            {
                Courses[component].Add(Filters.Column(sources, component));
            }
        }

        for (var i = 0; i < references.Length; i++)
        {
            foreach (var block in LazyMatrix.Join(LazyMatrix.Of(sources), all.Columns([width + i])).ReadBlocks())
            {
                likenesses[i].Add(block.Span);
            }
        }

        if (!isSound)
        {
            Alpha.Add(channels.ToArray());
        }

        IsEmpty = false;
    }

    private void Finish()
    {
        double[][] correlations = [.. likenesses.Select(likeness => likeness.Correlations)];
        Likeness? MostLike(int component, SensorType sensor) => references.Zip(correlations)
            .Where(pair => HeadLayout.SensorOf(pair.First) == sensor)
            .Select(pair => new Likeness(Mention.Printable(pair.First.Name, 40), Math.Abs(pair.Second[component])))
            .MaxBy(likeness => likeness.Correlation);

        foreach (var (component, course) in Courses.Index())
        {
            (course.Skewness, course.Kurtosis) = (histogram.Skewness(component), histogram.ExcessKurtosis(component));
            (course.Eog, course.Ecg) = (MostLike(component, SensorType.Eog), MostLike(component, SensorType.Ecg));
        }
    }
}
