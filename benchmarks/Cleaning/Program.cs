using WaveletIca.Benchmarks;

const string Usage = """
    Usage, from the root of the checkout: dotnet run -c Release --project benchmarks/Cleaning -- COMMAND

      labels [DRAWS [SEED]]   precision and recall of each label, on 150 fresh draws unless told otherwise
      hum [SEED]              how far added mains hum falls
      mne [METHOD...]         blinks, alpha and time beside MNE's ICA: fastica, the default, or infomax
      sample FILE             writes the simulated recording that is samples/eeg.edf

    The tables need the recordings in ../shared/data/eeg, and mne needs Debian's python3-mne and python3-sklearn.
    """;

if (args is ["sample", var file])
{
    Sample.Make().Save(file);
    return 0;
}

const string Data = "../shared/data/eeg";
string[] recordings = Directory.Exists(Data) ? [.. Directory.GetFiles(Data, "*.edf").Order()] : [];
int Number(int index, int otherwise) =>
    args.Length > index && int.TryParse(args[index], out var number) ? number : otherwise;
int Seed(int index) => Number(index, Random.Shared.Next(1_000_000_000));

Action<string>? command = args switch
{
    ["labels", ..] => folder => LabelTable.Print(recordings, Number(1, 150), Seed(2), folder),
    ["hum", ..] => folder => ResultTables.PrintHum(recordings, Seed(1), folder),
    ["mne"] => folder => ResultTables.PrintBesideMne(recordings, folder, ["fastica"]),
    ["mne", .. var methods] => folder => ResultTables.PrintBesideMne(recordings, folder, methods),
    _ => null,
};

if (command is null || recordings.Length == 0)
{
    Console.Error.WriteLine(Usage);
    return 2;
}

var scratch = Directory.CreateTempSubdirectory("wavelet-ica-");
try
{
    command(scratch.FullName);
    return 0;
}
finally
{
    scratch.Delete(recursive: true);
}
