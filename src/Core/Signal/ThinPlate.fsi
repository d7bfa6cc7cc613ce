/// Thin-plate splines: the least bent surface through values at scattered points of the plane,
/// f(p) = sum_i w_i r_i^2 log r_i + a + b x + c y, where r_i is the distance from p to point i.
module internal WaveletIca.Core.Signal.ThinPlate

/// Carries each column of `values`, given at the `points`, to the `places`. Both have rows (x, y).
val interpolate: points: float[,] -> values: float[,] -> places: float[,] -> float[,]
