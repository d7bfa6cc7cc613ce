using System.Text;

namespace WaveletIca.Toolkit.Formats;

/// <summary>What the words of a column's name suggest that it holds. <see cref="ColumnRules"/> decides.</summary>
internal sealed class ColumnName
{
    private static readonly HashSet<string> Triggers = Set(
        "status trigger triggers trig dtrig trg sti stim marker markers event events");

    private static readonly HashSet<string> BesideTrigger = Set("channel dig digital code codes id value");

    private static readonly HashSet<string> Labels = Set(
        "class label labels target category condition trial epoch subject session stage activity gesture");

    private static readonly HashSet<string> Codes = Set(
        "stimulus mark mrk ttl sync digital dig di dio din button key annotation state phase block run code id flag");

    private static readonly HashSet<string> Housekeeping = Set(
        "battery batt battv vbat vbatt vcc vdd cq eq hsi quality impedance rssi interpolated checksum crc counter "
        + "packet seq nseq validation headbandon");

    private static readonly HashSet<string> Motion = Set(
        "acc accl accel accelerometer acceleration gyr gyro gyroscope magnetometer compass imu mems mot motion quat "
        + "quaternion orientation roll pitch yaw");

    /// <summary>These mean motion only before an axis: "ax", "Mag_Y".</summary>
    private static readonly HashSet<string> BeforeAxis = Set("a g m mag magn rot");

    private static readonly HashSet<string> BesideMotion = Set(
        "x y z w q qw qx qy qz wx wy wz vx vy vz euler angle heading gravity velocity speed position latitude lat "
        + "longitude lon altitude alt pressure baro humidity");

    private static readonly HashSet<string> OtherSensors = Set(
        "ppg pleth optics spo sao pulse hr bpm resp respiration gsr eda temp temperature light lux photo photodiode");

    private static readonly HashSet<string> Derived = Set(
        "delta theta alpha beta gamma pow attention meditation mellow concentration");

    private static readonly HashSet<string> Spectral = Set(
        "wavelength wavelengths wavenumber wavenumbers nm raman ppm mz frequency freq");

    private static readonly HashSet<string> Spare = Set("aux other analog misc");

    private static readonly HashSet<string> Potentials = Set("eeg exg emg ecg ekg eog ecog seeg lfp electrode lead");

    /// <summary>Names of the 10-20 system and of ECG leads that seldom mean anything else, unlike T1 or P2.</summary>
    private static readonly HashSet<string> Sites = Set(
        "fpz afz fz fcz cz cpz pz poz oz f3 f4 f7 f8 c3 c4 t5 t6 t7 t8 p3 p4 p7 p8 o1 o2 ii iii avr avl avf");

    private static readonly HashSet<string> BeforeSiteNumber = Set("fp af fc cp tp po ch chan channel");

    /// <summary>Runs of letters and runs of digits, in order.</summary>
    private readonly string[] parts;

    public ColumnName(string name)
    {
        var spaced = new StringBuilder();
        for (var i = 0; i < name.Length; i++)
        {
            var (c, before) = (name[i], i > 0 ? name[i - 1] : ' ');
            var begins = char.IsDigit(c) != char.IsDigit(before) || (char.IsUpper(c) && char.IsLower(before));
            spaced.Append(begins ? " " : "").Append(char.IsLetterOrDigit(c) ? char.ToLowerInvariant(c) : ' ');
        }

        parts = spaced.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Words = Array.FindAll(parts, part => !char.IsDigit(part[0]));
    }

    /// <summary>In lower case and without numbers: "EEG.RawCq2" has "eeg", "raw" and "cq".</summary>
    public string[] Words { get; }

    /// <summary>"Status", "STI 014", "Event marker", "DIG DTRIG": nothing in it could mean a signal.</summary>
    public bool IsTrigger =>
        Has(Triggers) && Words[0] != "channel" && Words.All(w => Triggers.Contains(w) || BesideTrigger.Contains(w));

    /// <summary>"class", "Subject ID".</summary>
    public bool IsLabel => Has(Labels) && Words.All(word => Labels.Contains(word) || BesideTrigger.Contains(word));

    /// <summary>"eye state", "StimulusCode", "TTL in": codes perhaps, if the values agree.</summary>
    public bool HintsAtCodes => Has(Triggers) || Has(Labels) || Has(Codes);

    public bool IsHousekeeping => Has(Housekeeping);

    public bool IsMotion =>
        Has(Motion) || Words.Concat(Pairs(Words)).Any(word =>
            word is [.. var stem, 'x' or 'y' or 'z'] && (Motion.Contains(stem) || BeforeAxis.Contains(stem)));

    /// <summary>"X", with nothing to say of what.</summary>
    public bool IsAxis => parts is ["x" or "y" or "z"];

    /// <summary>"Wavelength (nm)", "Raman shift": what stands for time where each column is a spectrum.</summary>
    public bool IsSpectral => Has(Spectral);

    /// <summary>"x", "Altitude": what a logger of motion records too.</summary>
    public bool GoesWithMotion => Has(BesideMotion);

    /// <summary>"PPG_Red", "SpO2", "Temp", or an input such as "AUX_RIGHT" that does not say what it was for.</summary>
    public bool IsOtherSensor => (Has(OtherSensors) || Has(Spare) || parts is ["sp" or "sa", "o", "2", ..])
        && !Has(Potentials);

    /// <summary>"Alpha_TP9", "POW.AF3.Theta".</summary>
    public bool IsDerived => Has(Derived);

    public bool IsElectrode =>
        Has(Potentials) || Has(Sites) || Pairs(parts).Any(Sites.Contains)
        || parts.Zip(parts.Skip(1)).Any(pair => BeforeSiteNumber.Contains(pair.First) && char.IsDigit(pair.Second[0]));

    private static HashSet<string> Set(string words) => [.. words.Split(' ')];

    private static IEnumerable<string> Pairs(string[] items) => items.Zip(items.Skip(1), string.Concat);

    private bool Has(HashSet<string> vocabulary) =>
        Words.Any(vocabulary.Contains) || vocabulary.Contains(string.Concat(Words));
}
