using System.Text;
using System.Text.Json;
using WaveletIca.Toolkit.Report;

namespace WaveletIca.Toolkit.Commands;

/// <summary>What a separation tells its user: for a terminal, or as JSON.</summary>
internal sealed record SeparationSummary(
    IcaModel Model, Workflow.FitTimes Elapsed, IReadOnlyList<string> Notes, IReadOnlyList<string> Files, CleanLine? Clean)
{
    private const int MostRows = 16;

    public required IReadOnlyList<ComponentLabel> Labels { get; init; }

    /// <summary>The warnings of the work, which were told as they arose.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public void Print(CommandContext context, bool json, bool quiet)
    {
        var findings = Verdict.Of(Model);
        context.Tell(quiet ? [] : Notes);
        if (json)
        {
            context.WriteJson(writer => WriteJson(writer, findings));
        }
        else if (!quiet)
        {
            context.Out.Write(Overview(findings));
        }

        foreach (var finding in findings.Where(finding => finding.IsWarning))
        {
            context.Error.WriteLine($"warning: {finding.Text}");
        }

        if (!json && !quiet)
        {
            var files = Files.Count > 5 ? [.. Files.Take(4), $"... {Files[^1]}"] : Files;
            context.Out.WriteLine($"Wrote {string.Join(", ", files)}");
            if (Clean is not null)
            {
                var artefacts = string.Join(',', Labels.Where(each => each.IsArtefact).Select(each => each.Component + 1));
                context.Out.WriteLine(artefacts.Length > 0
                    ? $"To remove the artefacts:\n  {Clean.Line(artefacts)}"
                    : $"To remove components, say number 1:\n  {Clean.Line("1")}");
            }
        }
    }

    private string Overview(IReadOnlyList<Finding> findings)
    {
        var text = new StringBuilder().AppendLine(
            $"Found {Wording.Count(Model.ComponentCount, "component")} in "
            + $"{Wording.Count(Model.ChannelCount, "channel")} "
            + $"and {Wording.Count(Model.Diagnostics.SampleCount, "row")}, "
            + $"in {Wording.Number(Elapsed.Fit.TotalSeconds, "0.00")} s."
            + (Elapsed.Stability is { } more ? $" Checking stability took {Wording.Number(more.TotalSeconds, "0.00")} s." : ""));
        foreach (var finding in findings.Where(finding => !finding.IsWarning))
        {
            text.AppendLine(Mention.Printable(finding.Text, int.MaxValue));
        }

        if (Model.Options.Method == IcaMethod.Joint)
        {
            AppendTrace(text);
        }
        else if (Model.Trace is [.., { AmariError: { } amari }])
        {
            text.AppendLine($"The Amari error against the true mixing is {Wording.Number(amari, "0.00")}.");
        }

        var (variances, errors, ratings) =
            (Model.ExplainedVariance, Model.Diagnostics.StandardErrors, Verdict.Reliabilities(Model));
        var stability = Model.Diagnostics.Stability;
        text.AppendLine().AppendLine("  Component    Variance  Standard error" + (stability is null ? "" : "  Stability"));
        for (var i = 0; i < Math.Min(MostRows, variances.Length); i++)
        {
            var stable = stability is null ? "" : $"  {Wording.Number(stability[i], "0.00"),9}";
            text.AppendLine(
                $"  {i + 1,9}  {Wording.Percent(variances[i]),10}  {Wording.Percent(errors[i]),14}{stable}  {ratings[i]}");
        }

        if (variances.Length > MostRows)
        {
            text.AppendLine($"  and {variances.Length - MostRows} smaller ones");
        }

        text.AppendLine();
        foreach (var line in Toolkit.Labels.LabelSummary.Lines(Labels))
        {
            text.AppendLine(line);
        }

        return text.ToString();
    }

    /// <summary>The descent at even intervals, with its start and end. The model file has every step.</summary>
    private void AppendTrace(StringBuilder text)
    {
        var trace = Model.Trace;
        var stride = ((trace.Count - 1) / MostRows) + 1;
        text.AppendLine().AppendLine(
            "  Iteration    Contrast" + (trace is [{ AmariError: not null }, ..] ? "     Amari error" : ""));
        foreach (var point in trace.Where((_, i) => i % stride == 0 || i == trace.Count - 1))
        {
            var amari = point.AmariError is { } error ? $"  {Wording.Number(error, "0.00"),14}" : "";
            text.AppendLine(
                $"  {point.Iteration,9}  {Wording.Number(point.Contrast ?? double.NaN, "0.000e0"),10}{amari}");
        }
    }

    private void WriteJson(Utf8JsonWriter writer, IReadOnlyList<Finding> findings)
    {
        var diagnostics = Model.Diagnostics;
        var (stability, reliable) = (diagnostics.Stability, diagnostics.Reliable);
        var (variances, errors, gaussian) =
            (Model.ExplainedVariance, diagnostics.StandardErrors, diagnostics.NearGaussian);
        writer.WriteStrings("channels", Model.ChannelNames);
        writer.WriteNumber("samples", diagnostics.SampleCount);
        writer.WriteOptional("rate", Model.Preparation?.Rate);
        writer.WriteString("method", JsonWriting.Word(Model.Options.Method));
        writer.WriteString("evidence", JsonWriting.Word(diagnostics.Evidence));
        writer.WriteEnding(Model);
        writer.WriteNumber("fitSeconds", Elapsed.Fit.TotalSeconds);
        writer.WriteOptional("stabilitySeconds", Elapsed.Stability?.TotalSeconds);
        writer.WriteNumber("rank", diagnostics.Rank);
        writer.WriteNumber("rowsSetAside", diagnostics.RowsSetAside);
        writer.WriteBoolean("dependenceRemains", diagnostics.DependenceRemains);
        writer.WriteObjects("components", Enumerable.Range(0, Model.ComponentCount), i =>
        {
            writer.WriteNumber("number", i + 1);
            writer.WriteNumber("explainedVariance", variances[i]);
            writer.WriteNumber("standardError", errors[i]);
            writer.WriteBoolean("nearGaussian", gaussian[i]);
            writer.WriteOptional("stability", stability?[i]);
            writer.WriteBoolean("reliable", reliable[i]);
            writer.WriteString("label", Labels[i].Name);
            writer.WriteNumber("confidence", Labels[i].Confidence);
            writer.WriteBoolean("artefact", Labels[i].IsArtefact);
            writer.WriteStrings("reasons", Labels[i].Reasons);
        });
        writer.WriteStrings("notes", [.. Notes, .. findings.Where(f => !f.IsWarning).Select(f => f.Text)]);
        writer.WriteStrings("warnings", [.. Warnings, .. findings.Where(f => f.IsWarning).Select(f => f.Text)]);
        writer.WriteStrings("files", Files);
        writer.WriteTrace(Model);
    }
}
