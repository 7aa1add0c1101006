using Pnwsgd.Core.Checks;
using Pnwsgd.Core.Messages;
using Pnwsgd.Core.Schemas;
using Pnwsgd.Loader.Reconciliation;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Messages;

/// <summary>One utility's PNWSGD streams.</summary>
internal sealed class StreamCatalog : SeriesCatalog
{
    private readonly Dictionary<long, MeasurementKind> _kinds;

    public StreamCatalog(StoreSession session, string utility, UnitTable units)
        : base(session, utility, MessageTables.Measurements, "KindKey")
    {
        var outOfService = session
            .Query<(string Stream, DateTime From, DateTime? To)>(
                "SELECT DataStreamID, StartDateTime, EndDateTime FROM pnwsgd_store.StreamDetails WHERE UtilityID = @utility AND IsInService = 0",
                new { utility }
            )
            .ToLookup(row => row.Stream, row => new Period(row.From, row.To ?? Period.Always.To));
        Streams = session
            .Query<(long Key, string Id, string? Type, long? Fingerprint, long Usual)>(
                EmbeddedFiles.Sql("Messages/Streams"),
                new { utility }
            )
            .ToDictionary(
                row => row.Key,
                row => new KnownStream(
                    row.Key,
                    new StreamFacts(
                        utility,
                        row.Id,
                        row.Type ?? "",
                        units.QuantitiesOf(row.Type ?? ""),
                        [.. Between(outOfService[row.Id])]
                    )
                    {
                        UsualInterval = TimeSpan.FromTicks(row.Usual),
                    },
                    IsHeld: row.Type is null,
                    row.Fingerprint
                )
            );
        _kinds = session
            .Query<(long Key, string Duration, string Units, string Status)>(
                "SELECT KindKey, IntervalDuration, Units, MeasurementValueStatus FROM pnwsgd_store.MeasurementKinds WHERE UtilityID = @utility",
                new { utility }
            )
            .ToDictionary(row => row.Key, row => new MeasurementKind(row.Duration, units.Find(row.Units), row.Status));
    }

    protected override MeasurementKind? KindOf(long key) => _kinds.GetValueOrDefault(key);

    private static IEnumerable<Period> Between(IEnumerable<Period> breaks)
    {
        var ordered = breaks.OrderBy(period => period.From).ToList();
        return ordered
            .Select(period => period.To)
            .Prepend(Period.Always.From)
            .Zip(ordered.Select(period => period.From).Append(Period.Always.To), (from, to) => new Period(from, to))
            .Where(period => period.From < period.To);
    }
}
