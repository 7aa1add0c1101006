namespace Pnwsgd.Core.Diagnostics;

/// <summary>A fault in a file that makes reading on impossible. It ends up as the file's last diagnostic.</summary>
internal sealed class RefusalException(DiagnosticCode code, string message, int line = 0) : Exception(message)
{
    public DiagnosticCode Code => code;

    public int Line => line;
}
