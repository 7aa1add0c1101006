namespace Pnwsgd.Loader.Faults;

internal static class ExitCodes
{
    public const int Done = 0;

    /// <summary>A file was refused, or an error-level finding is open.</summary>
    public const int Refused = 1;

    /// <summary>The command line or the settings are wrong.</summary>
    public const int Usage = 2;

    /// <summary>An inbox, the disk or the database failed.</summary>
    public const int Outage = 3;

    /// <summary>A signal stopped a command before it was done. This is what shells report for SIGINT.</summary>
    public const int Stopped = 130;
}
