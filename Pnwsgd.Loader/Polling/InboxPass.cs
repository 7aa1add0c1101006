using Pnwsgd.Loader.Inboxes;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Logging;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Polling;

/// <summary>
/// One pass over a claimed inbox: the receipts that are due, the downloads whose files have gone, and then each file that has held still.
/// </summary>
internal sealed class InboxPass(
    SourceSettings source,
    SourceActivity activity,
    SettleTracker settling,
    ArrivalOrder order,
    FailingFiles failing,
    HeldDownloads held,
    ReadAhead ahead,
    KeptFiles kept,
    Receipts receipts,
    Pickup pickup,
    PollingSettings polling,
    ILogger<InboxPass> log
)
{
    private const int MostNamed = 5;

    private List<string> _folderFaults = [];

    public PollResult Run(StoreSession session, IInbox inbox)
    {
        var known = new UploadLedger(session).InInbox(source.Name);
        var pass = new Pass(session, inbox, new InboxSurvey(inbox, source, known.ContainsKey));
        var (result, faults) = (new PollResult(), pass.Survey.Faults.ToList());
        faults.Except(_folderFaults).ToList().ForEach(fault => log.FolderFailed(source.Name, fault));
        _folderFaults = pass.Survey.Faults;

        var vanished = Vanished(pass);
        ForgetGone(pass, known);
        receipts.WriteAllDue(session, inbox);

        var open = Open(pass, known);
        settling.Observe(open.SelectMany(offer => offer.Entries));
        failing.KeepOnly(open.Select(offer => (offer.Entry, false)).Concat(vanished.Select(offer => (offer.Entry, true))));
        activity.Listed(open.Where(offer => !offer.IsTaken(known.GetValueOrDefault(offer.Entry.Name))).Select(offer => offer.Entry.Name));
        var ready = open.Where(offer => !offer.AwaitsMarker(known.GetValueOrDefault(offer.Entry.Name)));
        var byIsStill = ready.ToLookup(offer => offer.Entries.Max(settling.Remaining) <= TimeSpan.Zero);
        byIsStill[false].ToList().ForEach(offer => result.Unsettled[offer.Entry.Name] = offer.Entries.Max(settling.Remaining));
        try
        {
            faults.AddRange(TakeAll(pass, [.. vanished, .. order.Sort(byIsStill[true], offer => offer.Entry)], known, result));
        }
        finally
        {
            ahead.Close();
        }

        var others = faults.Count > MostNamed ? $" The log names {Wording.Number(faults.Count - MostNamed)} more." : "";
        return result with { Fault = faults.Count == 0 ? null : string.Join(" ", faults.Take(MostNamed)) + others };
    }

    /// <summary>Gives a sentence for each file that failed.</summary>
    private IEnumerable<string> TakeAll(Pass pass, List<Offer> queue, Dictionary<string, Upload> known, PollResult result)
    {
        bool IsNew(InboxEntry entry) => !known.ContainsKey(entry.Name) && !pass.Vanished.Contains(entry) && !failing.Has((entry, false));

        foreach (var (index, offer) in queue.Index())
        {
            var (entry, isDone) = (offer.Entry, true);
            pass.Next = queue.ElementAtOrDefault(index + 1) is { } next && IsNew(next.Entry) ? next : null;
            void Take() => isDone = pickup.Take(pass, offer);

            if (failing.Try((entry, pass.Vanished.Contains(entry)), Take, fault => pickup.Report(entry, fault)) is { } fault)
            {
                yield return $"{entry.Name}: {fault}";
            }
            else if (!isDone)
            {
                result.Unsettled[entry.Name] = polling.SettleTime;
            }
        }
    }

    /// <summary>The held downloads that the inbox no longer offers. They came before whatever it offers now.</summary>
    private List<Offer> Vanished(Pass pass)
    {
        var left = held.ReadLeftOvers().ConvertAll(download => download.Entry);
        var gone = left.Count == 0 ? left : [.. left.Except(pass.Survey.Offers.Select(offer => offer.Entry))];
        pass.Vanished.UnionWith(gone);
        return gone.ConvertAll(pass.Survey.OfferOf);
    }

    /// <summary>A Keep inbox that is empty for a moment, like a share being mounted, must not have all its files taken again.</summary>
    private void ForgetGone(Pass pass, Dictionary<string, Upload> known)
    {
        if (source.AfterIntake != AfterIntake.Keep && pass.Survey.Faults.Count == 0)
        {
            var present = pass.Survey.Offers.Select(offer => offer.Entry).Concat(pass.Vanished).Select(entry => entry.Name);
            known.Values.ExceptBy(present, upload => upload.Name).ToList().ForEach(pass.Uploads.LeftInbox);
        }
    }

    /// <summary>
    /// The files that something remains to be done for. A kept file is among them again when its bytes or its checksums change.
    /// </summary>
    private List<Offer> Open(Pass pass, Dictionary<string, Upload> known)
    {
        if (source.AfterIntake != AfterIntake.Keep)
        {
            return pass.Survey.Offers;
        }

        var byIsDone = pass.Survey.Offers.ToLookup(offer =>
            known.GetValueOrDefault(offer.Entry.Name) is { } upload
            && offer.IsTaken(upload)
            && (Checksums.StampOf(offer) is not { } stamp || stamp == upload.ChecksumStamp)
        );
        kept.Reread(pass, byIsDone[true], known);
        return [.. byIsDone[false], .. byIsDone[true].Where(offer => !known.ContainsKey(offer.Entry.Name))];
    }
}

/// <summary>What the steps of one pass share.</summary>
internal sealed record Pass(StoreSession Session, IInbox Inbox, InboxSurvey Survey)
{
    public UploadLedger Uploads { get; } = new(Session);

    /// <summary>The files that are held here and no longer in the inbox.</summary>
    public HashSet<InboxEntry> Vanished { get; } = [];

    /// <summary>The file after the one in hand, if it may be downloaded meanwhile.</summary>
    public Offer? Next { get; set; }
}
