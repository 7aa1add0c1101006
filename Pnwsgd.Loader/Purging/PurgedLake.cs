using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Lake;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Purging;

/// <summary>Takes a purged file out of Lake:Directory at once, by bringing the lake up to date.</summary>
internal sealed class PurgedLake(LakeSettings settings, LakeUpdate update, Secrets secrets)
{
    /// <summary>Null if none is set, or it is not there.</summary>
    public string? Directory => Path.Exists(settings.Directory) ? settings.Directory : null;

    /// <summary>A lake that is set and not there may be new, but may as well be on a disk that is not mounted.</summary>
    public string? Absence =>
        settings.Directory is { } directory && Directory is null
            ? $"The lake {directory}, which is not there. If it comes back, run pnwsgd lake."
            : null;

    /// <summary>Gives what is left if the lake could not be reached. That must not keep the rest of the purge from being done.</summary>
    public string? Reach(StoreSession session)
    {
        string? fault;
        try
        {
            fault = Directory is { } directory && update.Run(session, directory).Obstacles is [var first, ..] ? first : null;
        }
        catch (Exception e) when (e is UsageException || FaultClassifier.IsOutage(e))
        {
            fault = e.Message;
        }

        return fault is null ? null : $"The lake {Directory}, until you have mended this and run the purge again. {secrets.Redact(fault)}";
    }
}
