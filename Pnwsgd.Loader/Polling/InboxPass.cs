using System.Data.Common;
using Pnwsgd.Loader.Configuration;
using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Inboxes;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Logging;
using Pnwsgd.Loader.Monitoring;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Polling;

/// <summary>
/// One pass over a claimed inbox: download, verdict, receipt, clear. Each step can be repeated, so a pass that dies
/// anywhere is finished by the next.
/// </summary>
internal sealed class InboxPass(
    Installation site,
    SourceSettings source,
    StoreSession session,
    IInbox inbox,
    Complaints complaints,
    SourceActivity activity
)
{
    private const int AttemptsInProcess = 3;
    private const long SpareBytes = 1 << 20;

    private readonly UploadLedger _uploads = new(session);
    private readonly Receipts _receipts = new(site, source, inbox, new FileLedger(session), complaints);
    private readonly PollResult _result = new();

    public PollResult Run(SettleTracker settling)
    {
        var listed = inbox.List().Where(entry => !entry.IsIgnored).ToDictionary(entry => entry.Name);
        var known = _uploads.InInbox(source.Name);

        // A Keep inbox that is empty for a moment, like a share being mounted, must not have all its files taken again.
        if (source.AfterIntake != AfterIntake.Keep)
        {
            known.Values.Where(upload => !listed.ContainsKey(upload.Name)).ToList().ForEach(_uploads.LeftInbox);
        }

        _receipts.WriteAllDue();
        var waiting = listed
            .Values.Where(entry => source.AfterIntake != AfterIntake.Keep || !IsFinished(known.GetValueOrDefault(entry.Name), entry))
            .ToList();
        settling.Observe(waiting);
        activity.Listed(waiting.Where(entry => !IsFinished(known.GetValueOrDefault(entry.Name), entry)).Select(entry => entry.Name));
        foreach (var entry in ArrivalOrder.Sort(waiting, entry => entry))
        {
            if (settling.Remaining(entry) is { Ticks: > 0 } remaining)
            {
                _result.Unsettled[entry.Name] = remaining;
            }
            else if (complaints.Resting(SubjectOf(entry)) is { } fault)
            {
                _result.Fault ??= fault;
            }
            else
            {
                TakeOrComplain(entry, known.GetValueOrDefault(entry.Name));
            }
        }

        return _result;
    }

    private static bool IsFinished(Upload? upload, InboxEntry entry) => upload is { IsFinished: true } && upload.Is(entry);

    private static string SubjectOf(InboxEntry entry) => $"{entry.Name} {Wording.Id(entry.Length)} {entry.Modified.Iso()}";

    /// <summary>A fault that belongs to one file must not hold up the files behind it.</summary>
    private void TakeOrComplain(InboxEntry entry, Upload? known)
    {
        try
        {
            using var inHand = activity.Taking(entry.Name);
            Take(entry, known);
        }
        catch (Exception e)
            when (e is InboxException { Fault: InboxFault.Entry }
                || (e is DbException && !site.IsTransient(e))
                || !(Faults.IsOutage(e) || e is OperationCanceledException)
            )
        {
            Complain(entry, e.Message, () => site.Log.FileFailed(Faults.IsOutage(e) ? null : e, source.Name, entry.Name, e.Message));
        }
    }

    private void Complain(InboxEntry entry, string fault, Action log)
    {
        _result.Fault ??= $"{entry.Name}: {fault}";
        if (complaints.Add(SubjectOf(entry), $"{entry.Name}: {fault}"))
        {
            log();
        }
    }

    private void Take(InboxEntry entry, Upload? known)
    {
        using var spool = Download(entry);
        if (spool is null)
        {
            site.Log.FileChanged(source.Name, entry.Name);
            _result.Unsettled[entry.Name] = site.Settings.SettleTime;
            return;
        }

        var upload = known?.Sha256 == spool.Sha256 && known.Is(entry) ? known : NewUpload(entry, spool, replaced: known);
        if (!upload.IsFinished)
        {
            _uploads.Attempt(upload);
            var intake = new UploadIntake(site, session, source)
            {
                WantsReceipts = true,
                Deputy = upload.Attempts < AttemptsInProcess ? null : () => Delegate(upload, spool),
            };
            foreach (var file in intake.Take(upload, spool))
            {
                activity.Settled(file);
                _receipts.Write(file);
            }
        }

        activity.Finished(entry.Name);
        Clear(entry, upload);
    }

    /// <summary>Null if the file did not hold still after all.</summary>
    private SpoolFile? Download(InboxEntry entry)
    {
        if (entry.IsGarbled && inbox.Find(entry.Name) is null)
        {
            throw new InboxException(InboxFault.Entry, "Its name is not UTF-8, so it cannot be opened. Rename it.");
        }

        if (site.Spool.FreeBytes() is var free && free < entry.Length + SpareBytes)
        {
            throw free < SpareBytes
                ? new IOException($"The disk of {site.Settings.DataDirectory} is full, so intake is paused until there is room.")
                : new InboxException(
                    InboxFault.Entry,
                    $"The disk of {site.Settings.DataDirectory} is too full for its {Wording.Number(entry.Length)} bytes."
                );
        }

        var spool = site.Spool.Create();
        try
        {
            spool.Fill(target => inbox.Download(entry.Name, target));
            if (spool.Length == entry.Length && inbox.Find(entry.Name) == entry)
            {
                (var whole, spool) = (spool, null);
                return whole;
            }

            return null;
        }
        catch (InboxException e) when (e.Fault == InboxFault.Entry && !inbox.List().Contains(entry))
        {
            return null;
        }
        finally
        {
            spool?.Dispose();
        }
    }

    private Upload NewUpload(InboxEntry entry, SpoolFile spool, Upload? replaced)
    {
        if (replaced is not null)
        {
            _uploads.LeftInbox(replaced);
        }

        return Upload.Of(source.Name, entry.Name, spool, site.Clock.Now()) with
        {
            ModifiedDateTime = entry.Modified,
        };
    }

    private RefusalException? Delegate(Upload upload, SpoolFile spool)
    {
        spool.MoveTo(site.Archive.FullPath(Archive.PathFor(upload)));
        site.Log.TakenByChild(source.Name, upload.Name, upload.Attempts);
        return ChildIntake.Run(site, upload, session.Cancellation);
    }

    private void Clear(InboxEntry entry, Upload upload)
    {
        try
        {
            var processedName = source.AfterIntake == AfterIntake.Move ? ProcessedName(upload) : null;
            _uploads.Finish(upload, processedName);

            // A file that was replaced during the load is a new upload, and stays.
            if (source.AfterIntake != AfterIntake.Keep && inbox.TryClear(entry, processedName))
            {
                _uploads.LeftInbox(upload);
            }
        }
        catch (InboxException e) when (e.Fault == InboxFault.Entry)
        {
            _uploads.Finish(upload, null);
            Complain(entry, e.Message, () => site.Log.NotCleared(source.Name, entry.Name, e.Message));
        }
    }

    private string ProcessedName(Upload upload) =>
        inbox.Find(upload.Name, IInbox.Processed) is null ? upload.Name : SafeName.Distinguished(upload.Name, upload.UploadID[^8..]);
}
