using System.Text;
using WaveletIca.Toolkit.Report;

namespace WaveletIca.Integration.Report;

/// <summary>Recordings made to order, and their reports.</summary>
internal static class Pages
{
    public static double Laplace(Random random) => Math.Log(random.NextDouble() / random.NextDouble());

    /// <summary>Rows, one after another, in which channel k holds source k and a little of every other.</summary>
    public static double[] Mix(int rows, int channels, Func<Random, int, int, double> source)
    {
        var random = new Random(1);
        var values = new double[rows * channels];
        for (var row = 0; row < rows; row++)
        {
            for (var k = 0; k < channels; k++)
            {
                var value = source(random, row, k);
                for (var channel = 0; channel < channels; channel++)
                {
                    values[(row * channels) + channel] += value / (1 + (2 * Math.Abs(channel - k)));
                }
            }
        }

        return values;
    }

    public static double[] Mix(int rows, int channels) => Mix(rows, channels, (random, _, _) => Laplace(random));

    public static ReportSubject Subject(IcaModel model, double[] rows) =>
        ReportSubject.Bare(model, rows.Length / model.ChannelCount);

    public static string Of(IcaModel model, double[] rows, ReportSubject subject)
    {
        var matrix = new double[rows.Length / model.ChannelCount, model.ChannelCount];
        rows.CopyTo(LazyMatrix.Entries(matrix));
        using var page = new MemoryStream();
        HtmlReport.Write(page, model, subject, LazyMatrix.Of(matrix), LazyMatrix.Of(model.Transform(matrix)), new());
        return Encoding.UTF8.GetString(page.ToArray());
    }
}
