namespace WaveletIca.Toolkit.Study;

/// <summary>What one run of the command did for a sitting.</summary>
/// <param name="Name">The sitting's name.</param>
/// <param name="Record">Its record afterwards.</param>
/// <param name="Done">The steps that had to be done.</param>
internal sealed record Outcome(string Name, SittingRecord Record, IReadOnlyList<string> Done)
{
    public bool IsUpToDate => Done.Count == 0 && Record.Failures.Length == 0;

    public static Outcome Failed(string name, string message) =>
        new(name, new() { Failures = [new(name, message)] }, []);

    /// <summary>Such as "sub-01: fitted; removed 3 of 32 components (2 eye, 1 line), 41% of the variance."</summary>
    public override string ToString()
    {
        if (Record.Figures is not { } figures || IsUpToDate)
        {
            return $"{Name}: {(IsUpToDate ? "up to date" : "failed")}.";
        }

        var removed = figures.Removed.Count == 0 ? "removed nothing"
            : $"removed {figures.Removed.Values.Sum()} of {Wording.Count(figures.Components, "component")} "
                + $"({figures.Kinds()}), {Wording.Percent(figures.VarianceRemoved)} of the variance";
        return $"{Name}: {(Done.Contains(SittingCleaner.ModelStep) ? "fitted" : "kept the model")}; {removed}"
            + (figures.Edited > 0 ? $"; {Wording.Count(figures.Edited, "edit")} honoured" : "")
            + (Record.Failures.Length > 0 ? "; failed in part." : ".");
    }
}
