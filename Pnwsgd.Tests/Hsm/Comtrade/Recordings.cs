using System.Text;
using Pnwsgd.Core.Diagnostics;
using Pnwsgd.Core.Hsm.Comtrade;

namespace Pnwsgd.Tests.Hsm.Comtrade;

/// <summary>A recording of two samples, for tests to bend.</summary>
internal static class Recordings
{
    public const string Cfg =
        "S,D,1999\n2,1A,1D\n1,Ia,A,,A,0.5,1,0,-32767,32767,1,1,S\n1,Trip,,,0\n50\n1\n1000,2\n"
        + "01/02/2026,10:00:00.000000\n01/02/2026,10:00:00.001000\nASCII\n1\n";

    public const string Cfg1991 =
        "S,D\n2,1A,1D\n1,Ia,A,,A,0.5,1,0,-32767,32767\n2,Trip,0\n50\n1\n1000,2\n02/01/26,10:00:00.000000\n02/01/26,10:00:00.001000\nASCII\n";
    public const string Dat = "1,0,10,0\n2,1000,-20,1\n";

    public static readonly string Cfg2013 = Cfg.Swap("1999", "2013") + "+9h30,+9h30\n0,0\n";

    public static string CfgOf(int revision) =>
        revision == 1991 ? Cfg1991
        : revision == 1999 ? Cfg
        : Cfg2013;

    /// <summary>Fails where a plain replacement would leave a test testing nothing.</summary>
    public static string Swap(this string text, string old, string replacement) =>
        text.Contains(old, StringComparison.Ordinal)
            ? text.Replace(old, replacement, StringComparison.Ordinal)
            : throw new ArgumentException($"There is no {old}.");

    public static byte[] Bytes(this string text) => Encoding.UTF8.GetBytes(text);

    public static (ComtradeRecording Recording, List<string> Warnings) Read(string cfg, string dat = Dat) => Read(cfg.Bytes(), dat.Bytes());

    public static (ComtradeRecording Recording, List<string> Warnings) Read(byte[] cfg, byte[] dat)
    {
        var log = new DiagnosticLog();
        return (ComtradeRecording.Read(new ComtradeFiles(null, cfg, dat), log), [.. log.ToList().Select(warning => warning.Message)]);
    }

    public static double[] Values(this ComtradeRecording recording) => [.. recording.Samples().Select(sample => sample.Analog[0])];

    public static byte[] Binary(string format, params (uint Timestamp, double Value)[] samples) =>
        [
            .. samples.SelectMany(
                IEnumerable<byte> (sample, i) =>
                    [
                        .. BitConverter.GetBytes(i + 1),
                        .. BitConverter.GetBytes(sample.Timestamp),
                        .. format switch
                        {
                            "BINARY" => BitConverter.GetBytes((short)sample.Value),
                            "BINARY32" => BitConverter.GetBytes((int)sample.Value),
                            _ => BitConverter.GetBytes((float)sample.Value),
                        },
                        (byte)(i % 2),
                        0,
                    ]
            ),
        ];

    /// <summary>The code and the message.</summary>
    public static string Refusal(Action read)
    {
        var refusal = Assert.Throws<RefusalException>(() => read());
        return $"{refusal.Code.Name}: {refusal.Message}";
    }
}
