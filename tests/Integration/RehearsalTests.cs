using System.Text;
using WaveletIca.Toolkit;

namespace WaveletIca.Integration;

public class RehearsalTests
{
    [Theory]
    [InlineData("separate x.csv", true)]
    [InlineData("separate x.csv --threads 12", true)]
    [InlineData("separate x.csv --threads 1", false)]
    [InlineData("separate --threads=1 x.csv", false)]
    [InlineData("info x.csv", false)]
    public void ItNeedsASeparationWithAThreadToSpare(string command, bool expected) =>
        Assert.Equal(expected, Rehearsal.Suits(command.Split(' ')));

    /// <summary>In the tool nobody waits for it, so a failure would only show as a slower start.</summary>
    [Fact]
    public void ItGoesThroughEveryOutput()
    {
        using var output = new MemoryStream();

        Rehearsal.Run(output);

        Assert.Matches("(?s)^a,b.*\"unmixing\".*</html>", Encoding.UTF8.GetString(output.ToArray()));
    }
}
