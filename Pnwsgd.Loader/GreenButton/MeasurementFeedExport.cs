using Pnwsgd.Core.GreenButton;
using Pnwsgd.Core.MeterData.Readings;
using Pnwsgd.Core.Schemas;
using Pnwsgd.Loader.Export;

namespace Pnwsgd.Loader.GreenButton;

/// <summary>PNWSGD measurements: a location is a usage point, a stream's type, qualifier and unit are a reading type, and a status is a quality.</summary>
internal sealed class MeasurementFeedExport(ViewQuery query, List<string> notes, UnitTable units) : FeedExport(query, notes)
{
    protected override void WriteEntries(FeedWriter feed, string utility)
    {
        var wanted = Query.Distinct("DataStreamID").ToHashSet();
        var stays = Query
            .Session.Query<Stay>(EmbeddedFiles.Sql("GreenButton/StreamLocations"), new { utility })
            .ToLookup(stay => stay with { StartDateTime = null, EndDateTime = null });
        var streams = stays.Select(place => place.Key).ToList();
        var unsuited = streams.Where(stream => stream.Kind is null && wanted.Contains(stream.DataStreamID));
        foreach (var stream in unsuited.DistinctBy(stream => stream.DataStreamID))
        {
            Notes.Add(
                $"{stream.DataStreamID}: left out, because Green Button has no equivalent of {stream.MeasurementType}, {stream.MeasurementQualifier}."
            );
        }

        // A usage point has one series of each type. So where a location has two streams alike, as with a second meter, each gets a usage point of its own.
        var points = streams
            .Where(stream => stream.Kind is not null)
            .GroupBy(stream => (stream.ServiceLocationID, stream.Kind, Suited(stream)))
            .SelectMany(alike =>
                alike.Select(stream =>
                    (Stream: stream, Own: stream.ServiceLocationID is null || alike.Count() > 1 ? stream.DataStreamID : null)
                )
            )
            .Where(placed => wanted.Contains(placed.Stream.DataStreamID))
            .GroupBy(placed => (Location: placed.Stream.ServiceLocationID, placed.Own), placed => placed.Stream);
        foreach (var point in points)
        {
            var (location, own) = point.Key;
            var title = location is null || own is null ? own ?? location! : $"{location}, {own}";
            var id = StableId.Of(own ?? title, [utility, location, own]);
            var isBegun = false;
            foreach (var stream in point)
            {
                Write(feed, stream, ReadingsAt(stays[stream], Begin));
            }

            // A place at which its streams have no readings is left out.
            void Begin()
            {
                if (!isBegun)
                {
                    feed.Begin(utility, new ExportedPoint(id, title, null, new UsagePoint("electricity", location ?? own)));
                    isBegun = true;
                }
            }
        }
    }

    private string Suited(Stay stream) => string.Join(';', units.QuantitiesOf(stream.MeasurementType) ?? []);

    private IEnumerable<(DateTime, DateTime, string, double?, string, string)> ReadingsAt(IEnumerable<Stay> stays, Action beforeEach)
    {
        var periods = stays.ToList();
        var readings = Query.Stream<(DateTime Start, DateTime, string, double?, string, string)>(
            "StartDateTime, EndDateTime, IntervalDuration, Value, Units, MeasurementValueStatus",
            "StartDateTime, EndDateTime",
            ("DataStreamID", periods[0].DataStreamID)
        );
        foreach (var reading in readings.Where(r => periods.Exists(stay => !(stay.StartDateTime > r.Start || stay.EndDateTime <= r.Start))))
        {
            beforeEach();
            yield return reading;
        }
    }

    private void Write(FeedWriter feed, Stay stream, IEnumerable<(DateTime, DateTime, string, double?, string, string)> readings)
    {
        var series = new Dictionary<(string Units, string Duration), (SeriesExport Export, int PowerOfTen)?>();
        var unconverted = new Dictionary<string, long>();
        foreach (var (start, end, duration, value, unit, status) in readings)
        {
            if (!series.TryGetValue((unit, duration), out var target))
            {
                series[(unit, duration)] = target = StreamEquivalents.TypeOf(stream.Kind!, units.Find(unit), duration) is var (type, power)
                    ? (new SeriesExport(feed, type, $"{stream.MeasurementType}, {stream.MeasurementQualifier}"), power)
                    : null;
            }

            if (target is var (export, powerOfTen))
            {
                export.Add(
                    new ExportedReading(
                        start,
                        end,
                        value is null ? null : DecimalNumber.Of(value.Value).Times(powerOfTen),
                        StreamEquivalents.QualityOf(status)
                    )
                );
            }
            else
            {
                unconverted[unit] = unconverted.GetValueOrDefault(unit) + 1;
            }
        }

        foreach (var (export, _) in series.Values.OfType<(SeriesExport, int)>())
        {
            Finish(export, stream.DataStreamID);
        }

        Notes.AddRange(
            unconverted.Select(unit =>
                $"{stream.DataStreamID}: {Wording.Count(unit.Value, "reading")} left out, because Green Button has no equivalent of {unit.Key}."
            )
        );
    }

    /// <summary>A stream at one place, for a time.</summary>
    private sealed record Stay
    {
        public required string DataStreamID { get; init; }

        public string? ServiceLocationID { get; init; }

        public required string MeasurementType { get; init; }

        public required string MeasurementQualifier { get; init; }

        public DateTime? StartDateTime { get; init; }

        public DateTime? EndDateTime { get; init; }

        public StreamKind? Kind =>
            StreamEquivalents.KindOf(MeasurementType, MeasurementQualifier) is { } kind
                ? kind with { Direction = Direction }
                : null;

        private string? Direction =>
            ChannelFacts.DirectionIn(DataStreamID) switch
            {
                "delivered" => "forward",
                "received" => "reverse",
                var same => same,
            };
    }
}
