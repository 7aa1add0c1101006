using System.IO.Hashing;
using System.Text;
using Pnwsgd.Core.Checks;
using Pnwsgd.Core.Checks.Streams;
using Pnwsgd.Core.Messages;
using Pnwsgd.Core.Schemas;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Reconciliation;

/// <summary>One utility's streams, and their readings one stream at a time.</summary>
internal sealed class StreamCatalog
{
    private readonly StoreSession _session;
    private readonly string _utility;
    private readonly Dictionary<long, MeasurementKind> _kinds;
    private Measurement[] _buffer = new Measurement[1024];

    public StreamCatalog(StoreSession session, string utility, UnitTable units)
    {
        (_session, _utility) = (session, utility);
        var service = session.Query<(string Stream, DateTime In, DateTime? Out, DateTime? Retired)>(EmbeddedFiles.Sql("Reconciliation/Queries/ServicePeriods"), new { utility })
            .ToLookup(row => row.Stream, row => new Period(row.In == Transaction.BlankDate ? Period.Always.From : row.In, new[] { row.Out, row.Retired }.Min() ?? Period.Always.To));
        Streams = session.Query<(long Key, string Id, string? Type, long? Fingerprint, long Usual)>(EmbeddedFiles.Sql("Reconciliation/Queries/Streams"), new { utility }).ToDictionary(
            row => row.Key,
            row => new KnownStream(
                row.Key,
                new StreamFacts(utility, row.Id, row.Type ?? "", units.QuantitiesOf(row.Type ?? ""), [.. service[row.Id].DefaultIfEmpty(Period.Always).OrderBy(p => (p.From, p.To))])
                {
                    UsualInterval = TimeSpan.FromTicks(row.Usual),
                },
                IsHeld: row.Type is null,
                row.Fingerprint));
        _kinds = session.Query<(long Key, string Duration, string Units, string Status)>(
                "SELECT KindKey, IntervalDuration, Units, MeasurementValueStatus FROM pnwsgd_store.MeasurementKinds WHERE UtilityID = @utility", new { utility })
            .ToDictionary(row => row.Key, row => new MeasurementKind(row.Duration, units.Find(row.Units), row.Status));
    }

    public Dictionary<long, KnownStream> Streams { get; }

    /// <summary>A series for each defined stream that has any reading at all. Each is valid until the next is asked for.</summary>
    /// <param name="days">The readings that start in these are complete, with their margin and neighbours on both sides.</param>
    /// <param name="margin">How much time around them to read in any case.</param>
    /// <param name="neighbours">How many readings around them to read in any case.</param>
    /// <param name="only">One stream, or null for all.</param>
    public IEnumerable<(KnownStream Stream, Series Series)> Read(Period days, TimeSpan margin, int neighbours, KnownStream? only = null)
    {
        var wide = days.Widened(margin);
        var window = new MeasurementWindow(_utility, only?.Key ?? 0, only?.Key ?? int.MaxValue, days.From, days.To, wide.From, wide.To, neighbours);
        var (key, count) = (0L, 0);
        var (kindKey, kind) = (0L, (MeasurementKind?)null);
        foreach (var row in _session.Read(window).Append(default))
        {
            if (row.StreamKey != key)
            {
                if (Streams.GetValueOrDefault(key) is { IsHeld: false } stream)
                {
                    yield return (stream, new Series(stream.Facts, new ArraySegment<Measurement>(_buffer, 0, count)));
                }

                (key, count) = (row.StreamKey, 0);
            }

            // A kind that is unknown belongs to a file that has loaded since the run began, and is left for the next.
            (kindKey, kind) = row.KindKey == kindKey ? (kindKey, kind) : (row.KindKey, _kinds.GetValueOrDefault(row.KindKey));
            if (kind is not null)
            {
                if (count == _buffer.Length)
                {
                    Array.Resize(ref _buffer, 2 * count);
                }

                _buffer[count++] = new Measurement(row.Start, row.End, row.Value, kind);
            }
        }
    }
}

/// <param name="Key">In the store.</param>
/// <param name="Facts">What the checks need.</param>
/// <param name="IsHeld">It has no definition, so its readings are not judged.</param>
/// <param name="LastFingerprint">As of the last run that saw it.</param>
internal sealed record KnownStream(long Key, StreamFacts Facts, bool IsHeld, long? LastFingerprint)
{
    private readonly TimeSpan _lastInterval = Facts.UsualInterval;

    /// <summary>Whether what is stored about it is out of date.</summary>
    public bool HasChanged => (LastFingerprint, _lastInterval) != (Fingerprint, Facts.UsualInterval);

    public long Fingerprint { get; } =
        (long)XxHash3.HashToUInt64(Encoding.UTF8.GetBytes($"{Facts.MeasurementType} {string.Join(' ', Facts.Service.SelectMany(period => new[] { period.From.Ticks, period.To.Ticks }))}"));
}
