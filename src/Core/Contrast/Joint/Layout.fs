namespace WaveletIca.Core.Paper

open System

type internal Layout =
    {
        Tail: int
        Whole: bool
        Reach: int
        Blocks: int
        Work: float
    }

module internal Layout =

    let padded (length: int) : int = (length + 7) &&& ~~~7

    /// The most sums that one block's patches may hold: 64 MB.
    [<Literal>]
    let private MaxSums: float = 8388608.0

    /// The cost of updating a vector at random among this many sums, as they outgrow each cache.
    let private touch (sums: float) : float =
        if sums <= 140e3 then 0.45
        elif sums <= 2.1e6 then 1.0
        else 3.0

    let private withBlocks (n: int) (perPoint: float) (perBlock: float) (layout: Layout) : Layout =
        let affordable = float n * perPoint / (4.0 * perBlock + 50e3)
        let blocks = min n (1 <<< int (Math.Log2(Math.Clamp(affordable, 1.0, 64.0))))

        { layout with
            Blocks = blocks
            Work = float n * perPoint + float blocks * perBlock
        }

    let plain (grid: Grid) (n: int) (d: int) : Layout =
        let sums = float grid.Size ** float d
        let perPoint = 3.0 * float d + float grid.Support ** float d * (1.0 + touch sums)

        withBlocks
            n
            perPoint
            sums
            {
                Tail = 0
                Whole = false
                Reach = 1
                Blocks = 1
                Work = 0.0
            }

    let patched (grid: Grid) (n: int) (d: int) : Layout list =
        [
            for tail in 1..d do
                for whole in [ false; true ] do
                    let reach = if whole then grid.Size else grid.Support
                    let vectors (axes: int) : float = ceil (float reach ** float axes / 8.0)

                    let patches =
                        float grid.Size ** float (d - tail)
                        * (if whole then 1.0 else float grid.Cells ** float tail)

                    let sums = patches * 8.0 * vectors tail

                    if sums <= MaxSums && vectors tail <= 512.0 then
                        let spreading =
                            if whole then
                                float (tail * (grid.Support + reach)) * 0.4
                            else
                                0.0

                        let products =
                            List.sumBy (fun axes -> 0.4 * float reach * vectors axes) [ 1 .. tail - 1 ]

                        let adding =
                            float grid.Support ** float (d - tail) * (1.2 + vectors tail * touch sums)

                        {
                            Tail = tail
                            Whole = whole
                            Reach = reach
                            Blocks = 1
                            Work = 0.0
                        }
                        |> withBlocks n (float d + spreading + products + adding) (0.6 * sums)
        ]

    let cheapest (grid: Grid) (n: int) (d: int) : Layout =
        plain grid n d :: patched grid n d |> List.minBy _.Work
