/// The dependence that a separation leaves, and what there was before it.
module internal WaveletIca.Core.Leftover

/// Each pair's excess as a figure that reads like a correlation, with 1 on the diagonal.
val figures: excess: float[,] -> float[,]

/// Whether some pair's excess, measured on `count` rows of the signals, is both noticeable and far beyond chance.
/// Unrelated signals that are `ordered` in time look dependent whenever their loud parts happen to meet, so there
/// chance is measured, by sliding one signal along the other.
val remains: space: Workspace -> ordered: bool -> signals: float32[][] -> count: int -> excess: float[,] -> bool

/// Whether an unmixing of a frame leaves some pair noticeably correlated, and far more than slid signals are. Slow
/// sources can be much correlated by chance, but hum and a blink cannot.
val correlated: passes: Passes -> unmixing: float[,] -> bool

/// The excess of each pair of standardised channels, on a sample's rows.
val ofChannels: whitening: Whitening -> sample: Passes -> float[,]
