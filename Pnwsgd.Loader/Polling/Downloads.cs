using Pnwsgd.Core.Reading;
using Pnwsgd.Loader.Archive;
using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Inboxes;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Logging;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Polling;

/// <summary>Brings a file from its inbox, and judges by its bytes whether it is whole.</summary>
internal sealed class Downloads(
    SourceSettings source,
    HeldDownloads held,
    SettleTracker settling,
    Spool spool,
    Originals originals,
    DataDirectory data,
    ILogger<Downloads> log
)
{
    private const string Changed = "changed while it was read";
    private const long SpareBytes = 1 << 20;

    // A size that the disk has no room for may be wrong, so this much is read before it is believed.
    private const long TrialBytes = 64 << 20;

    /// <summary>Null if there is nothing to take yet, because the file did not hold still after all.</summary>
    public Download? Fetch(IInbox inbox, Offer offer, Upload? known)
    {
        var entry = offer.Entry;
        if (held.Of(entry) is { IsAccepted: true } accepted && Copy(accepted, known) is { } kept)
        {
            return new Download(kept, accepted.Refusal);
        }

        if (inbox.Recheck(entry) is var before && before != entry)
        {
            return before is null && !offer.IsTaken(known) && held.Of(entry) is { } begun && Copy(begun, null) is { } remains
                    ? Judged(inbox, offer, known, remains, new FaultException(FaultKind.File, "The download was interrupted."))
                : before is null && InboxNames.IsGarbled(entry.Name) ? throw Garbled(null)
                : Dropped(entry, Changed);
        }

        if (entry.Name.Length > Upload.LongestName)
        {
            throw new FaultException(
                FaultKind.File, $"Its path is longer than {Wording.Number(Upload.LongestName)} characters. Shorten it."
            );
        }

        var (copy, fault) = Receive(inbox, entry);
        return Judged(inbox, offer, known, copy, fault);
    }

    /// <summary>
    /// Reads a file that has been taken once more. Other bytes are held as a new download, since this reading may have used them up.
    /// A file that the server will not give a second time is taken to be the same.
    /// </summary>
    public bool IsReplaced(IInbox inbox, Offer offer, Upload taken)
    {
        try
        {
            var (copy, fault) = Receive(inbox, offer.Entry, isPassing: true);
            if (fault is null && copy.Sha256 != taken.Sha256)
            {
                Judged(inbox, offer, null, copy, null)?.Dispose();
                return true;
            }

            copy.Dispose();
            held.Release(offer.Entry);
            return fault is null ? false : throw fault;
        }
        catch (FaultException e) when (e.Kind == FaultKind.File && held.Of(offer.Entry) is null)
        {
            log.NotReread(source.Name, taken.Name, e.Message);
            return false;
        }
    }

    private static FaultException Garbled(Exception? cause) =>
        new(FaultKind.File, "Its name is not UTF-8, so it cannot be opened. Rename it.", cause);

    /// <summary>Gives what came, and the fault of the file's own that ended it, if any.</summary>
    private (SpoolFile Copy, FaultException? Fault) Receive(IInbox inbox, InboxEntry entry, bool isPassing = false)
    {
        var free = spool.FreeBytes() - SpareBytes;
        var room = free <= 0 ? throw new IOException($"The disk of {data.Root} is full, so intake is paused until there is room.")
            : entry.Length <= free ? long.MaxValue
            : Math.Min(free / 2, TrialBytes);
        void Fit(ReadOnlySpan<byte> bytes) =>
            room -= room >= bytes.Length
                ? bytes.Length
                : throw new FaultException(
                    FaultKind.File, $"The disk of {data.Root} is too full for its {Wording.Number(entry.Length)} bytes."
                );

        var (copy, fault) = (held.Begin(entry), (FaultException?)null);
        try
        {
            copy.IsPassing = isPassing;
            copy.Fill(target =>
            {
                try
                {
                    inbox.Download(entry, new ObservedWrites(target, Fit));
                }
                catch (FaultException e) when (e.Kind == FaultKind.File)
                {
                    fault = e;
                }
            });
            return (copy, fault);
        }
        catch (Exception e)
        {
            copy.Dispose();
            if (e is IOException)
            {
                held.Release(entry);
            }

            throw;
        }
    }

    private Download? Judged(IInbox inbox, Offer offer, Upload? known, SpoolFile copy, FaultException? fault)
    {
        Download? download = null;
        try
        {
            return download = Judge(inbox, offer, known, copy, fault);
        }
        finally
        {
            (download is null ? copy : null)?.Dispose();
        }
    }

    /// <remarks>A fault that comes after the last listed byte has cut nothing off.</remarks>
    private Download? Judge(IInbox inbox, Offer offer, Upload? known, SpoolFile copy, FaultException? fault)
    {
        var (entry, now) = (offer.Entry, inbox.Recheck(offer.Entry));
        var (isGone, isCut) = (now is null, fault is not null && (copy.Length != entry.Length || copy.Length == 0));
        if (isGone ? isCut && copy.Length == 0 : now != entry)
        {
            return Dropped(entry, Changed);
        }

        if (isCut && !isGone)
        {
            held.Release(entry);
            throw InboxNames.IsGarbled(entry.Name) ? Garbled(fault) : fault!;
        }

        var mismatch = isCut ? null : Checksums.Mismatch(inbox, offer, copy);
        var isSizeInDoubt = copy.Length != entry.Length && !(known?.Sha256 == copy.Sha256 && known.Is(entry.Length, entry.Modified));
        var size = $"gave {Wording.Count(copy.Length, "byte")} and is listed with {Wording.Number(entry.Length)}";
        if (!isGone && (mismatch is not null || isSizeInDoubt) && !settling.HasHeld(entry, $"{copy.Sha256} {mismatch}"))
        {
            return Dropped(entry, mismatch is null ? size : "does not match its checksum");
        }

        if (isSizeInDoubt && !isCut)
        {
            log.WrongSize(source.Name, entry.Name, size);
        }

        RefusalException? refusal =
            isCut ? new(
                DiagnosticCode.IncompleteDownload, $"The file {size}, and left the inbox before the download was over. Upload it again."
            )
            : mismatch is not null ? new(DiagnosticCode.ChecksumMismatch, $"{mismatch} Upload both again.")
            : null;
        return new Download(copy, held.Accept(entry, refusal).Refusal);
    }

    private Download? Dropped(InboxEntry entry, string why)
    {
        held.Release(entry);
        log.FileChanged(source.Name, entry.Name, why);
        return null;
    }

    /// <summary>Null if its bytes are neither where they were held nor in the archive.</summary>
    private SpoolFile? Copy(HeldDownload download, Upload? known)
    {
        var archived = known?.Is(download.Entry.Length, download.Entry.Modified) == true ? Originals.PathFor(known) : null;
        using var bytes = File.Exists(download.Path) ? InputFile.OpenRead(download.Path)
            : archived is not null && originals.FormsOf(archived).Any() ? originals.Open(archived)
            : null;
        var copy = bytes is null ? null : spool.Create();
        try
        {
            copy?.Fill(target => bytes!.CopyTo(target));
            return copy;
        }
        catch
        {
            copy?.Dispose();
            throw;
        }
    }
}

/// <param name="Copy">The file's bytes.</param>
/// <param name="Refusal">Why they are not to be read, if they are known not to be what was sent.</param>
internal sealed record Download(SpoolFile Copy, RefusalException? Refusal) : IDisposable
{
    public void Dispose() => Copy.Dispose();
}
