namespace WaveletIca.Toolkit.Research.Reproduction;

/// <summary>The figures printed in Pascal Barbedor's "Independent Component Analysis by Wavelets".</summary>
internal static class Published
{
    public static Sensitivity[] Table1 { get; } =
    [
        new(
            Wavelet.D2,
            [0, 1.84e-7, 8.72e-5, 5.85e-4, 2.45e-3, 9.26e-3, 3.95e-2, 1.62e-1, 6.51e-1, 2.62, 10.5, 41.9, 168],
            [0, 1.02e-11, 1.99e-5, 2.94e-4, 2.85e-3, 1.10e-2, 3.87e-2, 1.62e-1, 6.61e-1, 2.62, 10.5, 41.9, 168]),
        new(
            Wavelet.D4,
            [
                2.50e-1, 2.39e-1, 1.98e-5, 1.27e-4, 6.35e-4, 2.35e-3, 9.88e-3,
                4.05e-2, 1.63e-1, 6.53e-1, 2.61, 10.4, 41.9,
            ],
            [
                2.50e-1, 5.22e-1, 2.09e-5, 1.59e-4, 7.14e-4, 2.82e-3, 1.05e-2,
                4.19e-2, 1.65e-1, 6.53e-1, 2.62, 10.5, 42.0,
            ]),
        new(
            Wavelet.D6,
            [
                3.04e-1, 3.04e-1, 2.15e-1, 1.32e-4, 6.41e-4, 2.95e-3, 1.23e-2,
                4.95e-2, 1.98e-1, 7.96e-1, 3.19, 12.7, 50.9,
            ],
            [
                3.04e-1, 3.05e-1, 6.66e-1, 1.88e-4, 7.17e-4, 3.35e-3, 1.26e-2,
                5.18e-2, 2.00e-1, 7.91e-1, 3.19, 12.8, 51.1,
            ]),
        new(
            Wavelet.D8,
            [9.66e-1, 9.66e-1, 9.14e-1, 4.46e-4, 2.20e-3, 9.32e-3, 3.88e-2, 1.57e-1, 6.28e-1, 2.53, 10.1, 40.5, 162],
            [9.66e-1, 1.97, 3.33, 4.09e-4, 2.14e-3, 1.04e-2, 3.83e-2, 1.60e-1, 6.30e-1, 2.52, 10.1, 40.6, 162]),
    ];

    public static Sensitivity[] Table2 { get; } =
    [
        new(
            Wavelet.D2,
            [0, 1.00e-4, 4.11e-3, 8.31e-2, 1.32, 21.0, 336],
            [0, 1.55e-7, 2.21e-3, 6.84e-2, 1.29, 21.0, 335]),
        new(
            Wavelet.D4,
            [6.25e-2, 6.24e-2, 2.83e-4, 5.03e-3, 8.18e-2, 1.30, 21.1],
            [6.25e-2, 3.04e-1, 3.31e-4, 4.53e-3, 8.24e-2, 1.33, 21.1]),
        new(
            Wavelet.D6,
            [9.26e-2, 9.27e-2, 8.84e-2, 7.25e-3, 1.22e-1, 1.93, 31.1],
            [9.26e-2, 9.29e-2, 8.25e-1, 7.44e-3, 1.17e-1, 1.95, 31.1]),
        new(
            Wavelet.D8,
            [9.34e-1, 9.34e-1, 9.37e-1, 7.51e-2, 1.24, 19.6, 313],
            [9.34e-1, 3.64, 11.1, 7.51e-2, 1.17, 19.6, 313]),
    ];

    public static Example[] Table3 { get; } =
    [
        new(
            new("uniform", 3, 30_000, 3, 10),
            [0.127722, 0.029765, 0.002600, 0.001939],
            [65.842, 15.784, 2.129, 0.288]),
        new(
            new("uniform", 3, 30_000, 5, 10),
            [0.321970, 0.321948, 0.321722, 0.321721],
            [65.842, 65.845, 65.999, 65.999]),
        new(
            new("uniform", 3, 10_000, 3, 10),
            [0.092920, 0.035336, 0.007458, 0.006345, 0.006122, 0.006008],
            [42.108, 14.428, 3.392, 1.684, 1.109, 0.675]),
        new(
            new("uniform", 4, 10_000, 2, 10),
            [0.025193, 0.010792, 0.003557, 0.001272, 0.001033, 0.000999],
            [22.170, 9.808, 4.672, 1.167, 0.502, 0.778]),
        new(
            new("exponential", 3, 30_000, 4, 10),
            [8.609670, 5.101633, 0.778619, 0.017585, 0.008027, 0.006306],
            [52.973, 48.744, 16.043, 3.691, 2.262, 1.542]),
        new(
            new("semicircle", 3, 10_000, 3, 10),
            [0.041392, 0.029563, 0.007775, 0.006055, 0.005387, 0.005355],
            [35.080, 22.189, 5.601, 3.058, 2.261, 1.541]),
    ];

    public static Average[] Table4 { get; } =
    [
        new(new("uniform", 2, 10_000, 3, 10), 53.193, 0.612, 5.09e-2, 1.04e-3, 1.7),
        new(new("exponential", 2, 10_000, 3, 10), 32.374, 0.583, 6.16e-2, 1.50e-4, 1.4),
        new(new("student", 2, 10_000, 3, 10), 2.078, 1.189, 5.34e-5, 1.88e-5, 0.1),
        new(new("semicircle", 2, 10_000, 3, 10), 51.401, 2.760, 2.22e-2, 1.65e-3, 1.8),
        new(new("pareto", 2, 10_000, 3, 10), 4.123, 0.934, 7.16e-4, 4.15e-6, 0.3),
        new(new("triangular", 2, 10_000, 3, 10), 46.033, 7.333, 4.12e-3, 1.09e-3, 1.6),
        new(new("normal", 2, 10_000, 3, 10), 45.610, 45.755, 7.48e-4, 4.08e-4, 1.4),
        new(new("cauchy", 2, 10_000, 3, 10), 1.085, 0.120, 2.61e-5, 5.96e-7, 0.1),
    ];

    public static Average[] Table5 { get; } =
    [
        new(new("uniform", 2, 250, 2, 10), 47.387, 38.919, 2.79e-2, 1.93e-2, 2.4),
        new(new("uniform", 2, 250, 2, 13), 47.387, 32.470, 2.79e-2, 1.70e-2, 2.2),
        new(new("uniform", 2, 250, 2, 16), 47.387, 17.915, 2.79e-2, 6.03e-3, 2.3),
        new(new("uniform", 2, 250, 2, 19), 47.387, 19.049, 2.79e-2, 5.98e-3, 2.6),
        new(new("uniform", 2, 500, 2, 10), 51.097, 20.700, 2.46e-2, 1.06e-2, 2.1),
        new(new("uniform", 2, 500, 2, 13), 51.097, 6.644, 2.46e-2, 3.98e-3, 2.2),
        new(new("uniform", 2, 500, 2, 16), 51.097, 21.063, 2.46e-2, 1.09e-2, 2.1),
        new(new("uniform", 2, 500, 2, 19), 51.097, 14.734, 2.46e-2, 8.39e-3, 2.4),
        new(new("uniform", 2, 1000, 2, 10), 41.064, 3.533, 1.67e-2, 1.86e-3, 2.3),
        new(new("uniform", 2, 1000, 2, 13), 41.064, 3.071, 1.67e-2, 1.90e-3, 2.1),
        new(new("uniform", 2, 1000, 2, 16), 41.064, 3.518, 1.67e-2, 1.94e-3, 1.9),
        new(new("uniform", 3, 1000, 2, 16), 49.607, 15.082, 4.05e-2, 1.27e-2, 4.8),
        new(new("uniform", 3, 5000, 2, 10), 49.575, 5.405, 3.90e-2, 3.99e-3, 4.5),
        new(new("uniform", 3, 5000, 2, 16), 49.575, 1.668, 3.90e-2, 9.60e-4, 4.7),
        new(new("uniform", 4, 5000, 2, 10), 43.004, 17.036, 5.61e-2, 1.90e-2, 4.4),
        new(new("uniform", 5, 5000, 2, 10), 38.400, 29.679, 8.00e-2, 5.59e-2, 4.1),
        new(new("uniform", 5, 5000, 2, 16), 38.400, 4.233, 7.98e-2, 7.00e-3, 5.0),
        new(new("uniform", 6, 5000, 2, 16), 42.529, 10.841, 1.14e-1, 2.78e-2, 4.9),
        new(new("uniform", 7, 5000, 2, 16), 41.128, 15.761, 1.88e-1, 5.73e-2, 5.0),
        new(new("uniform", 8, 5000, 2, 16), 39.883, 14.137, 2.86e-1, 7.43e-2, 5.0),
    ];

    /// <summary>The contrast at each level from 0, of an independent sample and of the same slightly turned.</summary>
    internal sealed record Sensitivity(Wavelet Wavelet, double[] Independent, double[] Mixed);

    /// <summary>A descent with D4 on sources of one law.</summary>
    internal sealed record Setting(string Law, int Sources, int Samples, int Level, int Precision);

    /// <summary>One descent, by iteration.</summary>
    internal sealed record Example(Setting Setting, double[] Contrasts, double[] Errors);

    /// <summary>Means over many descents.</summary>
    internal sealed record Average(
        Setting Setting,
        double StartError,
        double EndError,
        double StartContrast,
        double EndContrast,
        double Iterations);
}
