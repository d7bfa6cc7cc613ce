module internal WaveletIca.Core.Tune

let private cache =
    System.Collections.Concurrent.ConcurrentDictionary<string, float>()

let get (name: string) (fallback: float) : float =
    match cache.TryGetValue name with
    | true, v -> v
    | _ ->
        let v =
            match System.Environment.GetEnvironmentVariable name with
            | null -> fallback
            | s -> float s

        cache[name] <- v
        v

let reset () = cache.Clear()
let debug = get "DBG" 0.0 > 0.0
