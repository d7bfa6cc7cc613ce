using WaveletIca.Toolkit.Report;

namespace WaveletIca.Integration.Report;

public class ShellWordsTests
{
    [SkippableFact]
    public void AShellReadsBackTheSameWords()
    {
        string[] words =
            ["a.csv", "my file", "it's", "$(echo x)", "`echo x`", "a;b", "*", "~", "", "a\nb", "é\\\"", "#!&"];

        Assert.Equal(words, PosixShell.Split(ShellWords.Join(words)));
    }

    [Theory]
    [InlineData(@"C:\data\a.csv", @"C:\data\a.csv")]
    [InlineData("Ann's file & co.csv", "\"Ann's file & co.csv\"")]
    [InlineData("$(it's).csv", "'$(it''s).csv'")]
    [InlineData("%PATH%’", "'%PATH%’’'")]
    public void WindowsGetsQuotesThatExpandNothing(string word, string quoted) =>
        Assert.Equal(quoted, ShellWords.ForWindows(word));
}
