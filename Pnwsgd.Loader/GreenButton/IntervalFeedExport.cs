using Pnwsgd.Core.GreenButton;
using Pnwsgd.Loader.Export;

namespace Pnwsgd.Loader.GreenButton;

/// <summary>Interval readings, with the usage points and reading types that they came with.</summary>
internal sealed class IntervalFeedExport(ViewQuery query, List<string> notes) : FeedExport(query, notes)
{
    private const string PointColumns =
        "UsagePointID, Title, Link, ServiceKind, ServiceDeliveryPoint, TariffProfile, CustomerAgreement, TimeZoneOffset, DSTOffset, DSTStartRule, DSTEndRule";

    // SQLite gives a whole RawValue as an integer, and a column must have one type throughout.
    private const string ReadingColumns =
        "UsagePointID, ReadingTypeID, COALESCE(MeterID, ''), StartDateTime, EndDateTime, CAST(RawValue AS float), Quality, Cost, "
        + "ConsumptionTier, TimeOfUse, CriticalPeak";

    protected override void WriteSeries(FeedWriter feed, string utility)
    {
        var (points, types) = (Points(utility), new StoredFeeds(Query.Session, utility).Types());
        var (key, series) = ((Point: "", Type: "", Meter: ""), (SeriesExport?)null);
        var rows = Query.Stream<(string, string, string, DateTime, DateTime, double?, string?, double?, long?, long?, long?)>(
            ReadingColumns,
            "UsagePointID, ReadingTypeID, MeterID, StartDateTime, EndDateTime"
        );
        foreach (var (point, type, meter, start, end, raw, quality, cost, tier, timeOfUse, criticalPeak) in rows)
        {
            if (!points.TryGetValue(point, out var described) || !types.TryGetValue(type, out var readingType))
            {
                throw new IOException("A feed was loaded while the export began. Run it again.");
            }

            if (series is null || (point, type, meter) != key)
            {
                End();
                if (point != key.Point)
                {
                    feed.Begin(utility, described);
                }

                (key, series) = ((point, type, meter), new SeriesExport(feed, readingType, NameOf(readingType), meter));
            }

            var value = raw is null ? (DecimalNumber?)null : DecimalNumber.Of(raw.Value).Times(readingType.Multiplier);
            series.Add(new ExportedReading(start, end, value, quality) { Cost = cost, Rate = (tier, timeOfUse, criticalPeak) });
        }

        End();

        void End()
        {
            if (series is not null)
            {
                Finish(series, $"{key.Point}/{key.Type}");
                const string Rescaled = "written with another multiplier to make its values whole, so it loads back as another reading type.";
                Notes.AddRange(series.IsRescaled ? [$"{key.Point}/{key.Type}: {Rescaled}"] : []);
            }
        }
    }

    private static string NameOf(ReadingType type) =>
        string.Join(
            ' ',
            new[]
            {
                CodeList.Directions.NameOf(type["Direction"]),
                CodeList.Kinds.NameOf(type["Kind"]) ?? "readings",
                $"in {type.Units ?? "an unknown unit"}",
            }.OfType<string>()
        );

    private Dictionary<string, ExportedPoint> Points(string utility) =>
        Query
            .Session.Stream<(
                string Id, string? Title, string? Link, string? Kind, string? Name, string? Tariff, string? Agreement, long? Offset,
                long? Saving, string? Start, string? End
            )>($"SELECT {PointColumns} FROM pnwsgd.UsagePoints WHERE UtilityID = @utility", new { utility })
            .ToDictionary(
                row => row.Id,
                row => new ExportedPoint(
                    row.Id,
                    row.Title,
                    row.Link,
                    new UsagePoint(row.Kind, row.Name, row.Tariff, row.Agreement),
                    new LocalTime(row.Offset, row.Saving, row.Start, row.End)
                )
            );
}
