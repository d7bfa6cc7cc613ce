// Separates two mixed signals, and compares the sources with the originals.
// Run with: dotnet build -c Release && dotnet fsi samples/separate.fsx

// In a script of your own, these two lines become: #r "nuget: WaveletIca"
#I "../src/Cli/bin/Release/net10.0"
#r "WaveletIca.dll"

open System
open WaveletIca

let rows = 4000
let random = Random 1
let square = Array.init rows (fun i -> if i % 90 < 45 then 1.0 else -1.0)
let noise = Array.init rows (fun _ -> sqrt 12.0 * (random.NextDouble() - 0.5))

// Rows are samples and columns are channels.
let recorded =
    array2D [ for s, n in Array.zip square noise -> [ s + 0.6 * n; 0.8 * s - 0.4 * n ] ]

let model = Ica.Fit(recorded, IcaOptions(ChannelNames = [| "left"; "right" |]))
let sources = model.Transform recorded

// Both sides have about zero mean and unit variance, so the mean product is their correlation.
let likeness (original: float[]) (source: int) =
    Array.map2 (*) original sources[*, source] |> Array.average |> abs

for name, original in [ "square wave", square; "noise", noise ] do
    let best = [ 0; 1 ] |> List.maxBy (likeness original)
    printfn $"The {name} is source {best}, with correlation %.2f{likeness original best}."

    if likeness original best < 0.98 then
        exit 1
