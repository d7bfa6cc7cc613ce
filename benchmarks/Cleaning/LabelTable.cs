using WaveletIca.Toolkit;
using WaveletIca.Toolkit.Labels;

namespace WaveletIca.Benchmarks;

/// <summary>Precision and recall of each label, on real EEG with simulated artefacts added.</summary>
internal static class LabelTable
{
    public static void Print(string[] recordings, int draws, int seed, string folder)
    {
        Background[] backgrounds = [.. recordings.Select(Background.Of)];
        Outcome[] all = [.. Enumerable.Range(0, draws).AsParallel().SelectMany(i =>
            Judge(Draw.Of(backgrounds[i % backgrounds.Length], new(seed + i)), Path.Combine(folder, $"{i}.bdf")))];
        Console.WriteLine($"Seed {seed}: {draws} draws.");
        Print(all);
    }

    public static void Print(Outcome[] all)
    {
        Outcome[] known = [.. all.Where(each => each.Truth is not null)];
        Table.Head(
            "Label", "Components", "Precision", "Recall", "Removed: precision", "recall", "with places", "without");
        foreach (var kind in KindNames.Artefacts.Append(ComponentKind.Other))
        {
            bool IsRemoved(Outcome each) => each.Label.Kind == kind && each.Label.IsArtefact;
            Outcome[] truly = [.. known.Where(each => each.Truth == kind)];
            string[] removal = kind == ComponentKind.Other ? ["", "", "", ""] :
            [
                Share(known.Where(IsRemoved), each => each.Truth == kind),
                Share(truly, IsRemoved),
                Share(truly.Where(each => each.HasPlaces), IsRemoved),
                Share(truly.Where(each => !each.HasPlaces), IsRemoved),
            ];
            Table.Row(
            [
                KindNames.Of(kind),
                $"{truly.Length:N0}",
                Share(known.Where(each => each.Label.Kind == kind), each => each.Truth == kind),
                Share(truly, each => each.Label.Kind == kind),
                .. removal,
            ]);
        }

        Table.Head("Mostly", "Components", "Removed");
        void Row(string title, Func<Outcome, bool> holds) =>
            Table.Row(title, $"{all.Count(holds):N0}", $"{all.Where(holds).Count(each => each.Label.IsArtefact)}");

        Row("Real brain signal", each => each is { Truth: ComponentKind.Other, IsDecoy: false });
        Row("Simulated brain signal that is like an artefact", each => each.IsDecoy);
        Row("Of unknown origin, and not counted above", each => each.Truth is null);
    }

    private static Outcome[] Judge(Draw draw, string path)
    {
        using var recording = Recording.Open(draw.Eeg.Save(path));
        string[] lead = [.. draw.Eeg.Names.Where(name => name == Draw.Lead)];
        var model =
            recording.Separate(new() { HighPass = 1, ExcludeChannels = lead, Fit = new() { Threads = 1 } }).Model;
        var outcomes = Outcome.Of(draw, model, recording.LabelComponents(model));
        File.Delete(path);
        return outcomes;
    }

    private static string Share(IEnumerable<Outcome> outcomes, Func<Outcome, bool> holds) =>
        outcomes.Any() ? $"{outcomes.Average(each => holds(each) ? 1.0 : 0):0.00}" : "";
}
