namespace WaveletIca.Core

type internal Banded = float[]

module internal Banded =

    let dot (x: float[]) (y: float[]) : float =
        let mutable sum = 0.0

        for i in 0 .. x.Length - 1 do
            sum <- sum + x[i] * y[i]

        sum

    let multiply (a: Banded) (x: float[]) : float[] =
        let product = Array.zeroCreate x.Length

        for i in 0 .. x.Length - 1 do
            let mutable sum = product[i] + a[4 * i] * x[i]

            for m in 1 .. min 3 (x.Length - 1 - i) do
                sum <- sum + a[4 * i + m] * x[i + m]
                product[i + m] <- product[i + m] + a[4 * i + m] * x[i]

            product[i] <- sum

        product

    let quadratic (a: Banded) (x: float[]) : float = dot x (multiply a x)

    let factor (a: Banded) : unit =
        let size = a.Length / 4

        for i in 0 .. size - 1 do
            let inverse = 1.0 / a[4 * i]
            let p = a[4 * i + 1]
            let q = a[4 * i + 2]
            let r = a[4 * i + 3]
            a[4 * i] <- inverse
            a[4 * i + 1] <- p * inverse
            a[4 * i + 2] <- q * inverse
            a[4 * i + 3] <- r * inverse

            if i + 1 < size then
                a[4 * i + 4] <- a[4 * i + 4] - p * p * inverse
                a[4 * i + 5] <- a[4 * i + 5] - p * q * inverse
                a[4 * i + 6] <- a[4 * i + 6] - p * r * inverse

            if i + 2 < size then
                a[4 * i + 8] <- a[4 * i + 8] - q * q * inverse
                a[4 * i + 9] <- a[4 * i + 9] - q * r * inverse

            if i + 3 < size then
                a[4 * i + 12] <- a[4 * i + 12] - r * r * inverse

    let solve (factors: Banded) (b: float[]) : float[] =
        let x = Array.zeroCreate b.Length
        let mutable p = 0.0
        let mutable q = 0.0
        let mutable r = 0.0

        for i in 0 .. b.Length - 1 do
            let value = b[i] - p
            p <- q + factors[4 * i + 1] * value
            q <- r + factors[4 * i + 2] * value
            r <- factors[4 * i + 3] * value
            x[i] <- value * factors[4 * i]

        p <- 0.0
        q <- 0.0
        r <- 0.0

        for i in b.Length - 1 .. -1 .. 0 do
            let value =
                x[i] - factors[4 * i + 3] * r - factors[4 * i + 2] * q - factors[4 * i + 1] * p

            x[i] <- value
            r <- q
            q <- p
            p <- value

        x

    let diagonalOfSolve (factors: Banded) (b: Banded) : float[] =
        let mutable z11 = 0.0
        let mutable z12 = 0.0
        let mutable z13 = 0.0
        let mutable z22 = 0.0
        let mutable z23 = 0.0
        let mutable z33 = 0.0
        let diagonal = Array.zeroCreate (b.Length / 4 + 3)

        for i in b.Length / 4 - 1 .. -1 .. 0 do
            let p = factors[4 * i + 1]
            let q = factors[4 * i + 2]
            let r = factors[4 * i + 3]
            let z01 = -(p * z11 + q * z12 + r * z13)
            let z02 = -(p * z12 + q * z22 + r * z23)
            let z03 = -(p * z13 + q * z23 + r * z33)
            let z00 = factors[4 * i] - p * z01 - q * z02 - r * z03
            diagonal[i] <- z00 * b[4 * i] + z01 * b[4 * i + 1] + z02 * b[4 * i + 2] + z03 * b[4 * i + 3]
            diagonal[i + 1] <- diagonal[i + 1] + z01 * b[4 * i + 1]
            diagonal[i + 2] <- diagonal[i + 2] + z02 * b[4 * i + 2]
            diagonal[i + 3] <- diagonal[i + 3] + z03 * b[4 * i + 3]
            z33 <- z22
            z23 <- z12
            z22 <- z11
            z13 <- z02
            z12 <- z01
            z11 <- z00

        Array.sub diagonal 0 (b.Length / 4)
