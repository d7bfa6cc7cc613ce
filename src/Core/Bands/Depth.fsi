namespace WaveletIca.Core

/// The bands that a fit uses.
type internal Banding =
    {
        Depth: int
        /// Which of them hold something of their own.
        Counted: bool[]
        /// The mean of some sources' blends.
        Blend: float[]
    }

/// How many bands to make. Few follow quick changes of loudness, and many follow a sharp spectrum.
module internal Depth =

    /// The depth under which some of a frame's sources are likeliest. The transforms are orthogonal, so their
    /// likelihoods can be compared. None if the rows or their segments are too short, or too few bands count.
    val choose: frame: Frame -> unmixing: float[,] -> Banding option
