namespace WaveletIca.Cli

open Argu
open WaveletIca.Toolkit
open WaveletIca.Toolkit.Commands

/// One verb of the tool. Each has a parser of its own, so a run pays for reflection over one grammar only.
type internal Command =
    {
        Name: string
        Summary: string
        Run: CommandContext -> string[] -> unit
        /// Argu's check of the grammar, which is too slow for every start: a test runs it.
        CheckGrammar: unit -> unit
    }

module internal Command =

    let private parser<'Grammar when 'Grammar :> IArgParserTemplate> (name: string) : ArgumentParser<'Grammar> =
        ArgumentParser.Create<'Grammar>(
            programName = "wavelet-ica " + name,
            usageStringCharacterWidth = 100,
            checkStructure = false
        )

    /// Argu's usage text without its first paragraph, which repeats every option.
    let private describe (parser: ArgumentParser<'Grammar>) : string =
        parser.PrintUsage(hideSyntax = true).Trim()

    let private create<'Grammar when 'Grammar :> IArgParserTemplate>
        (name: string)
        (summary: string)
        (example: string)
        (moreHelp: unit -> string)
        (run: CommandContext -> string[] -> unit)
        : Command =
        {
            Name = name
            Summary = summary
            CheckGrammar = ArgumentParser<'Grammar>.CheckStructure
            Run =
                fun context arguments ->
                    if arguments |> Array.exists (fun word -> word = "--help" || word = "-h") then
                        let options = describe (parser<'Grammar> name)

                        context.Out.WriteLine
                            $"{summary}\n\nEXAMPLE: wavelet-ica {name} {example}\n\n{options}{moreHelp ()}"
                    else
                        run context arguments
        }

    /// `example` is the arguments of a typical call, shown by --help.
    let define<'Grammar when 'Grammar :> IArgParserTemplate>
        (name: string)
        (summary: string)
        (example: string)
        (run: CommandContext -> ParseResults<'Grammar> -> unit)
        : Command =
        create<'Grammar> name summary example (fun () -> "") (fun context arguments ->
            run context ((parser<'Grammar> name).ParseCommandLine arguments))

    /// A command that also takes the options for reading a recording.
    let defineReading<'Grammar when 'Grammar :> IArgParserTemplate>
        (name: string)
        (summary: string)
        (example: string)
        (run: CommandContext -> ReadOptions -> ParseResults<'Grammar> -> unit)
        : Command =
        let readingHelp () : string =
            "\n\nREADING " + describe (parser<Reading> name)

        create<'Grammar> name summary example readingHelp (fun context arguments ->
            let reading =
                (parser<Reading> name).ParseCommandLine(arguments, ignoreUnrecognized = true)

            let rest = List.toArray reading.UnrecognizedCliParams
            run context (Reading.options (reading.GetAllResults())) ((parser<'Grammar> name).ParseCommandLine rest))
