namespace WaveletIca.Core

open System

type internal Echo = { Earlier: int; Later: int; Lag: int }

module internal Echo =

    [<Literal>]
    let LongestLag: int = 64

    /// An echo must be this correlated, and this many standard errors from chance.
    [<Literal>]
    let private LeastCorrelation: float = 0.2

    [<Literal>]
    let private LeastScore: float = 7.0

    let private standardised (values: float[]) : float[] =
        let mean = Array.average values
        let scale = sqrt (values |> Array.averageBy (fun x -> (x - mean) * (x - mean)))
        values |> Array.map (fun x -> if scale > 0.0 then (x - mean) / scale else 0.0)

    /// The mean of a(t) b(t + lag).
    let private lagged (a: float[]) (b: float[]) (lag: int) : float =
        let mutable total = Numerics.Vector<float>.Zero
        let width = Numerics.Vector<float>.Count

        for step in 0 .. (a.Length - lag) / width - 1 do
            total <-
                total
                + Numerics.Vector(a, step * width) * Numerics.Vector(b, step * width + lag)

        Numerics.Vector.Sum total / float a.Length

    /// The variance of a chance correlation: Bartlett's, widened where the two are large at the same time.
    let private chance (a: float[]) (b: float[]) (lag: int) : float =
        let memory =
            Array.init LongestLag (fun l -> lagged a a (l + 1) * lagged b b (l + 1))

        let together = lagged (Array.map2 (*) a a) (Array.map2 (*) b b) lag
        (1.0 + 2.0 * Array.sumBy abs memory) * max 1.0 together / float a.Length

    let find (samples: float[,]) : Echo option =
        let columns =
            Array.init (Matrix.columns samples) (fun k ->
                standardised (Array.init (Matrix.rows samples) (fun t -> samples[t, k])))

        let between (earlier: int, later: int) : Echo option =
            let a, b = columns[earlier], columns[later]
            let strengths = Array.init LongestLag (fun l -> abs (lagged a b (l + 1)))
            let best = Array.max strengths
            let lag = Array.IndexOf(strengths, best) + 1

            if best > LeastCorrelation && best > LeastScore * sqrt (chance a b lag) then
                Some
                    {
                        Earlier = earlier
                        Later = later
                        Lag = lag
                    }
            else
                None

        let indices = Array.init columns.Length id

        Array.allPairs indices indices
        |> Array.filter (fun (earlier, later) -> earlier <> later)
        |> Array.tryPick between
