using System.Text.Json;

namespace WaveletIca;

/// <summary>Writes the model file, which docs/model-file.md describes.</summary>
internal static class ModelWriter
{
    public const int FormatVersion = 2;

    public static void Write(Stream stream, IcaModel model)
    {
        using (var writer = new Utf8JsonWriter(stream, new() { Indented = true, NewLine = "\n" }))
        {
            writer.WriteStartObject();
            writer.WriteNumber("formatVersion", FormatVersion);
            writer.WriteStrings("channels", model.ChannelNames);
            if (model.ChannelUnits is { } units)
            {
                writer.WriteStrings("units", units);
            }

            writer.WriteEnding(model);
            WriteOptions(writer, model.Options);
            WritePreparation(writer, model.Preparation);
            writer.WriteNumbers("mean", model.Mean);
            writer.WriteMatrix("unmixing", model.Unmixing);
            writer.WriteMatrix("mixing", model.Mixing);
            writer.WriteNumbers("explainedVariance", model.ExplainedVariance);
            WriteDiagnostics(writer, model.Diagnostics);
            writer.WriteTrace(model);
            writer.WriteEndObject();
        }

        stream.Write("\n"u8);
    }

    private static void WriteOptions(Utf8JsonWriter writer, IcaOptions options)
    {
        writer.WriteStartObject("options");
        writer.WriteString("method", JsonWriting.Word(options.Method));
        writer.WriteOptional("components", options.Components);
        writer.WriteOptional("varianceShare", options.VarianceShare);
        writer.WriteString("wavelet", options.Wavelet is { } wavelet ? JsonWriting.Word(wavelet) : null);
        writer.WriteOptional("level", options.Level);
        writer.WriteOptional("precision", options.Precision);
        writer.WriteOptional("smoothness", options.Smoothness is { } s ? Math.Min(s, double.MaxValue) : null);
        writer.WriteNumber("restarts", options.Restarts);
        writer.WriteOptional("maxIterations", options.MaxIterations);
        writer.WriteNumber("seed", options.Seed);
        writer.WriteEndObject();
    }

    private static void WritePreparation(Utf8JsonWriter writer, IcaPreparation? preparation)
    {
        if (preparation is not null)
        {
            writer.WriteStartObject("preparation");
            writer.WriteOptional("rate", preparation.Rate);
            writer.WriteOptional("highpass", preparation.HighPass);
            writer.WriteOptional("maxAmplitude", preparation.MaxAmplitude);
            writer.WriteArray("excludedTimes", preparation.ExcludedTimes, range =>
            {
                writer.WriteStartArray();
                writer.WriteNumberValue(range.Start);
                writer.WriteNumberValue(range.End);
                writer.WriteEndArray();
            });
            writer.WriteEndObject();
        }
    }

    private static void WriteDiagnostics(Utf8JsonWriter writer, IcaDiagnostics diagnostics)
    {
        writer.WriteStartObject("diagnostics");
        writer.WriteNumber("sampleCount", diagnostics.SampleCount);
        writer.WriteNumber("rowsSetAside", diagnostics.RowsSetAside);
        writer.WriteNumber("rank", diagnostics.Rank);
        writer.WriteArray("constantChannels", diagnostics.ConstantChannels, writer.WriteNumberValue);
        writer.WriteString("evidence", JsonWriting.Word(diagnostics.Evidence));
        writer.WriteNumbers("standardErrors", diagnostics.StandardErrors);
        writer.WriteArray("nearGaussian", diagnostics.NearGaussian, writer.WriteBooleanValue);
        if (diagnostics.Stability is { } stability)
        {
            writer.WriteNumbers("stability", stability);
        }

        writer.WriteArray("reliable", diagnostics.Reliable, writer.WriteBooleanValue);
        writer.WriteBoolean("dependenceRemains", diagnostics.DependenceRemains);
        if (diagnostics.Echo is var (earlier, later, lag))
        {
            writer.WriteStartObject("echo");
            writer.WriteNumber("earlier", earlier);
            writer.WriteNumber("later", later);
            writer.WriteNumber("lag", lag);
            writer.WriteEndObject();
        }

        writer.WriteMatrix("pairStandardErrors", diagnostics.PairStandardErrors);
        writer.WriteMatrix("dependence", diagnostics.Dependence);
        writer.WriteMatrix("channelDependence", diagnostics.ChannelDependence);
        writer.WriteEndObject();
    }
}
