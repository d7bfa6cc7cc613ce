namespace WaveletIca.Core

open System
open System.Runtime.Intrinsics
open Microsoft.FSharp.NativeInterop

type internal PairBasis(taps: int, level: int, precision: int) =
    let width = taps - 1

    // So coarse a table holds φ's mean over each step, since its value at one end would be a poor stand-in.
    let table =
        if precision > 3 then
            Daubechies.table taps precision
        else
            let fine = Daubechies.table taps (precision + 4)

            Array.init (width <<< precision) (fun i ->
                Array.average (Array.init 16 (fun r -> fine[(i / width * 16 + r) * width + i % width])))

    /// For each dyadic point, a 4 × 4 array whose entry (p, q) is the translate that `pick p q` names.
    let spread (pick: int -> int -> int) : float32[] =
        Array.init (16 <<< precision) (fun i ->
            let translate = pick (i / 4 % 4) (i % 4)

            if translate < width then
                float32 table[i / 16 * width + width - 1 - translate]
            else
                0.0f)

    let vectorised = width <= 4 && precision <= 12 && level + precision > 6
    member _.Width: int = width
    member _.Level: int = level
    member _.Precision: int = precision
    member _.Table: float[] = table

    member _.Size: int = (1 <<< level) + width - 1

    member _.Points: int = 1 <<< (level + precision)

    member _.Vectorised: bool = vectorised

    member val Down: float32[] = if vectorised then spread (fun p _ -> p) else [||]
    member val Across: float32[] = if vectorised then spread (fun _ q -> q) else [||]

module internal PairContrast =

    let private pointsOn<'V, 'L, 'G
        when 'L: struct and 'L :> ILanes<float32, 'V> and 'G: struct and 'G :> IGridLanes<'V>>
        (lanes: 'L)
        (grid: 'G)
        (points: int)
        (struct (a: float, b: float, c: float))
        (x: float32[])
        (y: float32[])
        (target: int[])
        : unit =
        Lanes.optimiseAtOnce ()
        use xs = fixed x
        use ys = fixed y
        use found = fixed target
        let a = lanes.All(float32 a)
        let b = lanes.All(float32 b)
        let c = lanes.All(float32 c)
        let half = lanes.All(0.5f * float32 points)
        let last = lanes.All(Squash.justBelow points)
        let mutable t = 0

        while t < x.Length do
            let value =
                lanes.MultiplyAdd(
                    a,
                    lanes.Load(NativePtr.add xs t),
                    lanes.MultiplyAdd(b, lanes.Load(NativePtr.add ys t), c)
                )

            grid.StoreWhole(NativePtr.add found t, Squash.onGrid lanes grid half last value)
            t <- t + lanes.Count

    let points
        (width: Width)
        (points: int)
        (weights: struct (float * float * float))
        (x: float32[])
        (y: float32[])
        (target: int[])
        : unit =
        match Squash.usable width with
        | Width.Avx512 -> pointsOn (Lanes512<float32>()) (Grid512()) points weights x y target
        | Width.Avx2 -> pointsOn (Lanes256<float32>()) (Grid256<float32>()) points weights x y target
        | _ -> pointsOn (Lanes128<float32>()) (Grid128()) points weights x y target

    let pointTwin (points: int) (value: float) : int =
        min (points - 1) (int (Squash.apply value * float points))

    /// Each cell keeps the 4 × 4 products of its own samples in one cache line, so a sample costs one multiply-add.
    let private cellsOn<'V, 'L when 'L: struct and 'L :> ILanes<float32, 'V>>
        (lanes: 'L)
        (basis: PairBasis)
        (u: int[])
        (v: int[])
        (count: int)
        (cells: nativeptr<float32>)
        : unit =
        Lanes.optimiseAtOnce ()
        use down = fixed basis.Down
        use across = fixed basis.Across
        use us = fixed u
        use vs = fixed v
        let precision = basis.Precision
        let level = basis.Level
        let mask = (1 <<< precision) - 1

        for t in 0 .. count - 1 do
            let a = NativePtr.get us t
            let b = NativePtr.get vs t

            let cell =
                NativePtr.add cells ((((a >>> precision) <<< level) + (b >>> precision)) <<< 4)

            let left = NativePtr.add down ((a &&& mask) <<< 4)
            let right = NativePtr.add across ((b &&& mask) <<< 4)

            let inline add (k: int) : unit =
                let at = NativePtr.add cell k

                lanes.Store(
                    at,
                    lanes.MultiplyAdd(
                        lanes.Load(NativePtr.add left k),
                        lanes.Load(NativePtr.add right k),
                        lanes.Load at
                    )
                )

            add 0

            if lanes.Count <= 8 then
                add 8

            if lanes.Count = 4 then
                add 4
                add 12

    let jointTwin (basis: PairBasis) (u: int[]) (v: int[]) (count: int) : float[] =
        let size, width, table = basis.Size, basis.Width, basis.Table
        let joint = Array.zeroCreate (size * size)
        let mask = (1 <<< basis.Precision) - 1

        for t in 0 .. count - 1 do
            for p in 0 .. width - 1 do
                let weight = table[(u[t] &&& mask) * width + p]

                let last =
                    ((u[t] >>> basis.Precision) + width - 1 - p) * size
                    + (v[t] >>> basis.Precision)
                    + width
                    - 1

                for q in 0 .. width - 1 do
                    joint[last - q] <- joint[last - q] + weight * table[(v[t] &&& mask) * width + q]

        joint

    let private jointByCells (width: Width) (basis: PairBasis) (u: int[]) (v: int[]) (count: int) : float[] =
        use arena = new Arena()
        let side, size, live = 1 <<< basis.Level, basis.Size, basis.Width
        let cells = arena.Zeroed<float32>(16 * side * side)

        match width with
        | Width.Avx512 -> cellsOn (Lanes512<float32>()) basis u v count cells
        | Width.Avx2 -> cellsOn (Lanes256<float32>()) basis u v count cells
        | _ -> cellsOn (Lanes128<float32>()) basis u v count cells

        let joint = Array.zeroCreate (size * size)

        for k in 0 .. side - 1 do
            for p in 0 .. live - 1 do
                for q in 0 .. live - 1 do
                    let target = joint.AsSpan((k + p) * size + q, side)
                    let source = NativePtr.add cells (16 * k * side + 4 * p + q)

                    for l in 0 .. target.Length - 1 do
                        target[l] <- target[l] + float (NativePtr.get source (16 * l))

        joint

    /// Adds each sample to the count of its pair of points, in rows of 2^bits.
    let private countPairs (bits: int) (u: int[]) (v: int[]) (count: int) (counts: nativeptr<int>) : unit =
        let indices = NativePtr.stackalloc<int> Tile.Length
        use us = fixed u
        use vs = fixed v

        for tile in 0 .. Blocks.count Tile.Length count - 1 do
            let length = min Tile.Length (count - tile * Tile.Length)
            let a = NativePtr.add us (tile * Tile.Length)
            let b = NativePtr.add vs (tile * Tile.Length)
            let lanes = Numerics.Vector<int>.Count

            for i in 0 .. length / lanes - 1 do
                let t = i * lanes
                let row = Numerics.Vector.ShiftLeft(Numerics.Vector.Load(NativePtr.add a t), bits)
                Numerics.Vector.Store(row + Numerics.Vector.Load(NativePtr.add b t), NativePtr.add indices t)

            for t in length / lanes * lanes .. length - 1 do
                NativePtr.set indices t ((NativePtr.get a t <<< bits) + NativePtr.get b t)

            SourceKernels.tally indices length counts

    /// From a row for each dyadic point to a column for each translate: target[i, k] = Σ_a φ_k(a) source[a, i], for
    /// the first `length` i. Rows are padded to a multiple of 4.
    let private filter (basis: PairBasis) (length: int) (source: nativeptr<float>) (target: nativeptr<float>) : unit =
        Lanes.optimiseAtOnce ()
        let width, precision, table = basis.Width, basis.Precision, basis.Table
        let across, down = Tile.paddedLines length, Tile.paddedLines basis.Size

        for k in 0 .. basis.Size - 1 do
            let first = Math.Max(0, k - width + 1) <<< precision
            let last = Math.Min(basis.Points, (k + 1) <<< precision) - 1

            for quad in 0 .. across / 4 - 1 do
                let mutable sum = Vector256<float>.Zero

                for a in first..last do
                    let weight =
                        table[(a &&& ((1 <<< precision) - 1)) * width + (a >>> precision) + width - 1 - k]

                    sum <- sum + Vector256.Load(NativePtr.add source (a * across + 4 * quad)) * weight

                let column = NativePtr.add target (4 * quad * down + k)
                NativePtr.set column 0 (sum.GetElement 0)
                NativePtr.set column down (sum.GetElement 1)
                NativePtr.set column (2 * down) (sum.GetElement 2)
                NativePtr.set column (3 * down) (sum.GetElement 3)

    /// With few dyadic points it is cheaper to count the samples at each pair of points, and filter the counts along
    /// one signal and then the other.
    let private jointByCounts (basis: PairBasis) (u: int[]) (v: int[]) (count: int) : float[] =
        Lanes.optimiseAtOnce ()

        let size, padded, side =
            basis.Size, Tile.paddedLines basis.Size, Tile.paddedLines basis.Points

        let counts = NativePtr.stackalloc<int>(side * side)
        let found = NativePtr.stackalloc<float>(side * side)
        let half = NativePtr.stackalloc<float>(side * padded)
        let sums = NativePtr.stackalloc<float>(padded * padded)
        (Tile.span counts (side * side)).Clear()
        (Tile.span half (side * padded)).Clear()
        countPairs (Numerics.BitOperations.Log2(uint side)) u v count counts

        for i in 0 .. side * side / 4 - 1 do
            let four = Vector128.ConvertToSingle(Vector128.Load(NativePtr.add counts (4 * i)))
            Vector256.Store(Vector256.WidenLower(four.ToVector256Unsafe()), NativePtr.add found (4 * i))

        filter basis basis.Points found half
        filter basis size half sums
        let joint = Array.zeroCreate (size * size)

        for k in 0 .. size - 1 do
            (Tile.span (NativePtr.add sums (k * padded)) size).CopyTo(joint.AsSpan(k * size))

        joint

    let joint (width: Width) (basis: PairBasis) (u: int[]) (v: int[]) (count: int) : float[] =
        if basis.Points <= 64 then
            jointByCounts basis u v count
        elif basis.Vectorised then
            jointByCells width basis u v count
        else
            jointTwin basis u v count

    let covariances (width: Width) (basis: PairBasis) (u: int[]) (v: int[]) (count: int) : float[,] =
        let size = basis.Size
        let sums = joint width basis u v count
        let down, across = Array.zeroCreate size, Array.zeroCreate size
        let share = 1.0 / float count

        for k in 0 .. size - 1 do
            let mutable total = 0.0

            for l in 0 .. size - 1 do
                total <- total + share * sums[k * size + l]
                across[l] <- across[l] + share * sums[k * size + l]

            down[k] <- total

        Matrix.init size size (fun k l -> share * sums[k * size + l] - down[k] * across[l])

    let contrast (basis: PairBasis) (covariances: float[,]) : float =
        Matrix.dot covariances covariances * float (1 <<< 2 * basis.Level)
