module internal WaveletIca.Core.Packets

open Microsoft.FSharp.NativeInterop

[<Literal>]
let MostDepth: int = 7

[<Literal>]
let Margin: int = 64

/// Undoes the last stage of a pair of filters: the turn that leaves one ending, and the other starting, two taps
/// sooner. Those are the outputs of two neighbouring pairs of the stage before.
let rec private factorise (first: float[]) (second: float[]) : float list =
    let taps = first.Length

    if taps = 2 then
        [ atan2 first[1] first[0] ]
    else
        let angle = atan (-second[0] / first[0])
        let c, s = cos angle, sin angle
        let early = Array.init (taps - 2) (fun k -> c * first[k] - s * second[k])
        let late = Array.init (taps - 2) (fun k -> s * first[k + 2] + c * second[k + 2])
        angle :: factorise late early

let angles (taps: int) : float[] =
    let low = Daubechies.leastAsymmetric taps

    // Each stage swaps its inputs' places, so this sign makes the first stage a turn and not a reflection.
    let sign = if taps % 4 = 0 then 1.0 else -1.0

    let high =
        Array.init taps (fun k -> sign * (if k % 2 = 0 then 1.0 else -1.0) * low[taps - 1 - k])

    factorise low high |> List.rev |> Array.ofList

/// A band is split by a filter of at most this share of its samples.
[<Literal>]
let private SamplesPerTap: int = 4

let private filters: (int * Lazy<float[]>)[] =
    [| 20; 8; 4 |] |> Array.map (fun taps -> taps, lazy (angles taps))

let private filterFor (samples: int) : int * Lazy<float[]> =
    filters
    |> Array.tryFind (fun (taps, _) -> SamplesPerTap * taps <= samples)
    |> Option.defaultValue (Array.last filters)

let tapsFor (samples: int) : int = fst (filterFor samples)

let slots (depth: int) : int[] =
    // A high band's spectrum is mirrored, so the path of splits to a band is the Gray code of its number.
    Array.init (1 <<< depth) (fun band ->
        let path = band ^^^ (band >>> 1)
        let mutable slot = 0

        for level in 0 .. depth - 1 do
            slot <- slot ||| (((path >>> (depth - 1 - level)) &&& 1) <<< level)

        slot)

/// Calls `turn level shifted angle` for each stage. At a level, neighbours in a band are 2^level apart. A shifted
/// stage pairs each sample with the neighbour that an unshifted one does not.
let private stages (depth: int) (length: int) (turn: int -> bool -> float -> unit) : unit =
    for level in 0 .. depth - 1 do
        let angles = (snd (filterFor (length >>> level))).Value

        for stage in 0 .. angles.Length - 1 do
            turn level ((angles.Length - 1 - stage) % 2 = 1) angles[stage]

[<Literal>]
let private Period: int = 2 * Margin

/// For each level, 1 where a sample is the first of its pair and 0 where it is the second, over more than a period.
let private firsts: float32[][] =
    Array.init MostDepth (fun level -> Array.init (2 * Period) (fun i -> float32 (1 - ((i >>> level) &&& 1))))

let private turnOn<'V, 'L when 'L: struct and 'L :> ILanes<float32, 'V>>
    (lanes: 'L)
    (level: int)
    (shift: int)
    (angle: float)
    (source: nativeptr<float32>)
    (target: nativeptr<float32>)
    (length: int)
    : unit =
    Lanes.optimiseAtOnce ()
    use pattern = fixed firsts[level]
    let stride = 1 <<< level
    let cosine = lanes.All(float32 (cos angle))
    let sine = lanes.All(float32 (sin angle))
    let mutable i = 0

    while i < length do
        let ahead =
            lanes.Multiply(sine, lanes.Load(NativePtr.add pattern ((i + shift) &&& (Period - 1))))

        let at = NativePtr.add source i
        let own = lanes.Multiply(cosine, lanes.Load at)
        let forward = lanes.MultiplyAdd(ahead, lanes.Load(NativePtr.add at stride), own)

        let both =
            lanes.MultiplyAdd(lanes.Subtract(ahead, sine), lanes.Load(NativePtr.add at -stride), forward)

        lanes.Store(NativePtr.add target i, both)
        i <- i + lanes.Count

    for k in 0 .. shift - 1 do
        NativePtr.set target k (NativePtr.get source k)
        NativePtr.set target (length - 1 - k) (NativePtr.get source (length - 1 - k))

let transform
    (width: Width)
    (depth: int)
    (length: int)
    (line: nativeptr<float32>)
    (spare: nativeptr<float32>)
    : nativeptr<float32> =
    let swapped = ref false

    stages depth length (fun level shifted angle ->
        let source = if swapped.Value then spare else line
        let target = if swapped.Value then line else spare
        let shift = if shifted then 1 <<< level else 0

        match width with
        | Width.Avx512 -> turnOn (Lanes512<float32>()) level shift angle source target length
        | Width.Avx2 -> turnOn (Lanes256<float32>()) level shift angle source target length
        | _ -> turnOn (Lanes128<float32>()) level shift angle source target length

        swapped.Value <- not swapped.Value)

    if swapped.Value then spare else line

let transformTwin (depth: int) (line: float[]) : float[] =
    let x = Array.copy line

    stages depth x.Length (fun level shifted angle ->
        let stride = 1 <<< level

        for i in 0 .. x.Length - stride - 1 do
            if (i / stride % 2 = 1) = shifted then
                let first, second = x[i], x[i + stride]
                x[i] <- cos angle * first + sin angle * second
                x[i + stride] <- cos angle * second - sin angle * first)

    x
