using Pnwsgd.Core.Checks;
using Pnwsgd.Core.Checks.Files;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Inboxes;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Reconciliation;

/// <summary>Looks at the inboxes and the quarantine, and at who has stopped sending.</summary>
internal sealed class IntakeAudit(SourceList sources, OpenInbox openInbox, IEnumerable<IFormatAudit> formats, Secrets secrets)
{
    /// <summary>Gives, by source, a sentence for each inbox that could not be looked at. Its earlier findings stand.</summary>
    public OrderedDictionary<string, string> Run(Audit audit)
    {
        var (session, plan, book, thresholds) = audit;
        var quarantined = session.Query<FileFacts>(EmbeddedFiles.Sql("Reconciliation/Queries/UnmendedQuarantine"));
        book.Replace(AgingQuarantine.Name, _ => true, AgingQuarantine.Find(quarantined, plan.Now, thresholds));
        var lacking = session.Query<FileFacts>(EmbeddedFiles.Sql("Reconciliation/Queries/UnmendedRows"));
        book.Replace(RejectedRows.Name, _ => true, RejectedRows.Find(lacking));
        book.Replace(SilentUtility.Name, _ => true, SilentUtility.Find(LastHeard(session), plan.Now, thresholds));

        var faults = new OrderedDictionary<string, string>();
        foreach (var source in sources)
        {
            try
            {
                Check(audit, source);
            }
            catch (FaultException e)
            {
                faults.Add(source.Name, secrets.Redact($"The inbox of {source.Name} could not be checked. {e.Message}"));
            }
        }

        return faults;
    }

    /// <summary>For each utility that is expected to send, since when nothing has come from it.</summary>
    public Dictionary<string, DateTime> LastHeard(StoreSession session)
    {
        var heard = session
            .Query<(string Utility, DateTime Last)>(
                "SELECT UtilityID, MAX(ReceivedDateTime) FROM pnwsgd_store.Ledger WHERE UtilityID IS NOT NULL GROUP BY UtilityID"
            )
            .ToDictionary();
        if (session.Find<DateTime?>("SELECT MIN(ReceivedDateTime) FROM pnwsgd_store.Ledger") is { } beginning)
        {
            sources.SelectMany(source => source.Utilities ?? []).ToList().ForEach(utility => heard.TryAdd(utility, beginning));
        }

        // A refused file can name a utility that does not exist, and one that no source allows any more is not expected.
        var regular = formats.SelectMany(format => format.RegularSenders(session)).ToHashSet();
        return heard
            .Where(utility => regular.Contains(utility.Key) && sources.Any(source => source.Utilities?.Contains(utility.Key) ?? true))
            .ToDictionary();
    }

    private void Check(Audit audit, SourceSettings source)
    {
        var (session, plan, book, thresholds) = audit;
        using var inbox = openInbox(source, session.Cancellation);
        var utility = source.Utilities is [var only] ? only : null;
        if (source.AfterIntake == AfterIntake.Move)
        {
            new ProcessedFiles(new UploadLedger(session), source, inbox).TakeBackChanged();
        }

        var grown = session.Query<Upload>(EmbeddedFiles.Sql("Reconciliation/Queries/GrownUploads"), new { source = source.Name });
        book.Replace(
            GrownAfterIntake.Name,
            finding => finding.Topic == source.Name,
            grown
                .DistinctBy(upload => upload.Name)
                .Select(upload => GrownAfterIntake.For(source.Name, utility, upload.Name, upload.Bytes, upload.GrownBytes ?? 0))
        );

        var known = new UploadLedger(session).InInbox(source.Name);
        var survey = new InboxSurvey(inbox, source, known.ContainsKey);
        book.Replace(
            StuckInInbox.Name,
            finding => finding.Topic == source.Name,
            Lying(source, survey, known)
                .Where(file => !grown.Exists(upload => upload.Name == file.Name))
                .Select(file => StuckInInbox.Find(source.Name, utility, file, plan.Now, thresholds))
                .OfType<Finding>()
        );
        if (source.AfterIntake == AfterIntake.Keep && plan.AuditsAll)
        {
            new UploadLedger(session).RereadAll(source.Name);
        }
    }

    private static IEnumerable<StuckFile> Lying(SourceSettings source, InboxSurvey survey, Dictionary<string, Upload> known)
    {
        static StuckFile Stuck(InboxEntry entry, string why) => new(entry.Name, entry.Modified, why);
        static string Why(Offer offer, Upload? known) =>
            offer.AwaitsMarker(known) ? StuckInInbox.Awaiting(offer.DoneFile!) : StuckInInbox.Unexplained;

        var isKept = source.AfterIntake == AfterIntake.Keep;
        return survey
            .Offers.Select(offer => (Offer: offer, Known: known.GetValueOrDefault(offer.Entry.Name)))
            .Where(file => !(isKept && file.Offer.IsTaken(file.Known)))
            .Select(file => Stuck(file.Offer.Entry, Why(file.Offer, file.Known)))
            .Concat(survey.Unfinished.Where(_ => !isKept).Select(entry => Stuck(entry, StuckInInbox.Unfinished)))
            .Concat(survey.Orphans.Select(side => Stuck(side.Entry, StuckInInbox.WithoutItsFile)));
    }
}
