using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;

namespace Pnwsgd.Tests.Support;

/// <summary>A process that a test has started.</summary>
internal sealed class Child : IDisposable
{
    private readonly Process _process;
    private readonly StringBuilder _output = new();
    private readonly StringBuilder _error = new();

    public Child(
        string program,
        IEnumerable<string> arguments,
        IReadOnlyDictionary<string, string> environment = null,
        string input = "",
        string folder = null
    )
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            RedirectStandardInput = true,
            WorkingDirectory = folder,
        };
        start.Environment["DOTNET_ROOT"] = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../.."));
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        foreach (var (name, value) in environment ?? new Dictionary<string, string>())
        {
            start.Environment[name] = value;
        }

        _process = Process.Start(start);
        _process.OutputDataReceived += (_, line) => Append(_output, line.Data);
        _process.ErrorDataReceived += (_, line) => Append(_error, line.Data);
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
        _process.StandardInput.Write(input);
        _process.StandardInput.Close();
    }

    public static string Pnwsgd => Path.Combine(AppContext.BaseDirectory, "pnwsgd");

    public int Id => _process.Id;

    public bool HasExited => _process.HasExited;

    public string Log => Read(_error);

    public long PeakBytes =>
        1024
        * long.Parse(
            File.ReadLines($"/proc/{Id}/status").Single(line => line.StartsWith("VmHWM", StringComparison.Ordinal))[6..^2],
            CultureInfo.InvariantCulture
        );

    public static Outcome Run(string program, params string[] arguments)
    {
        using var child = new Child(program, arguments);
        return child.Finish();
    }

    public static void Signal(string signal, int processId) =>
        Run("sh", "-c", "kill -s \"$0\" \"$1\"", signal, processId.ToString(CultureInfo.InvariantCulture));

    /// <summary>The processes that this one has started.</summary>
    public int[] Children()
    {
        try
        {
            return
            [
                .. Directory
                    .GetDirectories($"/proc/{Id}/task")
                    .SelectMany(task => File.ReadAllText($"{task}/children").Split(' ', StringSplitOptions.RemoveEmptyEntries))
                    .Select(id => int.Parse(id, CultureInfo.InvariantCulture)),
            ];
        }
        catch (IOException)
        {
            return [];
        }
    }

    public void WaitFor(string logText) => Until(() => Log.Contains(logText, StringComparison.Ordinal), logText);

    public void Until(
        Func<bool> condition,
        [System.Runtime.CompilerServices.CallerArgumentExpression(nameof(condition))] string what = ""
    ) => Wait.Until(condition, () => Log, what);

    public Outcome Finish()
    {
        Assert.That(_process.WaitForExit(Wait.Patience), $"The process did not end.\n{Log}");
        _process.WaitForExit();
        return new Outcome(_process.ExitCode, Read(_output), Log);
    }

    public Outcome Terminate()
    {
        Signal("TERM", Id);
        return Finish();
    }

    /// <summary>SIGKILL, for it and all that it has started.</summary>
    public void Kill()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }

    private static void Append(StringBuilder text, string line)
    {
        lock (text)
        {
            text.Append(line).Append(line is null ? "" : "\n");
        }
    }

    private static string Read(StringBuilder text)
    {
        lock (text)
        {
            return text.ToString();
        }
    }
}
