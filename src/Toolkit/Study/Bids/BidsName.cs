namespace WaveletIca.Toolkit.Study;

/// <summary>A file's name as BIDS reads it: entities such as "run-1", a suffix and an extension.</summary>
internal sealed record BidsName(string Path, string[] Entities, string Suffix, string Extension)
{
    public static BidsName Of(string path)
    {
        var parts = System.IO.Path.GetFileName(path).Split('_');
        var dot = parts[^1].IndexOf('.') is >= 0 and var at ? at : parts[^1].Length;
        return new(path, parts[..^1], parts[^1][..dot], parts[^1][dot..].ToLowerInvariant());
    }

    /// <summary>The entity with this key, such as "run-1" for "run", if there is one.</summary>
    public string? this[string key] => Array.Find(Entities, entity => KeyOf(entity) == key);

    /// <summary>The entities but for some, joined again.</summary>
    public string Without(params string[] keys) =>
        string.Join('_', Entities.Where(entity => !keys.Contains(KeyOf(entity))));

    /// <summary>
    /// Whether the other name has each of this one's entities. An electrodes file's space is its own.
    /// </summary>
    public bool AppliesTo(BidsName other) =>
        Entities.All(entity => KeyOf(entity) == "space" && other["space"] is null
            || other.Entities.Any(theirs => Plain(theirs) == Plain(entity)));

    /// <summary>"run-01" and "run-1" are one index.</summary>
    public static string Plain(string entity) =>
        entity.Split('-', 2) is [("run" or "split") and var key, var index] ? $"{key}-{index.TrimStart('0')}" : entity;

    /// <summary>A key by which "run-2" sorts before "run-10".</summary>
    public static string SortKey(string name) =>
        System.Text.RegularExpressions.Regex.Replace(name, "[0-9]+", digits => digits.Value.PadLeft(20, '0')) + name;

    private static string KeyOf(string entity) => entity.Split('-')[0];
}
