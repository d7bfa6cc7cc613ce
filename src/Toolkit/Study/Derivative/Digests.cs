using System.Security.Cryptography;

namespace WaveletIca.Toolkit.Study;

/// <summary>
/// The SHA-256 of files. That of a large one is kept in a cache, and taken again only when its size or time has
/// changed.
/// </summary>
internal sealed class Digests(string cachePath, CancellationToken cancellation)
{
    /// <summary>Smaller files are always read: people edit them, and a clock's tick may hide that.</summary>
    private const long SmallBytes = 1 << 16;

    private readonly Dictionary<string, Entry> known = JsonFile.Recall<Dictionary<string, Entry>>(cachePath) ?? [];

    public static string Of(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    /// <summary>One digest for all that a result depends on.</summary>
    public static string Key(params object?[] parts) => Of(JsonFile.ToBytes(parts));

    /// <summary>An empty string for a file that is missing or cannot be read.</summary>
    public string OfFile(string path, bool isNew = false)
    {
        try
        {
            var file = new FileInfo(Disk.Resolve(path));
            var (bytes, time) = (file.Length, file.LastWriteTimeUtc.Ticks);
            if (!isNew && known.GetValueOrDefault(path) is { } entry && (entry.Bytes, entry.Time) == (bytes, time))
            {
                return entry.Digest;
            }

            using var stream = new FileStream(file.FullName, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 0);
            var digest = Read(stream);
            if (bytes > SmallBytes)
            {
                known[path] = new(bytes, time, digest);
            }

            return digest;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }

    public void Save() => Derivative.Write(cachePath, JsonFile.ToBytes(known));

    private string Read(Stream stream)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        using var block = new Rented<byte>(1 << 18);
        while (stream.Read(block.Span) is > 0 and var count)
        {
            cancellation.ThrowIfCancellationRequested();
            hash.AppendData(block.Span[..count]);
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    private sealed record Entry(long Bytes, long Time, string Digest);
}
