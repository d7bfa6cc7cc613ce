module internal WaveletIca.Cli.Study

open System
open System.IO
open Argu
open WaveletIca
open WaveletIca.Toolkit
open WaveletIca.Toolkit.Commands
open WaveletIca.Toolkit.Study

type Grammar =
    | [<MainCommand>] Input of word: string list
    | [<AltCommandLine("--participant_label")>] Participant_Label of label: string list
    | [<Unique>] Kinds of list: string
    | [<Unique>] Line_Frequency of hz: float
    | [<Unique>] Highpass of hz: float
    | [<Unique>] Components of n: string
    | Exclude_Channels of list: string
    | [<Unique>] Max_Amplitude of limit: float
    | [<Unique>] Method of name: string
    | [<Unique>] Seed of n: int
    | [<Unique>] Format of format: string
    | [<Unique>] Jobs of n: int
    | [<Unique; AltCommandLine("--n_cpus")>] Threads of n: int
    | Slurm
    | Dry_Run
    | Quiet

    interface IArgParserTemplate with
        member this.Usage: string =
            match this with
            | Input _ ->
                "BIDS_DIR OUT_DIR participant cleans each sitting; BIDS_DIR OUT_DIR group shows whom to look at first."
            | Participant_Label _ -> "only these participants, such as 01 02 (default: all)."
            | Kinds _ -> "remove some of eye,heart,muscle,line,channel (default: all)."
            | Line_Frequency _ -> "the frequency of the mains (default: as eeg.json says)."
            | Highpass _ -> "filter out drift below this, for the fit only (default: 1)."
            | Components _ -> "a count, or a share of the variance such as 0.99 (default: the rank)."
            | Exclude_Channels _ -> "channels to leave out of every fit."
            | Max_Amplitude _ -> "leave out of the fit rows where a channel is further from its median."
            | Method _ -> "as for separate (default: auto)."
            | Seed _ -> "the same seed gives the same result (default: 0)."
            | Format _ -> Values.formats () + " (default: as each input)."
            | Jobs _ -> "sittings to clean at once (default: by cores and memory); with --slurm, tasks."
            | Threads _ -> "the threads that the jobs share (default: one for each core)."
            | Slurm -> "submit a job array, and the group step after it. All after -- goes to sbatch."
            | Dry_Run -> "with --slurm: print the script, and submit nothing."
            | Quiet -> "print only warnings and errors."

let private options (reading: ReadOptions) (flags: ParseResults<Grammar>) : StudyOptions =
    let count, share = Values.components (flags.TryGetResult Components)

    let fit =
        IcaOptions(
            Method = Values.method (flags.GetResult(Method, "auto")),
            Components = Option.toNullable count,
            VarianceShare = Option.toNullable share,
            Seed = flags.GetResult(Seed, 0),
            Threads = Option.toNullable (flags.TryGetResult Threads)
        )

    let cleaning =
        SeparationOptions(
            Fit = fit,
            ExcludeChannels = List.toArray (flags.GetResults Exclude_Channels),
            HighPass = Option.toNullable (flags.TryGetResult Highpass),
            MaxAmplitude = Option.toNullable (flags.TryGetResult Max_Amplitude)
        )
        |> Values.cleaning (flags.TryGetResult Kinds) (flags.TryGetResult Line_Frequency)

    StudyOptions(reading, cleaning, flags.TryGetResult Format |> Option.map Values.format |> Option.toNullable)

/// The words that start this tool again: its own program, or dotnet and its assembly.
let private tool () : string[] =
    if Path.GetFileNameWithoutExtension Environment.ProcessPath = "dotnet" then
        [| Environment.ProcessPath; typeof<Command>.Assembly.Location |]
    else
        [| Environment.ProcessPath |]

/// A flag that would have no effect is refused.
let private check (passed: string[]) (flags: ParseResults<Grammar>) : unit =
    if not (flags.Contains Slurm) && (flags.Contains Dry_Run || passed.Length > 0) then
        Arguments.refuse "--dry-run, and options for sbatch after --, go with --slurm."

    if flags.Contains Slurm && flags.Contains Threads then
        Arguments.refuse "With --slurm, a task uses the cores that it is given. Ask for them: -- --cpus-per-task=N."

    if flags.GetResults Participant_Label |> List.exists List.isEmpty then
        Arguments.refuse "--participant-label needs a label, such as 01."

let private run
    (passed: string[])
    (context: CommandContext)
    (reading: ReadOptions)
    (flags: ParseResults<Grammar>)
    : unit =
    check passed flags
    let labels = Arguments.inputs (List.concat (flags.GetResults Participant_Label))

    match Arguments.inputs (List.concat (flags.GetResults Input)) with
    | [| dataset; results; level |] ->
        let command =
            StudyCommand(
                dataset,
                results,
                Arguments.choice "The level" [ "participant", false; "group", true ] level,
                options reading flags,
                Labels = labels,
                Jobs = Option.toNullable (flags.TryGetResult Jobs),
                Quiet = flags.Contains Quiet
            )

        if flags.Contains Slurm then
            command.Submit(context, tool (), passed, flags.Contains Dry_Run)
        else
            command.Run context
    | _ -> Arguments.refuse "Give BIDS_DIR, OUT_DIR, and participant or group, before the options."

let private passing (passed: string[]) : Command =
    Command.defineReading<Grammar>
        "study"
        "Clean all the EEG of a BIDS dataset, here or on Slurm."
        "bids bids/derivatives/wavelet-ica participant"
        (run passed)

/// The words after a bare -- are sbatch's, and no grammar of ours sees them.
let command () : Command =
    { passing [||] with
        Run =
            fun context arguments ->
                let ours = Array.takeWhile ((<>) "--") arguments
                (passing arguments[ours.Length + 1 ..]).Run context ours
    }
