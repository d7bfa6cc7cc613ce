using System.Diagnostics;
using WaveletIca.Toolkit;

namespace WaveletIca.Benchmarks;

/// <summary>What automatic cleaning does to real recordings.</summary>
internal static class ResultTables
{
    private const double Mains = 50;

    /// <summary>
    /// Blinks, alpha and seconds, beside MNE. Each side is timed warm, from opening the file to saving.
    /// </summary>
    public static void PrintBesideMne(string[] recordings, string folder, string[] methods)
    {
        Table.Head("Recording", "Blinks", "Method", "Removed", "Blink left", "Alpha kept", "Seconds");
        var (ours, theirs) = (Path.Combine(folder, "ours.edf"), Path.Combine(folder, "theirs.npy"));
        Array.ForEach(recordings, path => Clean(path, ours, new()));
        foreach (var path in recordings)
        {
            var before = Eeg.Read(path);
            void Row(string method, int removed, Eeg after, double seconds) => Table.Row(
                Path.GetFileNameWithoutExtension(path),
                $"{Measures.Blinks(before).Length}",
                method,
                $"{removed}",
                $"{Measures.BlinkLeft(before, after):0.0%}",
                $"{Measures.AlphaKept(before, after):0.0%}",
                Table.Figure(seconds));

            foreach (var (title, options) in ((string, CleaningOptions)[])
                [("--auto", new()), ("--auto --kinds eye", new() { Kinds = [ComponentKind.Eye] })])
            {
                var clock = Stopwatch.StartNew();
                var (removed, seconds) = (Clean(path, ours, options).Removed.Count, clock.Elapsed.TotalSeconds);
                Row(title, removed, Eeg.Read(ours), seconds);
            }

            foreach (var method in methods)
            {
                if (Mne(path, theirs, method) is var (removed, seconds))
                {
                    using var cleaned = Recording.Open(theirs);
                    var channels = Eeg.Columns(cleaned.Read([.. Enumerable.Range(0, before.Names.Length)]));
                    Row($"MNE, {method}", removed, before with { Channels = channels }, seconds);
                }
            }
        }
    }

    /// <summary>The fall of added hum, which is of one phase in all channels or of any.</summary>
    public static void PrintHum(string[] recordings, int seed, string folder)
    {
        (double Size, double Phases)[] hums = [(1, 2), (2, 2), (5, 0), (5, 2), (20, 0), (20, 2), (100, 2)];
        Console.WriteLine($"Seed {seed}: the fall in dB of hum at {Mains} Hz.");
        Table.Head(["Recording", .. hums.Select(hum => $"{hum.Size} µV, {(hum.Phases > 0 ? "any" : "one")} phase")]);
        var (random, input, output) =
            (new Random(seed), Path.Combine(folder, "in.bdf"), Path.Combine(folder, "out.bdf"));
        foreach (var path in recordings)
        {
            var eeg = Eeg.Read(path);
            var artefacts = new Artefacts(new(eeg.Names, random), new(eeg.Length, eeg.Rate, random), random);
            Table.Row([Path.GetFileNameWithoutExtension(path), .. hums.Select(hum =>
            {
                var added = artefacts.Hum(Mains, hum.Size, hum.Phases);
                var humming = eeg.Plus(added);
                Clean(humming.Save(input), output, new());
                return $"{Measures.Fall(humming, Eeg.Read(output), added):0.0}";
            })]);
        }
    }

    private static Cleaning Clean(string input, string output, CleaningOptions options)
    {
        using var recording = Recording.Open(input);
        return recording.Clean(output, options);
    }

    /// <summary>Null if MNE cannot run, in which case Python has said why.</summary>
    private static (int Removed, double Seconds)? Mne(string input, string output, string method)
    {
        var script = Path.Combine(AppContext.BaseDirectory, "peers", "mne_ica.py");
        var start = new ProcessStartInfo("/usr/bin/python3", [script, input, output, method]);
        start.RedirectStandardOutput = true;
        using var python = Process.Start(start)!;
        var words = python.StandardOutput.ReadToEnd().Split(' ');
        python.WaitForExit();
        return python.ExitCode == 0 ? (int.Parse(words[0]), double.Parse(words[1])) : null;
    }
}
