namespace WaveletIca.Toolkit.Report;

/// <summary>How strongly one component shows in each channel.</summary>
internal sealed class Weights(IcaModel model, double[,] mixing, int component)
{
    private const int MostBars = 10;

    /// <summary>The channels, from the largest weight to the smallest.</summary>
    private readonly int[] ranking =
        [.. Enumerable.Range(0, model.ChannelCount).OrderByDescending(channel => Math.Abs(mixing[channel, component]))];

    public string StrongestChannel => model.ChannelNames[ranking[0]];

    public string Caption => ranking.Length > MostBars ? $"Largest {MostBars} mixing weights" : "Mixing weights";

    /// <summary>Bars for the strongest channels, in the order of the recording.</summary>
    public void WriteBars(Html html)
    {
        html.Add($"""<div class="bars">""");
        foreach (var channel in ranking.Take(MostBars).Order())
        {
            var (name, weight) = (model.ChannelNames[channel], mixing[channel, component]);
            var sign = weight < 0 ? "minus" : "plus";
            var length = 50 * Math.Abs(weight / mixing[ranking[0], component]);
            html.Add($"""
                <bdi title="{name}">{name}</bdi>
                <span title="{weight:G4}"><i class="{sign}" style="width:{length:0.#}%"></i></span>
                """);
        }

        html.Add($"</div>");
    }
}
