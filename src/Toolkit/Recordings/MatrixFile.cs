namespace WaveletIca.Toolkit.Recordings;

/// <summary>Reads a small matrix, such as a true mixing: every column of numbers, whatever it looks like.</summary>
internal static class MatrixFile
{
    public static double[,] Read(string path)
    {
        using var recording = Recording.Open(path);
        int[] columns = [.. Enumerable.Range(0, recording.Channels.Count).Where(i => recording.Channels[i].HasNumbers)];
        if (columns.Length == 0)
        {
            throw new RecordingException($"{path} holds no matrix of numbers.");
        }

        var matrix = recording.Read(columns);
        return matrix.Cast<double>().All(double.IsFinite)
            ? matrix
            : throw new RecordingException($"The matrix in {path} has a missing or infinite entry.");
    }
}
