namespace WaveletIca.Core

/// What to do about the unusual rows.
type internal Screening =
    /// Every row stays, and the fit goes on from this estimate.
    | KeepAll of Estimate
    /// These rows, ascending, do not follow the mixture.
    | SetAside of int[]

/// Tells outliers from heavy tails. Distance alone cannot: a blink or a Cauchy source makes far rows too, and they
/// are the most informative ones. So the bulk of a sample is separated on its own, and the far rows are judged by it.
module internal Outliers =

    /// Judges the rows of `whole`, given the estimate on a sample of them.
    val judge:
        searcher: Schedule.Searcher ->
        control: Control ->
        whitening: Whitening ->
        sample: Passes ->
        whole: Frame ->
        estimate: Estimate ->
            Screening
