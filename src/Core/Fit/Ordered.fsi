namespace WaveletIca.Core

/// What an answer rests on. The shell's IcaEvidence has the same names and numbers.
type internal ViewsUsed =
    | Rows = 0
    | RowsAndBands = 1
    | MostlyRows = 2

/// What is known of an answer on rows that have an order in time.
type internal Ordering =
    {
        /// Entry (i, k) is the standard error of the weight of source k in source i.
        Errors: float[,]
        /// For each source, how many rows are worth one independent row.
        Memory: float[]
        /// For some of the sources, which pairs neither spectrum nor loudness has told apart.
        Alike: int[] -> bool[,]
        /// Whether the bands were tried and the rows did not bear them out.
        Misfits: bool
    }

/// Where a method ends.
type internal Answer =
    {
        Estimate: Estimate
        Views: ViewsUsed
        /// None for independent rows.
        Ordering: Ordering option
    }

/// The last part of a fit on rows that have an order in time. `passes` are over all the rows, or their differences.
module internal Ordered =

    /// The rows' own answer, with errors that allow for their order.
    val onRows: passes: Passes -> estimate: Estimate -> Answer

    /// The answer of the rows and the bands together. The bands lead at first, since rows that have settled on a blend
    /// of rhythms would hold it there.
    ///
    /// Unless it is `forced`, the rows must bear that answer out: it may cost their likelihood little more than their
    /// own answer had gained by chance, and may leave no pair correlated. It fails where no one matrix unmixes every
    /// band, as in real EEG, and there the bands get only a small share. `busy` hears of every step, and `control` of
    /// those that led to the answer.
    val withBands:
        control: Control ->
        busy: Control ->
        forced: bool ->
        whitening: Whitening ->
        passes: Passes ->
        estimate: Estimate ->
            Answer
