using WaveletIca.Toolkit.Commands;
using static System.FormattableString;

namespace WaveletIca.Toolkit.Research;

/// <summary>`landscape`: the contrast of two channels against the angle, into a folder or as CSV on Out.</summary>
internal sealed record LandscapeCommand(
    ResearchInput Input, LandscapeOptions Options, string? MixingPath, string? Folder, bool Quiet)
{
    public void Run(CommandContext context)
    {
        using var files = new OutputFiles(MixingPath is null ? Input.Paths : [.. Input.Paths, MixingPath]);
        var stem = Path.Combine(Folder ?? "", "landscape");
        if (Folder is not null)
        {
            files.Check(stem + ".csv");
        }

        var table = Input.Read(context);
        if (table.Names.Length != 2)
        {
            throw new UsageException(
                $"A landscape is of two channels, and there are {table.Names.Length}. Pick two, as in --channels 1,2.");
        }

        var rows = table.Values.GetLength(0);
        var options = Options with
        {
            Level = Options.Level ?? WaveletContrast.ChooseLevel(rows, 2, Options.Wavelet),
            TrueMixing = MixingPath is null ? null : MatrixFile.Read(MixingPath),
        };
        var points = context.WithProgress(
            Quiet, progress => WaveletContrast.Landscape(table.Values, options, progress, context.Cancellation));
        if (Folder is null)
        {
            context.Out.Write(LandscapeFiles.Csv(points));
            return;
        }

        LandscapeFiles.Write(files, stem, $"{options.Wavelet}, j = {options.Level}, n = {rows}", points);
        files.Commit();
        var lowest = points.MinBy(point => point.Contrast);
        var error = lowest.AmariError is { } amari ? Invariant($", where the Amari error is {amari:G3}") : "";
        context.Out.WriteLine(
            Invariant($"The least contrast is {lowest.Contrast:G4}, at {lowest.Degrees:G4} degrees{error}."));
        context.Out.WriteLine($"Wrote {stem}.csv and {stem}.svg.");
    }
}
