using Pnwsgd.Core.Checks.Listing;
using Pnwsgd.Loader.Archive;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Findings;

namespace Pnwsgd.Loader.Recovery;

/// <summary>Accepts or reopens findings again. Whether they still hold is for the next reconciliation to say.</summary>
internal static class RulingReplay
{
    /// <summary>A finding that the database lacks is listed again, under its own id unless another has that by now.</summary>
    public static void Run(StoreSession session, ActLine line)
    {
        static (string, string?, string, string) KeyOf(ListedFinding f) => (f.Check, f.Utility, f.Subject, f.Topic);

        var (act, store) = (RulingAct.Of(line.Text), new FindingStore(session));
        using var transaction = session.Begin("");
        var (standing, lastId) = (store.Standing().ToLookup(KeyOf), store.LastId());
        var freeId = act.Findings.Select(finding => finding.Id).Append(lastId).Max();
        var (ruled, lacking) = (new List<long>(), new List<ListedFinding>());
        foreach (var finding in act.Findings.Select(recorded => recorded.Listed()))
        {
            var twins = standing[KeyOf(finding)].Where(other => other.Touches(finding.From, finding.To));
            if (twins.MaxBy(twin => twin.Id == finding.Id) is { } listed)
            {
                ruled.Add(listed.Id);
            }
            else
            {
                lacking.Add(finding.Id <= lastId && store.Find(finding.Id) is not null ? finding with { Id = ++freeId } : finding);
                ruled.Add(lacking[^1].Id);
            }
        }

        store.Put(lacking);
        store.Mark(ruled, act.Ruling);
        new ActLedger(session).Add(line, ActLine.NoFile);
        transaction.Commit();
    }
}
