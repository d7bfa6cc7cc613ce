using System.Text.Json;

namespace WaveletIca;

/// <summary>Reads the model file, checking every shape. Members that it does not know are passed over.</summary>
internal static class ModelReader
{
    private const long MostBytes = 1 << 30;

    public static IcaModel Read(Stream stream, string name)
    {
        InvalidDataException Damaged(string cause) =>
            new($"{name} is not a sound model: {cause}. Give the model.json of a separation, or separate again.");

        if (stream.CanSeek && stream.Length - stream.Position > MostBytes)
        {
            throw Damaged("it is over 1 GiB");
        }

        try
        {
            using var document = JsonDocument.Parse(stream);
            var root = new JsonField(document.RootElement, "the file");
            var version = root["formatVersion"].Whole(1, long.MaxValue);
            return version <= ModelWriter.FormatVersion ? Model(root) : throw new InvalidDataException(
                $"{name} has format version {version}, from a newer release: this one reads up to version "
                + $"{ModelWriter.FormatVersion}. Update WaveletIca.");
        }
        catch (JsonException failure)
        {
            throw Damaged($"it is not valid JSON at line {failure.LineNumber + 1}");
        }
        catch (Exception failure) when (failure is FormatException or ArgumentException or InvalidOperationException)
        {
            throw Damaged(failure.Message.TrimEnd('.'));
        }
    }

    private static IcaModel Model(JsonField root)
    {
        var names = root["channels"].Items(name => name.Text);
        var unmixing = root["unmixing"].Matrix(null, names.Length);
        var (channels, components) = (names.Length, unmixing.GetLength(0));
        if (components == 0 || components > channels)
        {
            throw new FormatException($"it has {components} components for {channels} channels");
        }

        var diagnostics = Diagnostics(root["diagnostics"], channels, components);
        return new IcaModel(
            names,
            root["mean"].Numbers(channels),
            unmixing,
            root["mixing"].Matrix(channels, components),
            root["explainedVariance"].Numbers(components),
            root["stopReason"].Word<StopReason>(),
            root["iterations"].Integer,
            root["trace"].Items(point => new IcaIteration(
                point["iteration"].Integer,
                point["contrast"].OptionalNumber,
                point["residual"].OptionalNumber,
                point["amariError"].OptionalNumber)),
            Options(root["options"]) with
            {
                ChannelUnits = root["units"].IsNull ? null : root["units"].Items(unit => unit.Text, channels),
                MeasureStability = diagnostics.Stability is not null,
            },
            diagnostics)
        {
            Preparation = root["preparation"] is { IsNull: false } field ? Preparation(field) : null,
        };
    }

    private static IcaOptions Options(JsonField field) =>
        new()
        {
            Method = field["method"].Word<IcaMethod>(),
            Components = field["components"].OptionalInteger,
            VarianceShare = field["varianceShare"].OptionalNumber,
            Wavelet = field["wavelet"].IsNull ? null : field["wavelet"].Word<Wavelet>(),
            Level = field["level"].OptionalInteger,
            Precision = field["precision"].OptionalInteger,
            Smoothness = field["smoothness"].OptionalNumber,
            Restarts = field["restarts"].Integer,
            MaxIterations = field["maxIterations"].OptionalInteger,
            Seed = field["seed"].Integer,
        };

    private static IcaPreparation Preparation(JsonField field) =>
        field["highpass"].OptionalNumber <= 0
            ? throw new FormatException("highpass should be above 0")
            : new()
            {
                Rate = field["rate"].OptionalNumber,
                HighPass = field["highpass"].OptionalNumber,
                MaxAmplitude = field["maxAmplitude"].OptionalNumber,
                ExcludedTimes = [.. field["excludedTimes"].Items(range => range.Numbers(2))
                    .Select(range => (range[0], range[1]))],
            };

    /// <summary>Version 1 rested on the rows alone, and left the word "reliable" to its standard errors.</summary>
    private static IcaDiagnostics Diagnostics(JsonField field, int channels, int components)
    {
        var errors = field["pairStandardErrors"].Matrix(components, components);
        var nearGaussian = field["nearGaussian"].Items(flag => flag.Flag, components);
        return new(
            field["sampleCount"].Whole(0, long.MaxValue),
            field["rowsSetAside"].Whole(0, long.MaxValue),
            (int)field["rank"].Whole(0, channels),
            field["constantChannels"].Items(channel => (int)channel.Whole(0, channels - 1)),
            errors,
            nearGaussian,
            field["dependence"].Matrix(components, components),
            field["dependenceRemains"].Flag,
            field["channelDependence"].Matrix(channels, channels))
        {
            Evidence = field["evidence"].IsNull ? IcaEvidence.Rows : field["evidence"].Word<IcaEvidence>(),
            Stability = field["stability"].IsNull ? null : field["stability"].Numbers(components),
            Reliable = field["reliable"].IsNull
                ? Core.Trust.reliable(nearGaussian, errors, true, null)
                : field["reliable"].Items(flag => flag.Flag, components),
            Echo = field["echo"] is { IsNull: false } echo ? Echo(echo, components) : null,
        };
    }

    private static IcaEcho Echo(JsonField field, int components) =>
        new(
            (int)field["earlier"].Whole(0, components - 1),
            (int)field["later"].Whole(0, components - 1),
            field["lag"].Integer);
}
