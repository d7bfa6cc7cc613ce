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
        | Width.Avx2 -> pointsOn (Lanes256<float32>()) (Grid256()) points weights x y target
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

    /// With few dyadic points it is cheaper to count the samples at each pair of points, and filter the counts.
    let private jointByCounts (basis: PairBasis) (u: int[]) (v: int[]) (count: int) : float[] =
        Lanes.optimiseAtOnce ()
        let points, size, width, table = basis.Points, basis.Size, basis.Width, basis.Table
        let bits, precision = basis.Level + basis.Precision, basis.Precision
        let counts = NativePtr.stackalloc<int>(points * points)
        let half = NativePtr.stackalloc<float>(size * points)
        (Tile.span counts (points * points)).Clear()
        (Tile.span half (size * points)).Clear()
        use us = fixed u
        use vs = fixed v

        for t in 0 .. count - 1 do
            let at = NativePtr.add counts ((NativePtr.get us t <<< bits) + NativePtr.get vs t)
            NativePtr.write at (NativePtr.read at + 1)

        for a in 0 .. points - 1 do
            for p in 0 .. width - 1 do
                let weight = Vector256.Create table[(a &&& ((1 <<< precision) - 1)) * width + p]
                let target = NativePtr.add half (((a >>> precision) + width - 1 - p) * points)

                for i in 0 .. points / 4 - 1 do
                    let found =
                        Vector128.ConvertToSingle(Vector128.Load(NativePtr.add counts (a * points + 4 * i)))

                    let at = NativePtr.add target (4 * i)
                    Vector256.Store(Vector256.Load at + weight * Vector256.WidenLower(found.ToVector256Unsafe()), at)

        let joint = Array.zeroCreate (size * size)

        for b in 0 .. points - 1 do
            for q in 0 .. width - 1 do
                let weight = table[(b &&& ((1 <<< precision) - 1)) * width + q]
                let l = (b >>> precision) + width - 1 - q

                for k in 0 .. size - 1 do
                    joint[k * size + l] <- joint[k * size + l] + weight * NativePtr.get half (k * points + b)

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
            for l in 0 .. size - 1 do
                down[k] <- down[k] + share * sums[k * size + l]
                across[l] <- across[l] + share * sums[k * size + l]

        Matrix.init size size (fun k l -> share * sums[k * size + l] - down[k] * across[l])

    let contrast (basis: PairBasis) (covariances: float[,]) : float =
        Matrix.dot covariances covariances * float (1 <<< 2 * basis.Level)
