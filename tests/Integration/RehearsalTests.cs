using System.Text;
using WaveletIca.Toolkit;

namespace WaveletIca.Integration;

public class RehearsalTests
{
    /// <summary>In the tool nobody waits for it, so a failure would only show as a slower start.</summary>
    [Fact]
    public void ItGoesThroughEveryOutput()
    {
        using var output = new MemoryStream();

        Rehearsal.Run(output);

        Assert.Matches("(?s)^a,b.*\"unmixing\".*</html>", Encoding.UTF8.GetString(output.ToArray()));
    }
}
