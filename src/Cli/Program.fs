module internal WaveletIca.Cli.Program

[<EntryPoint>]
let main (_: string[]) : int =
    eprintfn "wavelet-ica has no commands yet."
    2
