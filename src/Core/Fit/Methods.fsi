/// Each method, from a prepared recording to an unmixing of its whitened rows.
module internal WaveletIca.Core.Methods

/// Takes an iteration's number, contrast, residual and unmixing.
type Recorder = int -> float -> float -> float[,] -> unit

/// The default method. With `mayExclude` it can stop early to name rows that should be set aside.
val auto: settings: Settings -> record: Recorder -> mayExclude: bool -> prepared: Prepared -> Screening

/// The search alone, on the larger sample, with each angle found to a fifth of a degree.
val pairwise: settings: Settings -> record: Recorder -> prepared: Prepared -> Estimate

/// The caller's choices for the joint method, over its defaults.
val jointSettings: settings: Settings -> Paper.JointSettings

/// The paper's method, on all the rows at once.
val joint: settings: Settings -> record: Recorder -> prepared: Prepared -> Estimate
