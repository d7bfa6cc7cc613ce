namespace WaveletIca.Cli

open Argu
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

    /// `example` is the arguments of a typical call, shown by --help.
    let define<'Grammar when 'Grammar :> IArgParserTemplate>
        (name: string)
        (summary: string)
        (example: string)
        (run: CommandContext -> ParseResults<'Grammar> -> unit)
        : Command =
        {
            Name = name
            Summary = summary
            CheckGrammar = ArgumentParser<'Grammar>.CheckStructure
            Run =
                fun context arguments ->
                    let parser =
                        ArgumentParser.Create<'Grammar>(
                            programName = $"wavelet-ica {name}",
                            helpTextMessage = $"{summary}\n\nEXAMPLE: wavelet-ica {name} {example}\n",
                            checkStructure = false
                        )

                    run context (parser.ParseCommandLine arguments)
        }
