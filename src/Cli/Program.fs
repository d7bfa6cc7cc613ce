/// Dispatch, and the one place where failures become exit codes.
module internal WaveletIca.Cli.Program

open System
open System.IO
open Argu
open WaveletIca
open WaveletIca.Toolkit.Commands

let commands () : Command list =
    [
        Separate.command ()
        Apply.command ()
        Clean.command ()
        Export.command ()
        Study.command ()
        Info.command ()
        yield! ResearchCommands.all ()
    ]

let private help () : string =
    String.Join(
        Environment.NewLine,
        [
            "Independent component analysis by wavelets."
            ""
            "USAGE: wavelet-ica COMMAND [OPTIONS]"
            "EXAMPLE: wavelet-ica separate recording.csv --out results"
            ""
            for command in commands () do
                "    " + command.Name.PadRight 12 + command.Summary
            ""
            "wavelet-ica COMMAND --help lists a command's options; wavelet-ica --version gives the version."
            "Exit codes: 0 done, 1 bad data or I/O, 2 bad usage, 130 interrupted."
        ]
    )

/// --flag=value is the same as --flag value.
let private splitAssignment (word: string) : string[] =
    if word.StartsWith("--", StringComparison.Ordinal) then
        word.Split('=', 2)
    else
        [| word |]

let private dispatch (context: CommandContext) (arguments: string list) : unit =
    let start (name: string) (rest: string list) : unit =
        // The words from a bare -- on are meant for another program, and stay as they are.
        let ours = List.takeWhile ((<>) "--") rest |> List.toArray
        let theirs = List.skip ours.Length rest |> List.toArray

        match commands () |> List.tryFind (fun command -> command.Name = name) with
        | Some command -> command.Run context (Array.append (Array.collect splitAssignment ours) theirs)
        | None -> Arguments.refuse ("There is no command " + name + ".")

    match arguments with
    | [] -> Arguments.refuse ("Name a command.\n\n" + help ())
    | [ "--help" | "-h" | "help" ] -> context.Out.WriteLine(help ())
    | [ "--version" ] -> context.Out.WriteLine(typeof<Command>.Assembly.GetName().Version.ToString 3)
    | [ "help"; name ] -> start name [ "--help" ]
    | name :: rest -> start name rest

/// Runs one command line and gives its exit code.
let run (context: CommandContext) (arguments: string[]) : int =
    let fail (code: int) (message: string) : int =
        context.Error.WriteLine("error: " + message)
        code

    let misuse (message: string) : int =
        match
            commands ()
            |> List.tryFind (fun command -> Array.tryHead arguments = Some command.Name)
        with
        | Some command -> fail 2 (message + "\nSee wavelet-ica " + command.Name + " --help.")
        | None when arguments.Length > 0 -> fail 2 (message + "\nSee wavelet-ica --help.")
        | None -> fail 2 message

    try
        dispatch context (List.ofArray arguments)
        0
    with
    | _ when context.Cancellation.IsCancellationRequested ->
        context.Error.WriteLine "Interrupted."
        Interruption.ExitCode
    | :? IcaException as failure -> fail 1 failure.Message
    | :? ArguParseException as failure -> misuse (failure.Message.Split('\n').[0].Replace("ERROR: ", "").Trim())
    | :? ArgumentException as failure -> misuse (failure.Message.Split(" (Parameter '").[0])
    | :? UsageException as failure -> misuse failure.Message
    | :? IOException
    | :? InvalidDataException
    | :? UnauthorizedAccessException as failure -> fail 1 failure.Message
    | :? OutOfMemoryException -> fail 1 "There is not enough memory. Choose fewer channels or components."

[<EntryPoint>]
let main (arguments: string[]) : int =
    Toolkit.Rehearsal.StartFor arguments
    use interrupt = new Interruption()

    run
        (CommandContext(Console.Out, Console.Error, interrupt.Token, IsTerminal = not Console.IsErrorRedirected))
        arguments
