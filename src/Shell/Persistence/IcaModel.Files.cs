namespace WaveletIca;

public sealed partial class IcaModel
{
    /// <summary>Reads a model that <see cref="Save(string)"/> or the command line wrote.</summary>
    /// <param name="path">The JSON file.</param>
    /// <returns>The model, exactly as it was saved.</returns>
    /// <exception cref="InvalidDataException">The file is damaged, is no model, or is from a newer release.</exception>
    public static IcaModel Load(string path)
    {
        using var stream = File.OpenRead(path);
        return ModelReader.Read(stream, path);
    }

    /// <summary>Reads a model from the rest of a stream, and leaves the stream open.</summary>
    /// <param name="stream">UTF-8 JSON.</param>
    /// <inheritdoc cref="Load(string)"/>
    public static IcaModel Load(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return ModelReader.Read(stream, "The stream");
    }

    /// <summary>Writes the model as JSON. An earlier file is replaced only once the new one is whole.</summary>
    /// <param name="path">The file to write.</param>
    public void Save(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        var temporary = $"{path}.{Path.GetRandomFileName()}";
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write))
            {
                Save(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, path, overwrite: true);
        }
        catch when (File.Exists(temporary))
        {
            File.Delete(temporary);
            throw;
        }
    }

    /// <summary>Writes the model as UTF-8 JSON, and leaves the stream open.</summary>
    /// <param name="stream">Where to write.</param>
    public void Save(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ModelWriter.Write(stream, this);
    }
}
