namespace WaveletIca.Core.Paper

open System
open System.Globalization
open WaveletIca.Core

type internal Form =
    | Cheapest = 0
    | Dense = 1
    | Sparse = 2
    | Kernel = 3

type internal Cost =
    { Form: Form; Steps: float; Fits: bool }

module internal Estimator =

    [<Literal>]
    let MaxSteps: float = 1e11

    /// The most coefficients that one thread of the sparse form may hold: about 250 MB.
    [<Literal>]
    let private MaxEntries: float = 8388608.0

    let roughly (count: float) : string =
        count.ToString((if count < 1e6 then "0" else "0.#e0"), CultureInfo.InvariantCulture)

    let describe (grid: Grid) (n: int) (d: int) : string =
        $"D{grid.Taps} at level {grid.Level} on {n} rows of {d} channels"

    let private costs (grid: Grid) (n: int) (d: int) : Cost list =
        let coefficients = float grid.Size ** float d
        let products = float n * float grid.Support ** float d
        let slab = Math.Min(products / float grid.Support, coefficients / float grid.Size)

        let denseFits =
            coefficients <= Dense.MaxCoefficients
            && products / float n <= Dense.MaxCoefficients

        let projection =
            if denseFits then
                (Layout.cheapest grid n d).Work
            else
                products

        [
            {
                Form = Form.Dense
                Steps = projection + 4.0 * coefficients
                Fits = denseFits
            }
            {
                Form = Form.Sparse
                Steps =
                    10.0 * products
                    + 30.0 * Math.Min(products, coefficients)
                    + 200.0 * float grid.Size
                Fits =
                    Math.Max(slab, float grid.Support ** float (d - 1)) <= MaxEntries
                    && coefficients / float grid.Size < 9e18
            }
            {
                Form = Form.Kernel
                Steps = 0.5 * float n * float n * float d * (1.0 + 0.5 * float grid.Support)
                Fits = float d * float grid.Size <= Dense.MaxCoefficients
            }
        ]

    let cost (form: Form) (grid: Grid) (n: int) (d: int) : Cost =
        costs grid n d
        |> List.filter (fun cost -> form = Form.Cheapest || cost.Form = form)
        |> List.minBy (fun cost -> not cost.Fits, cost.Steps)

    let admit (form: Form) (grid: Grid) (n: int, d: int) (count: float) (remedy: string) : Form =
        let chosen = cost form grid n d

        let refuse (problem: string) : Form =
            raise (Refusal(Cause.TooCostly, $"{describe grid n d} {problem}. {remedy}"))

        // The contrast is of the order of 2^(jd) K(t, t)^d / n, and K(t, t) stays below 4.
        if (grid.Level + 2) * d > 1000 then
            refuse "has a contrast too large for double precision"
        elif not chosen.Fits then
            let name = (string<Form> chosen.Form).ToLowerInvariant()

            refuse $"has {roughly (float grid.Size ** float d)} coefficients, past the 256 MB of the {name} form"
        elif count * chosen.Steps > MaxSteps then
            refuse $"takes about {roughly (count * chosen.Steps)} steps, past the limit of {roughly MaxSteps}"
        else
            chosen.Form

    let prepare (form: Form) (basis: Basis) (n: int, d: int) : Execution -> Points -> float =
        match form with
        | Form.Dense ->
            let project = Dense.projector (Lanes.best ()) basis (Layout.cheapest basis.Grid n d)
            fun execution points -> Dense.contrastOf basis.Grid d (project execution points)
        | Form.Sparse -> fun execution points -> Sparse.contrast execution basis points
        | _ -> fun execution points -> KernelForm.contrast execution basis points

    let contrast (form: Form) (grid: Grid) (precision: int) (execution: Execution) (points: Points) : float * Form =
        let shape = points.Count, points.Dimension

        let advice =
            if form = Form.Cheapest then
                ""
            else
                ", or leave the form to be chosen"

        let chosen =
            admit form grid shape 1.0 $"Use fewer channels or rows, a lower level or a shorter wavelet{advice}."

        prepare chosen (Basis.create grid precision) shape execution points, chosen

    let filtered (grid: Grid) (histogramLevel: int) (execution: Execution) (points: Points) : float =
        if histogramLevel <= grid.Level then
            raise (ArgumentException $"The histogram's level must be above the contrast's, which is {grid.Level}.")

        let widest =
            Math.Max(1 <<< histogramLevel, { grid with Level = histogramLevel - 1 }.Size)

        let bins = float widest ** float points.Dimension

        if bins > Dense.MaxCoefficients then
            let message =
                $"A histogram at level {histogramLevel} of {points.Dimension} channels needs {roughly bins} coefficients, "
                + "past the limit of 256 MB. Lower its level, use fewer channels, or do without the histogram."

            raise (Refusal(Cause.TooCostly, message))

        Filtering.contrast execution grid histogramLevel points
