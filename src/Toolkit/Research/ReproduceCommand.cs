using WaveletIca.Toolkit.Commands;
using WaveletIca.Toolkit.Research.Reproduction;

namespace WaveletIca.Toolkit.Research;

/// <summary>`reproduce`: runs the chosen experiments and prints each as Markdown when it ends.</summary>
internal sealed record ReproduceCommand(string[] Wanted, string? Folder, int? Runs, int Seed, int? Threads, bool Quiet)
{
    private static readonly Item[] Items =
    [
        new("table1", "tables", (study, _) => SensitivityTables.Table1(study)),
        new("table2", "tables", (study, _) => SensitivityTables.Table2(study)),
        new("table3", "tables", (study, _) => DescentTables.Table3(study)),
        new("table4", "tables", (study, _) => DescentTables.Table4(study)),
        new("table5", "tables", (study, _) => DescentTables.Table5(study)),
        .. Enumerable.Range(1, 4)
            .Select(k => new Item($"figure{k}", "figures", (study, draw) => Figures.Run(k, study, draw))),
        new("size", "test", (study, _) => TestTables.Size(study)),
        new("power", "test", (study, _) => TestTables.Power(study)),
    ];

    public void Run(CommandContext context)
    {
        if (Runs is < 2 or > 1_000_000 || Threads is < 1)
        {
            throw new UsageException("--runs must be from 2 to 1000000, and --threads 1 or more.");
        }

        var chosen = Wanted.DefaultIfEmpty("all").SelectMany(Find).Distinct().ToArray();
        foreach (var (index, item) in chosen.Index())
        {
            using var files = new OutputFiles([]);
            var stem = Path.Combine(Folder ?? "", item.Name);
            if (Folder is not null)
            {
                files.Check(stem + ".md");
            }

            if (!Quiet)
            {
                context.Error.WriteLine($"Running {item.Name} ({index + 1} of {chosen.Length})");
            }

            void Draw(string title, IReadOnlyList<LandscapePoint> points)
            {
                if (Folder is not null)
                {
                    LandscapeFiles.Write(files, stem, title, points);
                }
            }

            var text = context.WithProgress(Quiet, progress =>
                item.Run(new Replication(item.Name, Seed, Runs, Threads, progress, context.Cancellation), Draw));
            context.Out.WriteLine(text);
            if (Folder is not null)
            {
                files.WriteText(stem + ".md", text);
                files.Commit();
            }
        }

        if (Folder is null && !Quiet && chosen.Any(item => item.Group == "figures"))
        {
            context.Tell(["--out DIR writes the figures, as SVG and CSV."]);
        }
    }

    private static Item[] Find(string word) =>
        Array.FindAll(Items, item => new[] { "all", item.Name, item.Group }.Contains(word.ToLowerInvariant()))
            is { Length: > 0 } found
            ? found
            : throw new UsageException(
                $"There is nothing named {Mention.Quote(word)} to reproduce. Choose from all, tables, figures, test, "
                + string.Join(", ", Items.Select(item => item.Name)) + ".");

    private sealed record Item(string Name, string Group, Func<Replication, Figures.Draw, string> Run);
}
