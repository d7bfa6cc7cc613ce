// Finds the mains hum in three sensors and takes it out.
// Run with: dotnet run -c Release --project samples/CSharp
using WaveletIca;

// Three sources that no sensor sees alone: a sawtooth, spiky noise and the hum.
const int rows = 5000;
double[,] mixing = { { 1.0, 0.6, 0.9 }, { 0.4, 1.0, -0.7 }, { -0.8, 0.3, 0.5 } };
var random = new Random(1);
var recorded = new double[rows, 3];
var withoutHum = new double[rows, 3];
for (var row = 0; row < rows; row++)
{
    var sawtooth = (row % 137 / 68.0) - 1;
    var noise = 0.3 * Math.Log(random.NextDouble() / random.NextDouble());
    var hum = Math.Sin(2 * Math.PI * 50 * row / 997);
    for (var channel = 0; channel < 3; channel++)
    {
        withoutHum[row, channel] = (mixing[channel, 0] * sawtooth) + (mixing[channel, 1] * noise);
        recorded[row, channel] = withoutHum[row, channel] + (mixing[channel, 2] * hum);
    }
}

IcaModel model = Ica.Fit(recorded);
Console.WriteLine($"Converged: {model.Converged}, after {model.Iterations} iterations.");

// Sources have unit variance, so the lightest tails, those of a sine, give the least fourth moment.
double[,] sources = model.Transform(recorded);
int humComponent = Enumerable.Range(0, model.ComponentCount).MinBy(k => Mean(row => Math.Pow(sources[row, k], 4)));
Console.WriteLine($"The hum is component {humComponent}: {model.ExplainedVariance[humComponent]:P0} of the variance.");

// A saved model can clean later recordings from the same sensors.
string path = Path.GetTempFileName();
model.Save(path);
double[,] cleaned = IcaModel.Load(path).Remove(recorded, [humComponent]);
File.Delete(path);

double left = HumIn(cleaned) / HumIn(recorded);
Console.WriteLine($"Hum left in the first sensor: {left:P1}.");
return left < 0.05 ? 0 : 1;

double HumIn(double[,] channels) => Math.Sqrt(Mean(row => Math.Pow(channels[row, 0] - withoutHum[row, 0], 2)));

static double Mean(Func<int, double> valueAt) => Enumerable.Range(0, rows).Average(valueAt);
