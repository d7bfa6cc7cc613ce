/// A mixing that holds for the rows holds for their differences too. In a smooth recording, such as sound, neighbouring
/// rows repeat each other and chance correlations between sources are large; the differences are nearly independent
/// and give a finer answer. They also magnify sensor noise, so their answer is taken only when the rows bear it out.
module internal WaveletIca.Core.Increments

/// The differences of all the rows with the estimate refined on them, if the recording is smooth and bears it out.
val refine: control: Control -> seed: int -> prepared: Prepared -> estimate: Estimate -> (Passes * Estimate) option
