namespace WaveletIca.Benchmarks;

/// <summary>samples/eeg.edf: a minute of simulated EEG with blinks, glances, a muscle and hum.</summary>
internal static class Sample
{
    private const int Rate = 128, Seconds = 60;

    public static Eeg Make()
    {
        var random = new Random(1);
        var (head, timeline) = (new Head(Brain.TenTwenty, random), new Timeline(Seconds * Rate, Rate, random));
        var artefacts = new Artefacts(head, timeline, random);
        static Part Sized(Part part, double microvolts) => part with { Course = part.Course.Sized(microvolts) };

        return new Eeg(Brain.TenTwenty, Rate, [.. Brain.TenTwenty.Select(_ => timeline.White().Sized(0.3))]).Plus(
        [
            .. new Brain(head, timeline, random).Background(),
            Sized(artefacts.Blinks(), 30),
            Sized(artefacts.Glances(), 50),
            Sized(artefacts.Muscle(), 15),
            .. artefacts.Hum(50, 5, phases: 0),
        ]);
    }
}
