namespace WaveletIca.Core

type internal Prepared =
    {
        Moments: Moments
        Whitening: Whitening
        Small: Passes
        Large: Passes
        Whole: Passes
        Glimpse: Lazy<int * Rows>
    }

module internal Prepared =

    let private checkShape (settings: Settings) (channels: int) (count: int) : unit =
        let wanted =
            match settings.Dimensions with
            | Exactly components -> min components channels
            | ShareOfVariance share when share < 1.0 -> 0
            | _ -> channels

        if count <= max wanted Tuning.Samples.tooFewRows then
            let remedy =
                if count < channels then
                    "If the rows are the channels, transpose the data."
                else
                    "Give more rows."

            raise (Refusal(Cause.TooFewRows, $"{count} rows are too few to separate {channels} channels. {remedy}"))

    /// The rows on which weak sources are found from a random start.
    let private searchSize (size: int) : int =
        max
            (max Tuning.Samples.leastRows (Tuning.Samples.rowsPerSource * size))
            (int (Tuning.Samples.rowsPerSquare * float size * float size))

    let private smallSize (size: int) : int =
        min
            (searchSize size)
            (max (Tuning.Samples.rowsPerSource * size) (Tuning.Samples.mostValues / Tuning.Samples.largeFactor / size))

    let private largeSize (size: int) : int =
        max (smallSize size) (min (Tuning.Samples.largeFactor * smallSize size) (Tuning.Samples.mostValues / size))

    /// Whether a sample of `size` rows would save too little to be worth drawing.
    let private nearlyAll (size: int) (count: int) : bool =
        float count <= Tuning.Samples.worthDrawing * float size

    /// The frame of a sample. A source so rare that the sample misses it lives in far rows, so some of those join.
    let private sampled (whitening: Whitening) (indices: int[]) (rows: Rows) (parent: Passes) : Passes =
        let frame = parent.Frame

        let withFarRows () : Frame option =
            let far =
                FarRows.find
                    frame.Space
                    frame.Projection
                    (sqrt (
                        Tuning.Samples.rareSquarePerSource * float frame.Size
                        + Tuning.Samples.rareSquare
                    ))
                    frame.Rows

            let joining =
                Rows.spread 0 far.Length (min far.Length (indices.Length / Tuning.Samples.rareOneIn))
                |> Array.map (fun i -> far[i].Row)

            Frame.part
                frame.Space
                whitening
                (Rows.pick (Array.append indices joining |> Array.distinct |> Array.sort) frame.Rows)

        match Frame.part frame.Space whitening rows |> Option.orElseWith withFarRows with
        | Some part -> Passes part
        | None -> parent

    let private glimpse (count: int) (rows: Rows) : int * Rows =
        match Runs.glimpse count with
        | indices when indices.Length = count && rows.Resident -> count, rows
        | indices -> indices.Length, Rows.pick indices rows

    let ofRows (space: Workspace) (settings: Settings) (check: int -> int -> unit) (given: Rows) : Prepared =
        let moments = Moments.survey space given
        let count = moments.Count
        checkShape settings given.Channels count

        if given.Starts.Length > 0 && Array.last given.Starts >= count then
            let message =
                $"A segment is said to start at row {Array.last given.Starts}, but there are {count} rows."

            raise (Refusal(Cause.WrongShape, message + " Count the rows from 0."))

        let rows = Rows.expecting count given

        let most =
            match settings.Dimensions with
            | Exactly components -> largeSize (min components rows.Channels)
            | _ -> largeSize rows.Channels

        let short = nearlyAll most count
        let indices = if short then [||] else Rows.spread settings.Seed count most

        let rows =
            if short && not rows.Resident then
                Rows.pick (Array.init count id) rows
            else
                rows

        let sample = if short then rows else Rows.pick indices rows

        let whitening =
            Whitening.fit space settings.Dimensions settings.RoundingVariance settings.Units rows sample moments

        let size = Matrix.rows whitening.Forward

        // Centred rows span one dimension fewer than their number, and a share that needs them all has reduced nothing.
        if
            settings.Dimensions.IsShareOfVariance
            && count <= rows.Channels
            && size >= count - 1
        then
            let message =
                $"{count} rows are too few for the {size} components that hold that share of the variance."

            raise (
                Refusal(Cause.TooFewRows, message + " Ask for fewer. If the rows are the channels, transpose the data.")
            )

        check count size
        let whole = Passes(Frame.whole space whitening rows count)

        let drawn =
            if short then
                whole
            else
                sampled whitening indices sample whole

        let fewest = smallSize size

        let small =
            if nearlyAll fewest drawn.Frame.Count then
                drawn
            else
                let indices = Rows.spread settings.Seed drawn.Frame.Count fewest
                sampled whitening indices (Rows.pick indices drawn.Frame.Rows) drawn

        // Among very many sources a sample that fits in memory is too small to find the weakest.
        let large =
            if nearlyAll (Tuning.Samples.largeFactor * searchSize size) count then
                whole
            else
                drawn

        {
            Moments = moments
            Whitening = whitening
            Small = small
            Large = large
            Whole = whole
            Glimpse = lazy (glimpse count rows)
        }
