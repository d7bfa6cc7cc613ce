namespace WaveletIca.Toolkit;

/// <summary>A place in the head frame, in metres from the point between the ears.</summary>
/// <param name="X">Towards the right ear.</param>
/// <param name="Y">Towards the nose.</param>
/// <param name="Z">Upwards.</param>
public readonly record struct SensorPosition(double X, double Y, double Z)
{
    internal double Radius => Math.Sqrt((X * X) + (Y * Y) + (Z * Z));

    internal SensorPosition Scaled(double factor) => new(X * factor, Y * factor, Z * factor);
}
