using Pnwsgd.Loader.Inboxes;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Polling;

/// <summary>One pass over a claimed inbox: the receipts that are due, and then each file that has held still.</summary>
internal sealed class InboxPass(
    SourceSettings source,
    SourceActivity activity,
    SettleTracker settling,
    ArrivalOrder order,
    FailingFiles failing,
    Receipts receipts,
    Pickup pickup
)
{
    private const int MostNamed = 5;

    public PollResult Run(StoreSession session, IInbox inbox)
    {
        var (uploads, result, faults) = (new UploadLedger(session), new PollResult(), new List<string>());
        var listed = inbox.List().Where(entry => !entry.IsIgnored).ToDictionary(entry => entry.Name);
        var known = uploads.InInbox(source.Name);
        bool IsOpen(InboxEntry entry) =>
            known.GetValueOrDefault(entry.Name) is not { IsFinished: true } done || !done.Is(entry.Length, entry.Modified);

        // A Keep inbox that is empty for a moment, like a share being mounted, must not have all its files taken again.
        if (source.AfterIntake != AfterIntake.Keep)
        {
            known.Values.Where(upload => !listed.ContainsKey(upload.Name)).ToList().ForEach(uploads.LeftInbox);
        }

        receipts.WriteAllDue(session, inbox);
        var waiting = listed.Values.Where(entry => source.AfterIntake != AfterIntake.Keep || IsOpen(entry)).ToList();
        settling.Observe(waiting);
        failing.KeepOnly(waiting);
        activity.Listed(waiting.Where(IsOpen).Select(entry => entry.Name));
        foreach (var entry in order.Sort(waiting, entry => entry))
        {
            void Take() => pickup.Take(session, inbox, entry, known.GetValueOrDefault(entry.Name), result);

            if (settling.Remaining(entry) is { Ticks: > 0 } remaining)
            {
                result.Unsettled[entry.Name] = remaining;
            }
            else if (failing.Try(entry, Take, fault => pickup.Report(entry, fault)) is { } fault)
            {
                faults.Add($"{entry.Name}: {fault}");
            }
        }

        var others = faults.Count > MostNamed ? $" The log names {Wording.Number(faults.Count - MostNamed)} more." : "";
        return result with { Fault = faults.Count == 0 ? null : string.Join(" ", faults.Take(MostNamed)) + others };
    }
}
