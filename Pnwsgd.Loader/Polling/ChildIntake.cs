using System.ComponentModel;
using System.Diagnostics;
using Pnwsgd.Loader.Commands;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Polling;

/// <summary>
/// Has a child process take an upload that the worker keeps dying with. The worker cannot know whether the file
/// killed it or somebody else did, but it can see how its child ends.
/// </summary>
internal static class ChildIntake
{
    public const string CommandName = "take-upload";

    // Memory that runs away must end as the child's own crash, before the kernel ends it with a signal like anyone's.
    private const string HeapLimitPercent = "0x32";

    /// <summary>Null if the child gave every file its verdict, and a refusal if it crashed.</summary>
    /// <exception cref="IOException">It was killed from outside or met an outage, which says nothing about the file.</exception>
    public static RefusalException? Run(Installation site, Upload upload, CancellationToken cancellation)
    {
        using var child = Start(site, upload);
        using var stop = cancellation.Register(child.Kill);
        var lastWords = child.StandardError.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries).FirstOrDefault() ?? "";
        child.WaitForExit();
        cancellation.ThrowIfCancellationRequested();
        if (child.ExitCode == ExitCodes.Done)
        {
            return null;
        }

        var ending = $"exit code {Wording.Id(child.ExitCode)}";
        return IsCrash(child.ExitCode)
            ? new RefusalException(
                DiagnosticCode.ReaderCrashed,
                $"Reading this file crashes the loader ({ending}). That is the loader's fault: the operator should report it, and can retry the file after an upgrade."
            )
            : throw new IOException($"The child process ended with {ending}. {lastWords}");
    }

    /// <summary>SIGILL, SIGABRT (an unhandled exception or a stack overflow), SIGBUS, SIGFPE and SIGSEGV, or a Windows exception code.</summary>
    private static bool IsCrash(int exitCode) =>
        OperatingSystem.IsWindows() ? exitCode < -1 && exitCode != unchecked((int)0xC000013A) : exitCode - 128 is 4 or 6 or 7 or 8 or 11;

    private static Process Start(Installation site, Upload upload)
    {
        var isOwnHost = Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "pnwsgd";
        string[] program = isOwnHost ? [] : [typeof(ChildIntake).Assembly.Location];
        string[] config = site.Settings.File is { } file ? ["--config", file] : [];
        var start = new ProcessStartInfo(
            isOwnHost || Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet" ? Environment.ProcessPath! : "dotnet",
            [.. program, CommandName, upload.UploadID, "--data", site.Settings.DataDirectory, .. config]
        )
        {
            RedirectStandardError = true,
            Environment = { ["DOTNET_GCHeapHardLimitPercent"] = HeapLimitPercent },
        };
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception e)
        {
            throw new IOException($"A child process could not be started: {e.Message}", e);
        }
    }
}
