using System.Globalization;
using WaveletIca.Integration.Recordings;
using static System.FormattableString;

namespace WaveletIca.Integration.Devices;

/// <summary>A table, with the channels that are to be fitted, their rate, and their unit where it is stated.</summary>
internal sealed record DeviceTable(string Text, string Fitted, double? Rate = null, char Separator = ',')
{
    public string? Unit { get; init; }
}

/// <summary>Made-up signals, laid out as headsets, oscilloscopes and loggers lay theirs out.</summary>
internal static class DeviceTables
{
    public const int Length = 1500;

    private const string Headset =
        "COUNTER INTERPOLATED AF3 T7 T8 AF4 RAW_CQ GYROX GYROY CQ_AF3 CQ_T7 CQ_T8 CQ_AF4";

    private const string Unnamed = "ch1|ch2|ch3|ch4";

    private static readonly double[][] Signals = Data.Mix(Data.Laplace(4, Length, 11));
    private static readonly double[][] Noise = Data.Gaussian(6, Length, 12);
    private static readonly DateTime Start = new(2024, 3, 1, 9, 0, 0);

    public static Dictionary<string, DeviceTable> All { get; } = new()
    {
        ["a wrapping counter, and epoch times in bursts"] = new(
            Lines(t => $"{t % 256}, {S(t, ", ")}, {Arrival(t)}"), "ch2|ch3|ch4|ch5", 250),
        ["epoch seconds first, and a counter in twos last"] = new(
            Lines(t => $"{Arrival(t) / 1000.0:F3}\t{S(t, "\t")}\t{2 * t % 200}"), "ch2|ch3|ch4|ch5", 250, '\t'),
        ["a counter that repeats and loses packets"] = new(
            Lines(t => $"{S(t)},{((t / 2) + (t / 97)) % 100}"), Unnamed),
        ["a counter that counts down"] = new(Lines(t => $"{S(t)},{127 - (t % 128)}"), Unnamed),
        ["a jittery tick that wraps"] = new(Lines(t => $"{S(t)},{((4 * t) + Level(0, t, 0, 1)) % 1024}"), Unnamed),
        ["a fraction of a second that wraps"] = new(Lines(t => $"{S(t)},{t % 250 / 250.0}"), Unnamed),
        ["times stamped as each packet is unpacked"] = new(
            Lines(t => $"{S(t)},{1.6e9 + (t / 30 * 0.12) + (t % 30 * 1e-5):F6}"), Unnamed, 250),
        ["a class"] = new(Lines(t => $"{S(t)},{t / 430 % 2}", "F7,F8,O1,O2,class"), "F7|F8|O1|O2"),
        ["a class with no telling name"] = new(
            Lines(t => $"{(t / 210 % 3) + 1};{S(t, ";")}", "y;a;b;c;d"), "a|b|c|d", null, ';'),
        ["shuffled classes"] = new(Lines(t => $"{S(t)},{Level(0, t, 0, 3)}"), Unnamed),
        ["a class of minus and plus one"] = new(
            Lines(t => $"{S(t)},{(t / 430 % 2 * 2) - 1}", "a,b,c,d,y"), "a|b|c|d"),
        ["attributes above the data"] = new(
            Lines(t => $"{S(t)},{t / 430 % 2}", "@RELATION eyes", "@ATTRIBUTE F7 NUMERIC", "@ATTRIBUTE F8 NUMERIC",
                "@attribute 'O 1' real", "@ATTRIBUTE O2 NUMERIC", "@ATTRIBUTE eyeDetection {0,1}", "", "@DATA"),
            "F7|F8|O 1|O2"),
        ["a sync line in volts"] = new(
            Lines(t => $"{S(t)},{(t % 300 < 20 ? 3.3 : 0)}", "a,b,c,d,photodiode"), "a|b|c|d"),
        ["motion and a battery"] = new(
            Lines(t => $"{S(t)},{Motion(t / 10)},{Noise[3][t / 10]:F3},{87 - (t / 700)}",
                "EXG Channel 0,EXG Channel 1,EXG Channel 2,EXG Channel 3,Accel Channel 0,Accel Channel 1,"
                + "Accel Channel 2,Gyro X,Battery"),
            "EXG Channel 0|EXG Channel 1|EXG Channel 2|EXG Channel 3"),
        ["motion at the full rate, before the electrodes"] = new(
            Lines(t => $"{Motion(t)},{S(t)},{t + 900},1", "ax,ay,az,Fp1,Fp2,P3,P4,Counter,Validation Indicator"),
            "Fp1|Fp2|P3|P4"),
        ["motion beside signals of any name"] = new(
            Lines(t => $"{S(t)},{Motion(t)}", "A1,A2,A3,A4,GyroX,GyroY,GyroZ"), "A1|A2|A3|A4"),
        ["motion alone, at two paces"] = new(
            Lines(t => $"{S(t, ",", 3)},{Motion(t / 4)}", "x,y,z,MagX,MagY,MagZ"), "x|y|z|MagX|MagY|MagZ"),
        ["motion alone"] = new(
            Lines(t => $"{t * 10},{S(t)},{90 - (t / 600)}", "time_ms,acc_x,acc_y,acc_z,gyro_x,battery"),
            "acc_x|acc_y|acc_z|gyro_x", 100),
        ["unnamed motion on every tenth row"] = new(
            Lines(t => $"{S(t, ", ")}, {(t % 10 == 0 ? Motion(t) : "0.000,0.000,0.000")}"), Unnamed),
        ["unnamed motion held between updates"] = new(Lines(t => $"{S(t)},{Motion(t / 5)}"), Unnamed),
        ["motion left empty between updates"] = new(
            Lines(t => $"{S(t)},{(t % 4 == 0 ? Motion(t) : ",,")}", "a,b,c,d,q0,q1,q2"), "a|b|c|d"),
        ["event rows"] = new(
            Lines(t => $"{(t % 270 == 100 ? $"{Stamp(t, 256)},,,,,/headband/blink\n" : "")}{Stamp(t, 256)},{S(t)}",
                "TimeStamp,RAW_TP9,RAW_AF7,RAW_AF8,RAW_TP10,Elements"),
            "RAW_TP9|RAW_AF7|RAW_AF8|RAW_TP10", 256),
        ["event rows at the start and the end"] = new(
            Lines(t => $"{t / 50.0};{S(t, ";")};", "t;a;b;c;d;what", "0;;;;;started") + "30;;;;;stopped\n",
            "a|b|c|d", 50, ';'),
        ["messages between the rows"] = new(
            Lines(t => $"{(t % 400 == 7 ? $"{t * 10},button pressed\n" : "")}{t * 10},{S(t)}", "ms,a,b,c,d"),
            "a|b|c|d", 100),
        ["an optional comment"] = new(
            Lines(t => $"{t / 1000.0:F4}\t{S(t, "\t", 3)}{(t is 40 or 1200 ? "\tvalve opened" : "")}",
                "Channels\t3", "***End_of_Header***", "X_Value\tFront\tMiddle\tRear\tComment"),
            "Front|Middle|Rear", 1000, '\t'),
        ["an optional column with any name, first filled late"] = new(
            Lines(t => $"{S(t)}{(t == 1400 ? ",door" : "")}", "a,b,c,d,Bemerkung"), "a|b|c|d"),
        ["an optional column of codes"] = new(
            Lines(t => $"{S(t)}{(t % 400 == 70 ? ",7" : "")}", "a,b,c,d,key"), "a|b|c|d"),
        ["extras on every tenth row"] = new(
            Lines(t => $"{S(t)}{(t % 10 == 4 ? $",{Level(0, t, -900, 900)},{t},-5" : "")}"), Unnamed),
        ["extras at uneven intervals, between tabs"] = new(
            Lines(t => $"{S(t, "\t")}{(Noise[0][t] > 1.5 ? "\t12\t0.5" : "")}", "a\tb\tc\td"), "a|b|c|d", null, '\t'),
        ["extras on most rows"] = new(
            Lines(t => $"{S(t)}{string.Concat(Enumerable.Repeat(",0.5", t % 3))}", "a,b,c,d"), "a|b|c|d"),
        ["a cut last line"] = new(Lines(t => $"{S(t)}", "a,b,c,d") + "1.25,-3", "a|b|c|d"),
        ["a last line cut inside its last number"] =
            new(Lines(t => $"{S(t)}", "a,b,c,d") + "1.25,2.50,3.75,4", "a|b|c|d"),
        ["a last line cut inside its date"] = new(
            Lines(t => $"{Stamp(t, 100)},{S(t)}", "when,a,b,c,d") + "2024-03-0", "a|b|c|d", 100),
        ["zeros where the power failed"] = new(
            Lines(t => $"{S(t)}", "a,b,c,d") + "1.25,-" + new string('\0', 300), "a|b|c|d"),
        ["numbered names above units"] = new(
            Lines(t => $"{(t - 700) * 2e-6:+0.000000E+00;-0.000000E+00},{S(t, ",", 2)}", "x-axis,1,2",
                "second,Volt,Volt"),
            "1|2", 500_000)
        { Unit = "Volt" },
        ["units in brackets above a blank line"] = new(
            Lines(t => $"{t * 0.02:F4},{S(t, ",", 2)}", "Time,Channel A,Channel B", "(ms),(mV),(mV)", ""),
            "Channel A|Channel B", 50_000)
        { Unit = "mV" },
        ["an increment beside the units"] = new(
            Lines(t => $"{t},{S(t, ",", 2)},", "X,CH1,CH2,Start,Increment,", "Sequence,Volt,Volt,-6.0e-03,2.0e-06"),
            "CH1|CH2", 500_000),
        ["an oscilloscope's settings"] = new(
            Lines(t => $"{t * 4e-7:E6},{S(t, ",", 2)}", "Model,X100", "Sample Interval,4e-07,", "Record Length,1500,",
                "Probe Attenuation,10,10", "Vertical Units,V,V", "Vertical Scale,0.5,0.5", ",,", "TIME,CH1,CH2"),
            "CH1|CH2", 2_500_000)
        { Unit = "V" },
        ["the interval as a unit"] = new(
            Lines(t => $"{t},{S(t, ",", 2)}", "'sample interval','I','II'", "'0.004 sec','mV','mV'"), "I|II", 250)
        { Unit = "mV" },
        ["elapsed times in apostrophes"] = new(
            Lines(t => $"'{TimeSpan.FromMilliseconds(8 * t):m\\:ss\\.fff}',{S(t, ",", 2)}",
                "'Elapsed time','MLII','V5'",
                "'hh:mm:ss.mmm','mV','mV'"),
            "MLII|V5", 125)
        { Unit = "mV" },
        ["a rate in a comment"] = new(
            Lines(t => $"{S(t)}", "%Number of channels = 4", "%Sample Rate = 250 Hz", "C3,C4,O1,O2"), "C3|C4|O1|O2",
            250),
        ["a rate in a sentence"] = new(Lines(t => $"{S(t)}", "# Recorded at 10:30, digitised at 256 Hz"), Unnamed, 256),
        ["a rate before its words"] = new(Lines(t => $"{S(t)}", "# 512 samples per second"), Unnamed, 512),
        ["counts of samples under the names"] = new(
            Lines(t => $"{t * 2}\t{S(t, "\t", 3)}", "x.acq", "2 msec/sample", "msec\tCH1\tCH2\tCH3",
                "\t1500\t1500\t1500"),
            "CH1|CH2|CH3", 500, '\t'),
        ["labels as a setting"] = new(
            Lines(t => $"{S(t, "\t", 2)}", "# Sampling Rate (Hz):= 1000.00", "# Labels:= ECG\tEMG"), "ECG|EMG", 1000,
            '\t'),
        ["a rate in kilohertz"] = new(Lines(t => $"{S(t, " ")}", "# fs: 2.5 kHz, heart rate: 60"), Unnamed, 2500, ' '),
        ["an interval and titles as settings"] = new(
            Lines(t => $"{S(t, "\t")}", "Interval=\t0.5 ms", "Range=\t10 V", "a\tb\tc\td"), "a|b|c|d", 2000, '\t'),
        ["settings in JSON"] = new(
            Lines(t => $"{t % 16}\t{(t % 400 < 9 ? 1 : 0)}\t{t / 500 % 2}\t{S(t, "\t", 2)}\t", "# Text File Format",
                "# {\"07\": {\"sampling rate\": 1000, \"label\": [\"A1\", \"A2\"], "
                + "\"column\": [\"nSeq\", \"I1\", \"O1\", \"A1\", \"A2\"]}}", "# EndOfHeader"),
            "A1|A2", 1000, '\t'),
        ["a logger's four lines"] = new(
            Lines(t => $"\"{Start.AddSeconds(10 * t):yyyy-MM-dd HH:mm:ss}\",{t + 52},{S(t, ",", 3)}",
                "\"TOA5\",\"Field\",\"L1000\",\"1234\",\"Std.32\",\"CPU:x\",\"5678\",\"Table1\"",
                "\"TIMESTAMP\",\"RECORD\",\"North\",\"South\",\"East\"", "\"TS\",\"RN\",\"mV\",\"mV\",\"mV\"",
                "\"\",\"\",\"Avg\",\"Avg\",\"Avg\""),
            "North|South|East", 0.1)
        { Unit = "mV" },
        ["a logger's four lines, with no unit for the last column"] = new(
            Lines(t => $"{t},{S(t)}", "TOA5,Field,L1000", "RECORD,North,South,East,Ratio", "RN,mV,mV,mV,",
                ",Avg,Avg,Avg,Avg"),
            "North|South|East|Ratio")
        { Unit = "mV" },
        ["no unit for a trigger at the end"] = new(
            Lines(t => $"{t / 100.0},{S(t, ",", 2)},{t / 400 % 2}", "time,a,b,Trigger", "s,uV,uV,"), "a|b", 100)
        { Unit = "uV" },
        ["a rate in samples a second"] = new(Lines(t => $"{S(t)}", "# Data rate: 2000 S/s"), Unnamed, 2000),
        ["spectra in columns, by falling wavenumbers"] = new(
            Lines(t => $"{4000 - (1.928 * t):F3},{S(t)}"), "ch2|ch3|ch4|ch5"),
        ["spectra in columns, by uneven wavelengths"] = new(
            Lines(t => $"{340 + (0.4 * t) - (1e-4 * t * t):F3},{S(t)}", "Wavelength (nm),a,b,c,d"), "a|b|c|d"),
        ["a headset's bookkeeping"] = new(Lines(HeadsetRow, Headset.Replace(' ', ',')), "AF3|T7|T8|AF4"),
        ["names in a title line"] = new(
            Lines(HeadsetRow,
                $"title:rest, recorded:01.03.24 09.00.00, sampling:128, labels:{Headset}, chan:13, units:uV"),
            "AF3|T7|T8|AF4", 128)
        { Unit = "uV" },
        ["names in a title line, in another order"] = new(
            Lines(t => $"{S(t, ";")}", "channels=Fz Cz Pz Oz; rate=500; subject=7"), "Fz|Cz|Pz|Oz", 500, ';'),
        ["a board's whole export"] = new(
            Lines(t => $"{t % 256}.0, {S(t, ", ")}, {Motion(t / 10)}, 192.0, {Level(1, t, 0, 255)}.0, 0.0, {Clocks(t)}",
                "%Raw EEG Data", "%Sample Rate = 250 Hz",
                "Sample Index, EXG Channel 0, EXG Channel 1, EXG Channel 2, EXG Channel 3, Accel Channel 0, "
                + "Accel Channel 1, Accel Channel 2, Other, Other, Analog Channel 0, Timestamp, Other, "
                + "Timestamp (Formatted)"),
            "EXG Channel 0|EXG Channel 1|EXG Channel 2|EXG Channel 3", 250),
        ["band powers and a spare input"] = new(
            Lines(t => $"{Noise[0][t]:F3},{Noise[1][t]:F3},{S(t)},{Noise[2][t]:F3},1,{Level(3, t / 200, 1, 4)}",
                "Delta_TP9,Alpha_TP9,TP9,AF7,AF8,TP10,Right AUX,HeadBandOn,HSI_TP9"),
            "TP9|AF7|AF8|TP10"),
    };

    private static string Lines(Func<int, FormattableString> row, params string[] above) =>
        string.Concat(
            above.Concat(Enumerable.Range(0, Length).Select(t => Invariant(row(t)))).Select(line => line + "\n"));

    /// <summary>The signals' cells in a row.</summary>
    private static string S(int t, string separator = ",", int count = 4) =>
        string.Join(separator, Signals.Take(count).Select(signal => Invariant($"{10 * signal[t]:F2}")));

    private static string Motion(int t) =>
        Invariant($"{0.1 + (Noise[0][t] / 30):F3},{0.4 + (Noise[1][t] / 30):F3},{0.9 + (Noise[2][t] / 30):F3}");

    private static int Level(int column, int t, int least, int most) =>
        least + (int)(Math.Abs(Noise[column][t]) * 1e6 % (most - least + 1));

    /// <summary>Epoch milliseconds at 250 Hz, for rows that arrive six at a time.</summary>
    private static long Arrival(int t) => 1_600_000_000_000 + (t / 6 * 24) + Level(5, t / 6, 0, 8);

    private static string Stamp(int t, double rate) =>
        Start.AddSeconds(t / rate).ToString("yyyy-MM-dd HH:mm:ss.fff", CultureInfo.InvariantCulture);

    private static string Clocks(int t) =>
        Invariant($"{Arrival(t) / 1000.0:0.000000000000E0}, 0.0, {Stamp(t / 6 * 6, 250)}");

    private static FormattableString HeadsetRow(int t) =>
        $"{t % 129},{(t % 311 == 5 ? 1 : 0)},{S(t)},{Level(0, t, 400, 900)},{Turns(t)},{Qualities(t / 250)}";

    private static string Turns(int t) => $"{Level(1, t, 1690, 1710)},{Level(2, t, 1690, 1710)}";

    private static string Qualities(int t) => string.Join(',', Enumerable.Range(0, 4).Select(k => Level(k, t, 1, 4)));
}
