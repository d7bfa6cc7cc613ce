using System.Globalization;
using System.Text.Json;

namespace WaveletIca.Toolkit.Recordings;

/// <summary>A name and a place, in the axes and unit of the file that lists it.</summary>
internal readonly record struct NamedPlace(string Name, SensorPosition? Place);

/// <summary>
/// Reads the places of electrodes: EEGLAB's .locs, BESA's .sfp, ASA's .elc and BIDS's electrodes.tsv.
/// </summary>
internal static class PositionFile
{
    /// <summary>Room for a digitised head's shape beside the electrodes.</summary>
    private const int MostBytes = 1 << 24;

    /// <summary>The BIDS coordinate systems whose x runs to the nose and y to the left ear.</summary>
    private static readonly string[] NoseFirstSystems = ["CTF", "EEGLAB", "EEGLAB-HJ", "4DBti", "KitYokogawa"];

    /// <summary>The electrodes in the file's order and the head frame, without the landmarks.</summary>
    /// <param name="path">The file.</param>
    /// <param name="systemFile">The coordsystem.json of an electrodes.tsv, if it is not the one beside it.</param>
    public static NamedPlace[] Read(string path, string? systemFile = null)
    {
        Func<Line[], IEnumerable<NamedPlace>> parse = Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".locs" or ".loc" or ".eloc" => Polar,
            ".sfp" => Cartesian,
            ".elc" => Asa,
            ".tsv" => lines => Bids(lines, systemFile),
            _ => throw new ArgumentException($"--positions takes a .locs, .sfp, .elc or electrodes.tsv, not {path}."),
        };
        NamedPlace[] places = [.. parse(Lines(path))];
        return places.Any(entry => double.IsNormal(entry.Place?.Radius ?? 0))
            ? Landmarks.InHeadFrame(places)
            : throw new RecordingException($"{path} holds no positions.");
    }

    private static Line[] Lines(string path)
    {
        using var source = ByteSource.Open(path, new Work());
        if (source.Length > MostBytes)
        {
            throw new RecordingException($"{path} is too large to be a list of positions.");
        }

        using var reader = new StreamReader(source.AsStream());
        return [.. reader.ReadToEnd().ReplaceLineEndings("\n").Split('\n')
            .Select((text, index) => new Line(path, index + 1, text))
            .Where(line => line.Text.Trim() is not ("" or ['#' or '%', ..] or ['/', '/', ..]))];
    }

    /// <summary>A number, an angle, a radius and a name, which EEGLAB pads with dots.</summary>
    private static IEnumerable<NamedPlace> Polar(Line[] lines) =>
        lines.Select(line => line.Words switch
        {
            [_, var angle, var radius, _, ..] words => new NamedPlace(
                string.Join(' ', words[3..]).TrimEnd('.'), HeadFrame.FromPolar(line.Read(angle), line.Read(radius))),
            [_, var name] => new(name.TrimEnd('.'), null),
            _ => throw line.Wrong("a number, an angle, a radius and a name"),
        });

    private static IEnumerable<NamedPlace> Cartesian(Line[] lines) =>
        lines.Select(line => line.Words is [_, .., var x, var y, var z] words
            ? new NamedPlace(string.Join(' ', words[..^3]), line.Read(x, y, z))
            : throw line.Wrong("a name, x, y and z"));

    /// <summary>
    /// The places follow "Positions", each perhaps after its name and a colon; the names follow "Labels".
    /// </summary>
    private static IEnumerable<NamedPlace> Asa(Line[] lines)
    {
        static bool Is(Line line, string heading) => line.Words[0].Equals(heading, StringComparison.OrdinalIgnoreCase);
        static bool IsHeading(Line line) =>
            Is(line, "Labels") || line.Words[0].StartsWith("Number", StringComparison.OrdinalIgnoreCase)
            || line.Words[0].StartsWith("Unit", StringComparison.OrdinalIgnoreCase) || Is(line, "Positions2D");
        Line[] Section(string heading) =>
            [.. lines.SkipWhile(line => !Is(line, heading)).Skip(1).TakeWhile(line => !IsHeading(line))];

        var (places, labels) = (Section("Positions"), Section("Labels"));
        string[] names = labels.Length == places.Length
            ? [.. labels.Select(line => line.Text.Trim())]
            : [.. labels.SelectMany(line => line.Words)];
        return places.Select((line, index) =>
        {
            var halves = line.Text.Split(':', 2);
            var name = halves.Length == 2 ? halves[0].Trim()
                : names.Length == places.Length ? names[index]
                : throw new RecordingException($"{line.Path} has {places.Length} positions and {names.Length} labels.");
            return (line with { Text = halves[^1] }).Words is [var x, var y, var z]
                ? new NamedPlace(name, line.Read(x, y, z))
                : throw line.Wrong("x, y and z");
        });
    }

    private static IEnumerable<NamedPlace> Bids(Line[] lines, string? systemFile)
    {
        if (lines.Length == 0)
        {
            return [];
        }

        var header = lines[0].Text.ToLowerInvariant().Split('\t', StringSplitOptions.TrimEntries);
        int[] columns = [.. ((string[])["name", "x", "y", "z"]).Select(name => Array.IndexOf(header, name))];
        var noseFirst = !columns.Contains(-1)
            ? NoseFirstSystems.Contains(CoordinateSystem(lines[0].Path, systemFile), StringComparer.OrdinalIgnoreCase)
            : throw lines[0].Wrong("the columns name, x, y and z, with tabs between");
        return lines.Skip(1).Select(line =>
        {
            var cells = line.Text.Split('\t', StringSplitOptions.TrimEntries);
            var place = cells.Length > columns.Max()
                ? line.Read(cells[columns[1]], cells[columns[2]], cells[columns[3]])
                : throw line.Wrong("a cell for each column");
            return new NamedPlace(
                cells[columns[0]], noseFirst ? HeadFrame.FromNoseLeftUp(place.X, place.Y, place.Z) : place);
        });
    }

    /// <summary>What the coordsystem.json beside an electrodes.tsv calls its axes, if there is one.</summary>
    private static string? CoordinateSystem(string path, string? sidecar)
    {
        const string Suffix = "electrodes.tsv";
        sidecar ??= path.EndsWith(Suffix, StringComparison.Ordinal)
            ? path[..^Suffix.Length] + "coordsystem.json"
            : null;
        if (!File.Exists(sidecar))
        {
            return null;
        }

        try
        {
            using var stream = File.OpenRead(sidecar);
            using var document = JsonDocument.Parse(stream);
            return document.RootElement.TryGetProperty("EEGCoordinateSystem", out var name) ? name.GetString() : null;
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException)
        {
            throw new RecordingException($"{sidecar} does not name a coordinate system in valid JSON. Mend it.");
        }
    }

    private sealed record Line(string Path, int Number, string Text)
    {
        public string[] Words => Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

        /// <summary>NaN for a value that is stated to be missing.</summary>
        public double Read(string word) =>
            word is "n/a" or "" ? double.NaN
            : double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value
            : throw Wrong($"a number where it has {Mention.Quote(word)}");

        public SensorPosition Read(string x, string y, string z) => new(Read(x), Read(y), Read(z));

        public RecordingException Wrong(string expected) => new($"{Path}, line {Number} should have {expected}.");
    }
}
