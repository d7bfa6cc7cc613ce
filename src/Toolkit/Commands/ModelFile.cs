namespace WaveletIca.Toolkit.Commands;

/// <summary>A saved model, as a command line names it.</summary>
internal sealed record ModelFile(string Path, IcaModel Model)
{
    /// <summary>Loads the file, or the model.json of a folder.</summary>
    public static ModelFile Load(string given)
    {
        var path = Directory.Exists(given) ? System.IO.Path.Combine(given, "model.json") : given;
        return File.Exists(path)
            ? new(path, IcaModel.Load(path))
            : throw new FileNotFoundException($"There is no file {path}. Give the model.json that separate wrote.");
    }
}
