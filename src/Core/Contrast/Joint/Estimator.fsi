namespace WaveletIca.Core.Paper

open WaveletIca.Core

/// A way to compute the contrast. The shell's ContrastForm has the same names and numbers.
type internal Form =
    | Cheapest = 0
    | Dense = 1
    | Sparse = 2
    | Kernel = 3

/// What one contrast would take. A step is a nanosecond or two of one core.
type internal Cost =
    { Form: Form; Steps: float; Fits: bool }

/// The estimator of C_j in d dimensions: the choice among its forms, and the limits on a request.
module internal Estimator =

    /// The most work in one request: a few minutes of one core.
    [<Literal>]
    val MaxSteps: float = 1e11

    /// A large count, for a message.
    val roughly: count: float -> string

    /// The request, for a message.
    val describe: grid: Grid -> n: int -> d: int -> string

    /// The cost of a form. That of Cheapest is the least among the forms that fit in memory, if any does.
    val cost: form: Form -> grid: Grid -> n: int -> d: int -> Cost

    /// The form in which to compute `count` contrasts. Refuses a request past a limit, with `remedy` as the advice.
    val admit: form: Form -> grid: Grid -> n: int * d: int -> count: float -> remedy: string -> Form

    /// The function from n points in d dimensions to their contrast, in a form that `admit` gave.
    val prepare: form: Form -> basis: Basis -> n: int * d: int -> (Execution -> Points -> float)

    /// The contrast of the points, and the form that computed it.
    val contrast: form: Form -> grid: Grid -> precision: int -> execution: Execution -> points: Points -> float * Form

    /// The contrast by way of a histogram at a finer level.
    val filtered: grid: Grid -> histogramLevel: int -> execution: Execution -> points: Points -> float
