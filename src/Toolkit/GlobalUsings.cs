global using WaveletIca.Toolkit.Formats;
global using WaveletIca.Toolkit.IO;
global using WaveletIca.Toolkit.Recordings;
