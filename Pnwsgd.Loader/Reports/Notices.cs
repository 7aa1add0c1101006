using Pnwsgd.Core.Checks.Files;
using Pnwsgd.Core.Checks.Listing;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Logging;
using Pnwsgd.Loader.Reconciliation;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Findings;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Reports;

/// <summary>
/// Keeps the open findings in each source's receipts. Call with the claim on reconciling. Each method gives a sentence for each source
/// that could not be told, which the next reconciliation tries again.
/// </summary>
internal sealed class Notices(SourceList sources, CheckGuides guides, NoticeFiles files, Secrets secrets, ILogger<Notices> log)
{
    /// <summary>An inbox that the run could not reach is a fault already, and a second sign-in might lock its account.</summary>
    public List<string> After(StoreSession session, RunResult run) =>
        Tell(
            session,
            sources.Where(source => source.Receipts != ReceiptPlace.Inbox || !run.Unreached.Contains(source.Name)),
            run.Findings,
            mayBeFirst: true
        );

    /// <summary>Brings the files that are there up to date, after these findings were accepted or reopened.</summary>
    public List<string> Refresh(StoreSession session, List<ListedFinding> ruled)
    {
        var senders = Senders(session);
        return Refresh(session, source => ruled.Exists(finding => IsFor(source, finding, senders)));
    }

    /// <summary>Likewise, after these files were purged.</summary>
    public List<string> Refresh(StoreSession session, List<LedgerEntry> purged) =>
        Refresh(session, source =>
            purged.Exists(file => file.Source == source.Name || (file.UtilityID is { } utility && MaySend(source, utility)))
        );

    private static bool MaySend(SourceSettings source, string utility) => source.Utilities?.Contains(utility) ?? true;

    /// <summary>A file's name is told only to the source that sent it, whichever utility the file claims to be from.</summary>
    private static bool IsFor(SourceSettings source, ListedFinding finding, Dictionary<string, string> senders) =>
        finding.Check switch
        {
            StuckInInbox.Name => finding.Topic == source.Name,
            AgingQuarantine.Name or RejectedRows.Name => senders.GetValueOrDefault(finding.Topic) == source.Name,
            _ => finding.Utility is { } utility && MaySend(source, utility),
        };

    /// <summary>A finding without an end counts a day for each stream, since its hours rise nightly and would reorder the files.</summary>
    private static double SteadySizeOf(ListedFinding finding) =>
        finding.Check == SilentUtility.Name ? double.MaxValue
        : finding is { From: not null, To: null } ? (finding.Streams ?? 0) * TimeSpan.HoursPerDay
        : finding.StreamHours;

    /// <summary>The source of each file that is in the quarantine or has rows there, by its id.</summary>
    private static Dictionary<string, string> Senders(StoreSession session) =>
        session
            .Query<(long Id, string Source)>(
                "SELECT FileID, Source FROM pnwsgd_store.Ledger WHERE Outcome = 'quarantined' OR RowsRejected > 0"
            )
            .ToDictionary(file => Wording.Id(file.Id), file => file.Source);

    private List<string> Refresh(StoreSession session, Func<SourceSettings, bool> isConcerned)
    {
        var store = new FindingStore(session);
        var open = store.Standing().FindAll(finding => finding.IsOpen).ConvertAll(store.WithMembers);
        return Tell(session, sources.Where(isConcerned), open, mayBeFirst: false);
    }

    private List<string> Tell(StoreSession session, IEnumerable<SourceSettings> whom, IReadOnlyList<ListedFinding> open, bool mayBeFirst)
    {
        var (faults, closed, senders) = (new List<string>(), new FindingStore(session).LastClosed(), Senders(session));
        foreach (var source in whom.Where(source => source.Receipts != ReceiptPlace.Off))
        {
            try
            {
                if (files.Write(source, NoticeFor(source, open, closed, senders), mayBeFirst, session.Cancellation))
                {
                    log.NoticeWritten(source.Name);
                }
            }
            catch (Exception e) when (e is FaultException or UsageException)
            {
                faults.Add(secrets.Redact($"The findings could not be written to the receipts of {source.Name}. {e.Message}"));
                log.NoticeFailed(faults[^1]);
            }
        }

        return faults;
    }

    private Notice NoticeFor(
        SourceSettings source,
        IEnumerable<ListedFinding> open,
        List<ListedFinding> closed,
        Dictionary<string, string> senders
    )
    {
        IEnumerable<Told> Own(IEnumerable<ListedFinding> findings) =>
            findings
                .Where(finding => IsFor(source, finding, senders))
                .Select(finding => finding.Utility is { } utility && !MaySend(source, utility) ? finding with { Utility = null } : finding)
                .Select(finding => Told.Of(finding, guides.GetValueOrDefault(finding.Check)))
                .OfType<Told>();

        var last = Own(closed).GroupBy(told => told.Finding.Closed, told => told.Finding).MaxBy(alike => alike.Key);
        return new Notice(
            Wording.List(source.Utilities ?? ["all utilities"], "and"),
            [.. Own(open).OrderByDescending(told => SteadySizeOf(told.Finding)).ThenBy(told => told.Finding.Id)],
            last?.ToList() ?? []
        );
    }
}
