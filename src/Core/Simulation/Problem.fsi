namespace WaveletIca.Core

/// A mixture whose answer is known. Rows are samples: Samples = Sources × Mixingᵀ, up to a shift and any outliers.
type internal Problem =
    {
        Laws: string[]
        Sources: float[,]
        Samples: float[,]
        /// Channels × sources.
        Mixing: float[,]
    }

/// Seeded separation problems.
module internal Problems =

    /// A uniformly random member of SO(d).
    val rotation: d: int -> random: Generator -> float[,]

    /// A random matrix with singular values in [1, 2].
    val mixing: d: int -> random: Generator -> float[,]

    /// n rows of independent sources, one column for each law.
    val sources: laws: string[] -> n: int -> random: Generator -> float[,]

    /// Each row multiplied by the matrix: samples × matrixᵀ.
    val mix: matrix: float[,] -> samples: float[,] -> float[,]

    /// The samples less the mean of each column.
    val centre: samples: float[,] -> float[,]

    /// Each column centred and at unit variance. None may be constant.
    val standardise: samples: float[,] -> float[,]

    /// The textbook whitening of full-rank samples, along their principal axes: the white samples, and the matrix.
    val whiten: samples: float[,] -> float[,] * float[,]

    /// n rows of the named laws under a random mixing. With outliers the mixture is whitened, and then that many rows
    /// get +5 or −5 in one channel.
    val problem: laws: string[] -> n: int -> seed: int -> outliers: int -> Problem

    /// As `problem`, with d laws drawn from Bach and Jordan's 18.
    val randomProblem: d: int -> n: int -> seed: int -> outliers: int -> Problem
