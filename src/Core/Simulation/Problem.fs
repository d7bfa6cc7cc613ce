namespace WaveletIca.Core

type internal Problem =
    {
        Laws: string[]
        Sources: float[,]
        Samples: float[,]
        Mixing: float[,]
    }

module internal Problems =

    /// A uniformly random orthogonal matrix: Gram–Schmidt, done twice for accuracy, on Gaussian rows.
    let private orthogonal (d: int) (random: Generator) : float[,] =
        let q = Matrix.init d d (fun _ _ -> random.Normal())

        let dot (i: int) (k: int) : float =
            let mutable sum = 0.0

            for c in 0 .. d - 1 do
                sum <- sum + q[i, c] * q[k, c]

            sum

        for i in 0 .. d - 1 do
            for _ in 1..2 do
                for k in 0 .. i - 1 do
                    let overlap = dot i k

                    for c in 0 .. d - 1 do
                        q[i, c] <- q[i, c] - overlap * q[k, c]

            let length = sqrt (dot i i)

            for c in 0 .. d - 1 do
                q[i, c] <- q[i, c] / length

        q

    let rotation (d: int) (random: Generator) : float[,] =
        let q = orthogonal d random
        let sign = if Matrix.determinant q < 0.0 then -1.0 else 1.0
        Matrix.init d d (fun i k -> if i = 0 then sign * q[i, k] else q[i, k])

    let mixing (d: int) (random: Generator) : float[,] =
        let left = orthogonal d random
        let singular = Array.init d (fun _ -> 1.0 + random.Uniform())
        Matrix.multiply (Matrix.init d d (fun i k -> left[i, k] * singular[k])) (orthogonal d random)

    let sources (laws: string[]) (n: int) (random: Generator) : float[,] =
        let result = Matrix.zero n laws.Length

        for k in 0 .. laws.Length - 1 do
            let values = Laws.draw laws[k] n random

            for i in 0 .. n - 1 do
                result[i, k] <- values[i]

        result

    let mix (matrix: float[,]) (samples: float[,]) : float[,] =
        Matrix.multiply samples (Matrix.transpose matrix)

    let centre (samples: float[,]) : float[,] =
        let n = Matrix.rows samples
        let sums = Array.zeroCreate<float>(Matrix.columns samples)

        for i in 0 .. n - 1 do
            for k in 0 .. sums.Length - 1 do
                sums[k] <- sums[k] + samples[i, k]

        Matrix.init n sums.Length (fun i k -> samples[i, k] - sums[k] / float n)

    let standardise (samples: float[,]) : float[,] =
        let centred = centre samples

        let spreads =
            Array.init (Matrix.columns samples) (fun k -> centred[*, k] |> Array.averageBy (fun x -> x * x) |> sqrt)

        Matrix.init (Matrix.rows samples) spreads.Length (fun i k -> centred[i, k] / spreads[k])

    let whiten (samples: float[,]) : float[,] * float[,] =
        let centred = centre samples
        let d = Matrix.columns samples
        let scatter = Matrix.multiply (Matrix.transpose centred) centred

        let variances, axes =
            Matrix.symmetricEigen (Matrix.scale (1.0 / float (Matrix.rows samples)) scatter)

        let whitening = Matrix.init d d (fun i k -> axes[i, k] / sqrt variances[i])
        mix whitening centred, whitening

    let private build (laws: string[]) (n: int) (outliers: int) (random: Generator) : Problem =
        let unmixed = sources laws n random
        let matrix = mixing laws.Length random
        let samples = mix matrix unmixed

        if outliers = 0 then
            {
                Laws = laws
                Sources = unmixed
                Samples = samples
                Mixing = matrix
            }
        else
            let white, whitening = whiten samples

            for row in Array.take outliers (random.Permutation n) do
                let channel = random.Below laws.Length
                white[row, channel] <- white[row, channel] + 5.0 * random.Sign()

            {
                Laws = laws
                Sources = unmixed
                Samples = white
                Mixing = Matrix.multiply whitening matrix
            }

    let problem (laws: string[]) (n: int) (seed: int) (outliers: int) : Problem = build laws n outliers (Generator seed)

    let randomProblem (d: int) (n: int) (seed: int) (outliers: int) : Problem =
        let random = Generator seed
        let choices = Laws.bachJordan ()
        build (Array.init d (fun _ -> choices[random.Below choices.Length])) n outliers random
