using WaveletIca.Benchmarks;

const string Usage = """
    Usage, from the root of the checkout: dotnet run -c Release --project benchmarks/Suite -- COMMAND

      accuracy [SEED]   both accuracy tables beside the peers, on fresh seeds unless one is given
      trust [SEED]      how often the 95% intervals cover, and how often the Gaussian flag is raised
      series [SEED]     sources with an order in time, beside FastICA and SOBI; series-alone leaves out the peers
      eeg               independence on real EEG, on the rows that were fitted and on others
      reliable          whether the components of real EEG that are called reliable come back from other rows
      speed             first and warm fits, error and peak memory beside FastICA
      baseline FOLDER   warm fits beside those of the WaveletIca.dll in a folder, such as an earlier release
      numflat           warm fits beside NumFlat's FastICA
      scale             time and memory at ten times the usual sizes
      peak              the fused pass against the processor's multiply-add peak, and the second core's gain
      kernels           BenchmarkDotNet: each kernel at each width, beside its scalar twin

    Peers are optional: Debian's python3-sklearn, libopenblas0-pthread and r-cran-ica, and R's JADE package.
    Rows on real recordings need ../shared/data.
    """;

int Seed() => args.Length > 1 && int.TryParse(args[1], out var seed) ? seed : Random.Shared.Next(1_000_000_000);

Action? command = args switch
{
    ["accuracy", ..] => () => AccuracyTables.Print(Seed()),
    ["trust", ..] => () => TrustTable.Print(Seed()),
    ["series", ..] => () => SeriesTable.Print(Seed(), withPeers: true),
    ["series-alone", ..] => () => SeriesTable.Print(Seed(), withPeers: false),
    ["eeg"] when Trial.HasRecordings => EegTables.PrintIndependence,
    ["reliable"] when Trial.HasRecordings => EegTables.PrintReliability,
    ["speed"] => SpeedTables.PrintSpeed,
    ["baseline", var folder] => () => BaselineTable.Print(folder),
    ["numflat"] => SpeedTables.PrintNumFlat,
    ["scale"] => SpeedTables.PrintScale,
    ["peak"] => PeakTable.Print,
    ["kernels", .. var rest] => () => Kernels.Run(rest),
    ["worker", var method, var input, var output, var timing] => () => Worker.Run(method, input, output, Enum.Parse<Timing>(timing)),
    _ => null,
};

if (command is null)
{
    Console.Error.WriteLine(Usage);
    return 2;
}

command();
return 0;
