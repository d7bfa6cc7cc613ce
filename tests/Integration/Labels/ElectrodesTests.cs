using WaveletIca.Toolkit.Labels;

namespace WaveletIca.Integration.Labels;

public class ElectrodesTests
{
    [Theory]
    [InlineData("Cz", 0, 0)]
    [InlineData("FPz", 0, 0.8)]
    [InlineData("Oz..", 0, -0.8)]
    [InlineData("EEG C3-REF", -0.4, 0)]
    [InlineData("C4-A1", 0.4, 0)]
    [InlineData("T3", -0.8, 0)]
    [InlineData("T10", 1, 0)]
    [InlineData("Fp1", -0.25, 0.76)]
    [InlineData("T6", 0.65, -0.47)]
    [InlineData("O2", 0.25, -0.76)]
    public void NamesHaveTheirPlaces(string label, double x, double y)
    {
        var place = Electrodes.Locate(label)!.Value;
        Assert.Equal(x, place.X, tolerance: 0.01);
        Assert.Equal(y, place.Y, tolerance: 0.01);
    }

    [Theory]
    [InlineData("EOG1")]
    [InlineData("Fp1-F7")]
    [InlineData("C11")]
    [InlineData("")]
    public void OtherNamesHaveNone(string label) => Assert.Null(Electrodes.Locate(label));
}
