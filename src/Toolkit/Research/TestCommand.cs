using WaveletIca.Toolkit.Commands;
using static System.FormattableString;

namespace WaveletIca.Toolkit.Research;

/// <summary>`test`: p-values for the independence of the channels, together and in pairs.</summary>
internal sealed record TestCommand(ResearchInput Input, IndependenceOptions Options, bool Json, bool Quiet)
{
    public void Run(CommandContext context)
    {
        var table = Input.Read(context);
        var names = table.Names;
        var result = context.WithProgress(
            Quiet, progress => Independence.Test(table.Values, Options, progress, context.Cancellation));
        if (result.RowsAreSerial)
        {
            context.Error.WriteLine(
                "warning: Rows follow the rows before them, as in a time series. The test assumes independent rows, "
                + "so these p-values are too small. Test rows that are far enough apart.");
        }

        (string First, string Second, double PValue)[] pairs =
        [
            .. from a in Enumerable.Range(0, names.Length)
               from b in Enumerable.Range(a + 1, names.Length - a - 1)
               select (names[a], names[b], result.PairPValue(a, b)),
        ];

        if (Json)
        {
            context.WriteJson(writer =>
            {
                writer.WriteNumber("pValue", result.PValue);
                writer.WriteNumber("permutations", Options.Permutations);
                writer.WriteNumber("seed", Options.Seed);
                writer.WriteNumber("samples", table.Values.GetLength(0));
                writer.WriteBoolean("rowsAreSerial", result.RowsAreSerial);
                writer.WriteStartArray("pairs");
                foreach (var (first, second, pValue) in pairs)
                {
                    writer.WriteStartObject();
                    writer.WriteString("first", first);
                    writer.WriteString("second", second);
                    writer.WriteNumber("pValue", pValue);
                    writer.WriteEndObject();
                }

                writer.WriteEndArray();
            });
            return;
        }

        var verdict = result.PValue <= 0.05 ? "dependent" : "no evidence of dependence";
        var floor = result.PValue * (Options.Permutations + 1.0) < 1.25 ? ", the least possible" : "";
        context.Out.WriteLine(
            Invariant($"All {names.Length} channels: p = {result.PValue:G3}{floor} ")
            + $"with {Options.Permutations} permutations; {verdict} at the 5% level.");
        if (pairs.Length > 1)
        {
            context.Out.WriteLine($"\nEach pair, not adjusted for there being {pairs.Length}:");
            foreach (var (first, second, pValue) in pairs.OrderBy(pair => pair.PValue))
            {
                context.Out.WriteLine(
                    Invariant($"  p = {pValue,-7:G3} {Mention.Quote(first)} and {Mention.Quote(second)}"));
            }
        }
    }
}
