using WaveletIca.Core;

namespace WaveletIca.Benchmarks;

/// <summary>Real EEG, which has no true answer: how independent the components are, and whether they come back.</summary>
internal static class EegTables
{
    /// <summary>A component reproduces if a fit to other rows has one this well correlated with it.</summary>
    private const double Reproduces = 0.9;

    /// <summary>Below this correlation it has plainly not come back.</summary>
    private const double Fails = 0.8;

    private const int Starts = 4;

    /// <summary>Nats a row, on the rows that were fitted and on others.</summary>
    public static void PrintIndependence()
    {
        Contender[] contenders = [Contender.Default, Contender.RowsAlone, Contender.FastIca, Contender.Sobi(100)];
        var (tutorial, third, fourth) = (Trial.Eeg(), Trial.MotorEeg(3), Trial.MotorEeg(4));
        var (early, late) = tutorial.Halves();

        Table.Head(["Fitted to", "Scored on", .. contenders.Select(contender => contender.Name)]);
        Rows("tutorial", tutorial, ("the same", tutorial));
        Rows("its first half", early, ("its second half", late));
        Rows("its second half", late, ("its first half", early));
        Rows("motor run 3", third, ("the same", third), ("motor run 4", fourth));
        Rows("motor run 4", fourth, ("motor run 3", third));

        void Rows(string name, Trial fitted, params (string Name, Trial Rows)[] scored)
        {
            // Only FastICA's answer depends much on its start, so it is given the mean of several.
            var answers = Array.ConvertAll(contenders, contender =>
                contender.Solve([.. Enumerable.Repeat(fitted, contender == Contender.FastIca ? Starts : 1)]));
            foreach (var (where, rows) in scored)
            {
                Table.Row([name, where, .. answers.Select(found => $"{found?.Average(answer => rows.Independence(answer.Unmixing)):F3}")]);
            }
        }
    }

    /// <summary>Whether the components that are called reliable come back from other rows of their recording.</summary>
    public static void PrintReliability()
    {
        var (tutorial, third, fourth) = (Trial.Eeg(), Trial.MotorEeg(3), Trial.MotorEeg(4));
        (Trial, Trial) Both(Func<int, bool> keep) => (third.Channels(keep), fourth.Channels(keep));

        Table.Head("Fits", "Components", "Reproduce", "Called reliable", $"Of those, r ≥ {Reproduces}", $"r < {Fails}");
        Row("The tutorial's halves, and the two motor runs", tutorial.Halves(), (third, fourth));
        Row("The halves of each motor run", third.Halves(), fourth.Halves());
        Row(
            "The first row's, on the odd or the even channels alone",
            tutorial.Channels(int.IsOddInteger).Halves(),
            tutorial.Channels(int.IsEvenInteger).Halves(),
            Both(int.IsOddInteger),
            Both(int.IsEvenInteger));

        static void Row(string name, params (Trial, Trial)[] pairs)
        {
            (bool Called, double Match)[] all = [.. pairs.SelectMany(pair => Matches(pair.Item1, pair.Item2))];
            Table.Row(
                name,
                $"{all.Length}",
                $"{all.Count(each => each.Match >= Reproduces)}",
                $"{all.Count(each => each.Called)}",
                $"{all.Count(each => each is (true, >= Reproduces))}",
                $"{all.Count(each => each is (true, < Fails))}");
        }
    }

    /// <summary>For each component of either fit: its verdict, and its best correlation with one of the other's.</summary>
    private static IEnumerable<(bool Called, double Match)> Matches(Trial one, Trial other)
    {
        var options = new IcaOptions { MeasureStability = true };
        var (first, second) = (Ica.Fit(one.Samples, options), Ica.Fit(other.Samples, options));
        return Of(first, second, one).Concat(Of(second, first, other));

        static IEnumerable<(bool, double)> Of(IcaModel model, IcaModel rival, Trial rows)
        {
            double[,] Sources(IcaModel by) => Matrix.unitRows(Matrix.transpose(Problems.centre(by.Transform(rows.Samples))));
            var correlations = Matrix.multiply(Sources(model), Matrix.transpose(Sources(rival)));
            return model.Diagnostics.Reliable.Select((called, i) =>
                (called, Enumerable.Range(0, rival.ComponentCount).Max(k => Math.Abs(correlations[i, k]))));
        }
    }
}
