using System.Diagnostics;
using System.Globalization;

namespace Pnwsgd.Benchmarks;

internal static class Shell
{
    /// <summary>Runs a whole process, which must succeed.</summary>
    public static Timing Run(string program, params string[] arguments)
    {
        var memory = Path.GetTempFileName();
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo("/usr/bin/time", ["-f", "%M", "-o", memory, program, .. arguments])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        var error = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        var (seconds, kibibytes) = (clock.Elapsed.TotalSeconds, File.ReadLines(memory).Last());
        File.Delete(memory);
        return process.ExitCode == 0
            ? new Timing(seconds, double.Parse(kibibytes, CultureInfo.InvariantCulture) * 1024 / 1e6, output)
            : throw new InvalidOperationException($"{program} {string.Join(' ', arguments)} failed: {output}{error.Result}");
    }
}

internal sealed record Timing(double Seconds, double Megabytes = 0, string Output = "")
{
    public override string ToString() => $"{Seconds:0.00} s";
}
