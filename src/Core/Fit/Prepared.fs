namespace WaveletIca.Core

/// A recording made ready for any method: whitened, with two nested samples. Only the last steps of a fit need all
/// the rows. On a short recording the three are one and the same object.
type internal Prepared =
    {
        Moments: Moments
        Whitening: Whitening
        Small: Passes
        Large: Passes
        Whole: Passes
    }

module internal Prepared =

    let private checkShape (settings: Settings) (channels: int) (count: int) : unit =
        let wanted =
            match settings.Dimensions with
            | Exactly components -> min components channels
            | _ -> channels

        if count <= max wanted 4 then
            let remedy =
                if count < channels then
                    "If the rows are the channels, transpose the data."
                else
                    "Give more rows."

            raise (Refusal(Cause.TooFewRows, $"{count} rows are too few to separate {channels} channels. {remedy}"))

    /// A streamed recording's sample is a copy, which this many values keep under 200 MB.
    [<Literal>]
    let private MostValues: int = 24_000_000

    /// The rows needed to find weak sources from a random start grow as the square of their number.
    let private smallSize (size: int) : int =
        max (max 4096 (96 * size)) (min (3 * size * size / 2) (MostValues / size))

    let private largeSize (size: int) : int =
        max (smallSize size) (min (4 * smallSize size) (MostValues / size))

    /// The stage of a sample. A source so rare that the sample misses it lives in far rows, so some of those join.
    let private sampled (whitening: Whitening) (indices: int[]) (rows: Rows) (parent: Passes) : Passes =
        let stage = parent.Stage

        let withFarRows () : Stage option =
            let far =
                FarRows.find stage.Space stage.Projection (sqrt (4.0 * float stage.Size + 100.0)) stage.Rows

            let joining =
                Rows.spread 0 far.Length (min far.Length (indices.Length / 4))
                |> Array.map (fun i -> far[i].Row)

            Stage.part
                stage.Space
                whitening
                (Rows.pick (Array.append indices joining |> Array.distinct |> Array.sort) stage.Rows)

        match Stage.part stage.Space whitening rows |> Option.orElseWith withFarRows with
        | Some part -> Passes part
        | None -> parent

    /// `check rows size` may refuse the work as soon as its size is known.
    let ofRows (space: Workspace) (settings: Settings) (check: int -> int -> unit) (given: Rows) : Prepared =
        let moments = Moments.survey space given
        let count = moments.Count
        checkShape settings given.Channels count
        let rows = Rows.expecting count given

        let most =
            match settings.Dimensions with
            | Exactly components -> largeSize (min components rows.Channels)
            | _ -> largeSize rows.Channels

        let short = count <= most + most / 2
        let indices = if short then [||] else Rows.spread settings.Seed count most

        let rows =
            if short && not rows.Resident then
                Rows.pick (Array.init count id) rows
            else
                rows

        let sample = if short then rows else Rows.pick indices rows

        let whitening =
            Whitening.fit space settings.Dimensions settings.RoundingVariance rows sample moments

        let size = Matrix.rows whitening.Forward
        check count size
        let whole = Passes(Stage.whole space whitening rows count)

        let large =
            if short then
                whole
            else
                sampled whitening indices sample whole

        let fewest = smallSize size

        let small =
            if large.Stage.Count <= fewest + fewest / 2 then
                large
            else
                let indices = Rows.spread settings.Seed large.Stage.Count fewest
                sampled whitening indices (Rows.pick indices large.Stage.Rows) large

        {
            Moments = moments
            Whitening = whitening
            Small = small
            Large = large
            Whole = whole
        }
