using Pnwsgd.Loader.Archive;
using Pnwsgd.Loader.Logging;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Recovery;

/// <summary>The quarantine is in no backup, so a CSV of bad rows that is gone is made again from the archive and the journal.</summary>
internal sealed class LostBadRows(BadRowFiles badRows, Rereading rereading, Journal journal, Originals originals, ILogger<LostBadRows> log)
{
    /// <summary>One that cannot be made is logged, and the others go on.</summary>
    public void Restore(IEnumerable<LedgerEntry> files, CancellationToken stop)
    {
        var lost = files.Where(file => badRows.PathOf(file) is { } path && !File.Exists(path)).ToDictionary(file => file.FileID);
        foreach (var (id, history) in lost.Count == 0 ? [] : journal.Files(lost.ContainsKey))
        {
            try
            {
                if (originals.FaultOf(lost[id], stop) is { } fault)
                {
                    log.BadRowsNotRestored(id, fault);
                }
                else
                {
                    rereading.PutBadRows(lost[id], history.Load, stop);
                }
            }
            catch (Exception e) when (e is RefusalException or IOException or UnauthorizedAccessException)
            {
                log.BadRowsNotRestored(id, e.Message);
            }
        }
    }
}
