/// The dependence that a separation leaves, and what there was before it.
module internal WaveletIca.Core.Leftover

/// Each pair's excess as a figure that reads like a correlation, with 1 on the diagonal.
val figures: excess: float[,] -> float[,]

/// Whether some pair's excess, measured on `count` rows, is both noticeable and far beyond chance.
val remains: count: int -> excess: float[,] -> bool

/// The excess of each pair of standardised channels, on a sample's rows.
val ofChannels: whitening: Whitening -> sample: Passes -> float[,]
