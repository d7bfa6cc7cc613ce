using WaveletIca.Toolkit.Commands;
using static System.FormattableString;

namespace WaveletIca.Toolkit.Research;

/// <summary>`score`: the Amari error of a model against the true mixing matrix.</summary>
/// <param name="ModelPath">The model file.</param>
/// <param name="MixingPath">The true matrix, channels × sources.</param>
/// <param name="RobustOn">
/// The mixed recording, when outputs are to be scaled by their median absolute deviation.
/// </param>
/// <param name="Json">Whether to print JSON.</param>
internal sealed record ScoreCommand(string ModelPath, string MixingPath, string? RobustOn, bool Json)
{
    public void Run(CommandContext context)
    {
        var model = IcaModel.Load(ModelPath);
        var mixing = MatrixFile.Read(MixingPath);
        var data = RobustOn is null ? null : context.ReadTable([RobustOn], new ReadOptions(), null, null);
        var error = data is null
            ? AmariError.Compute(model.Unmixing, mixing)
            : AmariError.Compute(model.Unmixing, mixing, data.Values, robust: true);
        if (Json)
        {
            context.WriteJson(writer => writer.WriteNumber("amariError", error));
        }
        else
        {
            context.Out.WriteLine(Invariant($"Amari error {error:G4} (0 is perfect, 100 the worst)"));
        }
    }
}
