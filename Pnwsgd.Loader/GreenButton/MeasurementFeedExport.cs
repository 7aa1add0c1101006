using Pnwsgd.Core.GreenButton;
using Pnwsgd.Core.Schemas;
using Pnwsgd.Loader.Export;

namespace Pnwsgd.Loader.GreenButton;

/// <summary>PNWSGD measurements: a location is a usage point, a stream's type, qualifier and unit are a reading type, and a status is a quality.</summary>
internal sealed class MeasurementFeedExport(ViewQuery query, List<string> notes, UnitTable units) : FeedExport(query, notes)
{
    protected override void WriteSeries(FeedWriter feed, string utility)
    {
        var wanted = Query.Distinct("DataStreamID").ToHashSet();
        var streams = Query.Session.Query<DefinedStream>(EmbeddedFiles.Sql("GreenButton/StreamLocations"), new { utility });
        foreach (var stream in streams.Where(stream => stream.Kind is null && wanted.Contains(stream.DataStreamID)))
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
            feed.Begin(
                utility,
                new ExportedPoint(
                    StableId.Of(own ?? title, [utility, location, own]),
                    title,
                    null,
                    new UsagePoint("electricity", location ?? own)
                )
            );
            foreach (var stream in point)
            {
                Write(feed, stream);
            }
        }
    }

    private string Suited(DefinedStream stream) => string.Join(';', units.QuantitiesOf(stream.MeasurementType) ?? []);

    private void Write(FeedWriter feed, DefinedStream stream)
    {
        var series = new Dictionary<(string Units, string Duration), (SeriesExport Export, int PowerOfTen)?>();
        var unconverted = new Dictionary<string, long>();
        foreach (
            var (start, end, duration, value, unit, status) in Query.Stream<(DateTime, DateTime, string, double?, string, string)>(
                "StartDateTime, EndDateTime, IntervalDuration, Value, Units, MeasurementValueStatus",
                "StartDateTime, EndDateTime",
                ("DataStreamID", stream.DataStreamID)
            )
        )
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

    private sealed record DefinedStream
    {
        public required string DataStreamID { get; init; }

        public string? ServiceLocationID { get; init; }

        public required string MeasurementType { get; init; }

        public required string MeasurementQualifier { get; init; }

        public StreamKind? Kind => StreamEquivalents.KindOf(MeasurementType, MeasurementQualifier);
    }
}
