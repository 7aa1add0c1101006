using Pnwsgd.Core.Checks;
using Pnwsgd.Core.Checks.Streams;
using Pnwsgd.Core.Messages;
using Pnwsgd.Core.Messages.Checks;
using Pnwsgd.Loader.Reconciliation;

namespace Pnwsgd.Loader.Messages;

/// <summary>Looks at where each of one utility's streams ends, for those that have stopped and those that never began.</summary>
internal sealed class SilenceAudit(Audit audit, string utility)
{
    /// <summary>Call after the checks of the readings, which learn each stream's interval, and of the held rows.</summary>
    public Fleet Run(SeriesCatalog catalog)
    {
        var (_, plan, book, thresholds) = audit;
        var (regular, lastReadings, lastStart) = (new List<StreamEnd>(), new Dictionary<string, DateTime>(), default(DateTime));

        // The neighbours of the end of time are each stream's last readings.
        foreach (var (_, series) in catalog.Read(new Period(Period.Always.To, Period.Always.To), TimeSpan.Zero, Cadence.Neighbours))
        {
            if (series.Readings is not [.., var last])
            {
                continue;
            }

            // A reading that ends at an instant holds nothing from then on.
            lastReadings[series.Stream.Id] = last.End > last.Start ? last.End.AddTicks(-1) : last.End;
            if (SilentStream.EndOf(series) is { } end)
            {
                regular.Add(end);
            }
            else
            {
                lastStart = last.Start > lastStart && last.Start <= plan.Now ? last.Start : lastStart;
            }
        }

        book.Replace(SilentStream.Name, IsOwn, SilentStream.Find(regular, plan.Now, thresholds));

        // A regular stream whose devices are out of service is never found silent, but a later membership still expects it.
        var horizon = SilentStream.HorizonOf(regular, plan.Now) ?? lastStart;
        var inService = regular.FindAll(end => end.Facts.Service.Any(period => period.To > horizon));
        var held = book.Open.Where(finding => IsOwn(finding) && finding is { Check: HeldRows.Name, Topic: "stream" });
        var sending = inService.Select(end => end.Facts.Id).Concat(held.Select(finding => finding.Subject)).ToHashSet();
        var firstDay = plan.AllDays(utility, Transaction.Measurement.Name).DefaultIfEmpty().Min();
        Period? readings = horizon == default ? null : new(firstDay, horizon);
        book.Replace(NeverSent.Name, IsOwn, NeverSent.Find(utility, Expectations(sending), lastReadings, readings, plan.Now, thresholds));

        return new Fleet(utility, inService.ToDictionary(end => end.Facts.Id, end => end.Cadence.Step), Connections);
    }

    private bool IsOwn(Finding finding) => finding.Utility == utility;

    private IEnumerable<Expectation> Expectations(HashSet<string> except) =>
        audit
            .Session.Stream<(string Stream, DateTime From, DateTime? To, string? TestCase, string? Device)>(
                EmbeddedFiles.Sql("Messages/Expectations"),
                new { utility }
            )
            .Where(row => !except.Contains(row.Stream))
            .Select(row => new Expectation(row.Stream, row.From, row.To, row.TestCase, row.Device));

    private ILookup<string, Connection> Connections() =>
        audit
            .Session.Stream<(string Stream, DateTime From, DateTime? To, string Feeder, string? Substation)>(
                "SELECT DataStreamID, StartDateTime, EndDateTime, FeederID, SubstationID FROM pnwsgd_store.StreamDetails "
                    + "WHERE UtilityID = @utility AND FeederID IS NOT NULL",
                new { utility }
            )
            .ToLookup(row => row.Stream, row => new Connection(new Feeder(row.Feeder, row.Substation), row.From, row.To));
}
