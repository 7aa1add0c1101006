using System.ComponentModel;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Pnwsgd.Loader.Disk;

/// <summary>The things about files that .NET has no call for.</summary>
internal static partial class Posix
{
    private const int CurrentDirectory = -100;
    private const int SymbolicLinkItself = 0x100;
    private const int WantType = 1;
    private const int NonBlocking = 0x800;
    private const int CloseOnExec = 0x80000;

    private static int NoFollow =>
        RuntimeInformation.ProcessArchitecture is Architecture.Arm or Architecture.Arm64 or Architecture.Ppc64le ? 0x8000 : 0x20000;

    /// <summary>Makes a folder's new names survive a power cut. NTFS journals them by itself.</summary>
    public static void FlushFolder(string path)
    {
        if (!OperatingSystem.IsWindows())
        {
            using var folder = OpenHandle(path, OperatingSystem.IsLinux() ? CloseOnExec : 0);
            RandomAccess.FlushToDisk(folder);
        }
    }

    /// <summary>.NET gives the system's own code: EWOULDBLOCK on Linux and macOS, and a sharing violation on Windows.</summary>
    public static bool IsLockedByAnother(IOException fault) => fault.HResult is 11 or 35 or unchecked((int)0x80070020);

    /// <summary>False for a link, a pipe, a socket or a device.</summary>
    public static bool IsRegular(FileInfo file)
    {
        const int ModeAt = 28,
            TypeBits = 0xF000,
            Regular = 0x8000;
        Span<byte> status = stackalloc byte[256];
        return OperatingSystem.IsLinux() && Statx(CurrentDirectory, file.FullName, SymbolicLinkItself, WantType, status) == 0
            ? (BitConverter.ToUInt16(status[ModeAt..]) & TypeBits) == Regular
            : file.Exists && file.LinkTarget is null;
    }

    /// <summary>On Linux, neither follows a link nor waits on a pipe that has replaced the file since it was listed.</summary>
    public static FileStream OpenRegular(string path) =>
        new(
            OperatingSystem.IsLinux()
                ? OpenHandle(path, NoFollow | NonBlocking | CloseOnExec)
                : File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete),
            FileAccess.Read,
            bufferSize: 0
        );

    private static SafeFileHandle OpenHandle(string path, int flags) =>
        Open(path, flags) is var descriptor and >= 0
            ? new SafeFileHandle(descriptor, ownsHandle: true)
            : throw new IOException($"{new Win32Exception(Marshal.GetLastPInvokeError()).Message}: {path}");

    [LibraryImport("libc", EntryPoint = "open", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Statx(int folder, string path, int flags, int mask, Span<byte> status);
}
