/// The methods, each as a recipe that leads from a prepared recording to an unmixing of its whitened rows.
module internal WaveletIca.Core.Methods

/// Takes an iteration's number, contrast, residual and unmixing.
type Recorder = int -> float -> float -> float[,] -> unit

type Recipe =
    {
        /// Given the numbers of rows and sources, refuses a fit that would cost too much.
        Admit: int -> int -> unit
        /// If the flag allows it, a method may stop early to name rows, ascending, that should be set aside.
        Run: Recorder -> bool -> Prepared -> Result<Answer, int[]>
    }

/// An answer on rows that have no order.
val independent: estimate: Estimate -> Answer

/// Search and refinement on the small sample, a look at the far rows, and refinement on ever more of the rows.
/// Then, if the settings' method allows it and the rows have an order in time, refinement with the bands.
val onRows: searcher: Schedule.Searcher -> settings: Settings -> Recipe

/// The recipe of the method that the settings name.
val recipe: settings: Settings -> Recipe
