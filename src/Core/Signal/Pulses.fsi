/// Brief events in a signal that is centred on 0: single peaks, such as blinks, and regular trains, such as heartbeats.
/// Heights count in robust deviations, the median absolute value over 0.6745, which the events themselves hardly move.
module internal WaveletIca.Core.Signal.Pulses

/// Where a peak is highest, that height with its sign, and the number of rows that lie beyond half of it.
type Peak = { Row: int; Height: float; Width: int }

/// How far the sharpest events of a signal form a train.
type Train =
    {
        /// The usual number of rows from one pulse to the next.
        Interval: float
        /// The share of the signal's length that intervals within a quarter of the usual one fill.
        Regularity: float
        /// The usual height of a pulse, in the signal less its slow part.
        Prominence: float
        /// The share of the signal's energy that one shape, repeated at every pulse, accounts for.
        Repeated: float
    }

/// The peaks on either side that are higher than `least`, in order.
val peaks: least: float -> signal: float[] -> Peak[]

/// The share of the energy in the stretches of `length` rows from `starts` that one shape, common to them all, accounts
/// for. Noise adds nothing to it on average, however few they are. Stretches that pass an end are left out.
val repeated: length: int -> starts: int[] -> signal: float[] -> float

/// Looks for pulses about `width` rows wide and at most `longest` apart. With under four, every measure is 0.
val train: width: int -> longest: int -> signal: float[] -> Train
