using System.Text.Json;
using WaveletIca.Toolkit.Commands;
using static System.FormattableString;

namespace WaveletIca.Toolkit.Research;

/// <summary>`contrast`: the wavelet contrast of a recording, at one level or at each of a range.</summary>
internal sealed record ContrastCommand(
    ResearchInput Input, ContrastOptions Options, string? Levels, double? Smoothness, double? BesovP, bool Json)
{
    public void Run(CommandContext context)
    {
        var byRule = Smoothness is not null || BesovP is not null;
        if (new[] { Options.Level is not null, Levels is not null, byRule }.Count(given => given) > 1)
        {
            throw new UsageException("Choose the level in one way: --level, --levels, or --smoothness and --besov-p.");
        }

        var range = Levels is null ? null : ParseRange(Levels);
        var samples = Input.Read(context).Values;
        var (rows, channels) = (samples.GetLength(0), samples.GetLength(1));
        int[] levels = range ?? [Options.Level ?? WaveletContrast.ChooseLevel(
            rows, channels, Options.Wavelet, Smoothness ?? Core.Paper.Resolution.DefaultSmoothness, BesovP ?? 2)];

        // The finest level is the costliest, so starting there brings a refusal before any work.
        var estimates = levels.OrderDescending()
            .Select(level => WaveletContrast.Compute(samples, Options with { Level = level }, context.Cancellation))
            .Reverse().ToArray();

        if (Json)
        {
            context.WriteJson(writer =>
            {
                WriteEstimates(writer, estimates, asList: range is not null);
                writer.WriteString("wavelet", Options.Wavelet.ToString().ToLowerInvariant());
                writer.WriteBoolean("periodised", Options.Periodised);
                writer.WriteNumber("samples", rows);
                writer.WriteNumber("channels", channels);
            });
            return;
        }

        context.Out.WriteLine("level  contrast      form");
        foreach (var estimate in estimates)
        {
            context.Out.WriteLine(Invariant($"{estimate.Level,5}  {estimate.Value,-12:G6}  {FormName(estimate)}"));
        }
    }

    private static int[] ParseRange(string text) =>
        text.Split(["..", "-", ":"], StringSplitOptions.None) is [var from, var to]
        && byte.TryParse(from, out var first) && byte.TryParse(to, out var last) && first <= last
            ? [.. Enumerable.Range(first, last - first + 1)]
            : throw new UsageException("--levels takes a rising range, such as 2-6.");

    private void WriteEstimates(Utf8JsonWriter writer, ContrastEstimate[] estimates, bool asList)
    {
        void Write(ContrastEstimate estimate)
        {
            writer.WriteNumber("contrast", estimate.Value);
            writer.WriteNumber("level", estimate.Level);
            writer.WriteString("form", FormName(estimate));
        }

        if (!asList)
        {
            Write(estimates[0]);
            return;
        }

        writer.WriteStartArray("levels");
        foreach (var estimate in estimates)
        {
            writer.WriteStartObject();
            Write(estimate);
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    }

    private string FormName(ContrastEstimate estimate) =>
        Options.HistogramLevel is null ? estimate.Form.ToString().ToLowerInvariant() : "histogram";
}
