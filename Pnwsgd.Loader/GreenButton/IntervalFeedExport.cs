using Pnwsgd.Core.GreenButton;
using Pnwsgd.Loader.Export;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.GreenButton;

/// <summary>What came in feeds, as a feed again. The readings bring their summaries, so that loading it gives every view.</summary>
internal sealed class IntervalFeedExport(ViewQuery query, List<string> notes, ViewTypes viewTypes) : FeedExport(query, notes)
{
    private const string Readings = "IntervalReadings";

    private const string PointColumns =
        "UsagePointID, Title, Link, ServiceKind, ServiceDeliveryPoint, TariffProfile, CustomerAgreement, TimeZoneOffset, DSTOffset, DSTStartRule, DSTEndRule";

    // SQLite gives a whole RawValue as an integer, and a column must have one type throughout.
    private const string ReadingColumns =
        "UsagePointID, ReadingTypeID, COALESCE(MeterID, ''), StartDateTime, EndDateTime, CAST(RawValue AS float), Quality, Cost, "
        + "ConsumptionTier, TimeOfUse, CriticalPeak";

    private bool IsWhole => IsOf(Readings);

    private IEnumerable<Table> Summaries =>
        new[] { FeedTables.UsageSummaries, FeedTables.PowerQualitySummaries }.Where(table => IsWhole || IsOf(table.Name));

    public override IEnumerable<string> Utilities() =>
        Summaries.Select(table => table.Name).Append(Query.View).SelectMany(view => new ViewQuery(Query, view).Distinct("UtilityID"));

    protected override void WriteEntries(FeedWriter feed, string utility)
    {
        var (points, types) = (Points(utility), new StoredFeeds(Query.Session, utility).Types());
        void Begin(string point) => feed.Begin(utility, points.GetValueOrDefault(point) ?? throw Changed());

        if (IsWhole)
        {
            WriteReadings(feed, Begin, types);
        }

        foreach (var table in Summaries)
        {
            WriteSummaries(feed, Begin, table);
        }

        // A usage point or a type without readings belongs to no day, and such a type to no usage point.
        if (IsWhole && !Query.HasTimes)
        {
            new ViewQuery(Query, "UsagePoints").Distinct("UsagePointID").Order(StringComparer.Ordinal).ToList().ForEach(Begin);
            foreach (var type in types.Values.Where(_ => !Query.Filters("UsagePointID")).OrderBy(type => type.Id, StringComparer.Ordinal))
            {
                feed.Write(type, NameOf(type));
            }
        }
    }

    /// <summary>A server may give its views' names in another case.</summary>
    private bool IsOf(string view) => Query.View.Equals(view, StringComparison.OrdinalIgnoreCase);

    private static IOException Changed() => new("A feed was loaded while the export began. Run it again.");

    private void WriteSummaries(FeedWriter feed, Action<string> begin, Table table)
    {
        var summaries = new ViewQuery(Query, table.Name);
        var columns = summaries.Typed(viewTypes);
        var key = table.Columns.Where(column => column.IsKey).Select(column => columns.Single(shown => shown.Name == column.Name));
        var (row, inexact) = (new Dictionary<string, Cell>(StringComparer.OrdinalIgnoreCase), 0L);
        foreach (var batch in summaries.Cells(columns, [.. key]))
        {
            for (var i = 0; i < batch.Values.Length; i++)
            {
                var (column, value) = (columns[i % batch.Width], batch.Values[i]);
                row[column.Name] =
                    value.Kind == ValueKind.Null ? Cell.Null
                    : column.Type == ColumnType.Text ? Cell.Of((string?)batch.ObjectOf(value))
                    : column.CellOf(batch, value);
                if (column == columns[^1])
                {
                    begin(row["UsagePointID"].Text);
                    inexact += feed.Write(table, row);
                }
            }
        }

        if (inexact > 0)
        {
            Notes.Add($"{table.Name}: {Wording.Count(inexact, "value")} rounded or left out, as too fine or too large for ESPI.");
        }
    }

    private void WriteReadings(FeedWriter feed, Action<string> begin, Dictionary<string, ReadingType> types)
    {
        var (key, series) = ((Point: "", Type: "", Meter: ""), (SeriesExport?)null);
        var rows = Query.Stream<(string, string, string, DateTime, DateTime, double?, string?, double?, long?, long?, long?)>(
            ReadingColumns,
            "UsagePointID, ReadingTypeID, MeterID, StartDateTime, EndDateTime"
        );
        foreach (var (point, type, meter, start, end, raw, quality, cost, tier, timeOfUse, criticalPeak) in rows)
        {
            var readingType = types.GetValueOrDefault(type) ?? throw Changed();
            if (series is null || (point, type, meter) != key)
            {
                End();
                if (point != key.Point)
                {
                    begin(point);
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
