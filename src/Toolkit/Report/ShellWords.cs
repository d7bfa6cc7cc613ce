namespace WaveletIca.Toolkit.Report;

/// <summary>Writes words as a command line that a shell reads back as the same words, running none of them.</summary>
internal static class ShellWords
{
    /// <summary>Quotes for the shells of this operating system.</summary>
    public static string Join(IEnumerable<string> words) =>
        string.Join(' ', words.Select<string, string>(OperatingSystem.IsWindows() ? ForWindows : ForPosix));

    public static string ForPosix(string word) => IsPlain(word, "_-./,:") ? word : $"'{word.Replace("'", @"'\''")}'";

    /// <summary>
    /// Double quotes suit both cmd and PowerShell unless one of them would expand the word. Then PowerShell's single
    /// quotes are the only safe form. PowerShell takes typographic quotes for plain ones.
    /// </summary>
    public static string ForWindows(string word)
    {
        if (IsPlain(word, @"_-./,:\"))
        {
            return word;
        }

        return word.AsSpan().ContainsAny("$`%!\"“”„") || word.EndsWith('\\')
            ? $"'{string.Concat(word.Select(c => "'‘’‚‛".Contains(c) ? $"{c}{c}" : $"{c}"))}'"
            : $"\"{word}\"";
    }

    private static bool IsPlain(string word, string punctuation) =>
        word.Length > 0 && word.All(c => char.IsLetterOrDigit(c) || punctuation.Contains(c));
}
