using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Xml;

namespace Pnwsgd.Core.GreenButton;

/// <summary>Reads summaries of usage and of power quality. A column has its element's name, and all are side fields.</summary>
internal sealed class Summaries(ReadContext context, PartValues values, IRowSink sink)
{
    private static readonly string[] Amounts = ["BillLastPeriod", "BillToDate", "CostAdditionalLastPeriod"];

    private static readonly string[] Quantities =
    [
        "OverallConsumptionLastPeriod",
        "CurrentBillingPeriodOverallConsumption",
        "CurrentDayNetConsumption",
        "CurrentDayOverallConsumption",
        "CurrentDayLastYearNetConsumption",
        "PreviousDayNetConsumption",
        "PreviousDayOverallConsumption",
        "PreviousDayLastYearOverallConsumption",
        "PeakDemand",
        "RatchetDemand",
    ];

    private static readonly string[] Disturbances =
    [
        "FlickerPlt", "FlickerPst", "HarmonicVoltage", "LongInterruptions", "ShortInterruptions", "MainsVoltage", "PowerFrequency",
        "MeasurementProtocol", "RapidVoltageChanges", "SupplyVoltageDips", "SupplyVoltageImbalance", "SupplyVoltageVariations",
        "TempOvervoltage",
    ];

    private readonly Allowance _allowance = new(context.Options.Limits, "The feed, in its summaries,");
    private readonly Dictionary<(Table, string Point, DateTime Start, DateTime End), long> _occurrences = [];

    public static IEnumerable<string> Elements =>
        [.. Amounts, .. Quantities, .. Disturbances, "billingPeriod", "summaryInterval", "statusTimeStamp", "qualityOfReading"];

    public static IEnumerable<Column> UsageColumns =>
        [
            Column.Value("StatusDateTime", ColumnType.Time),
            Column.Value("Quality"),
            Column.Value("Currency"),
            .. Amounts.Select(name => Column.Value(name, ColumnType.Number)),
            .. Quantities.SelectMany(name => new[] { Column.Value(name, ColumnType.Number), Column.Value($"{name}Units") }),
        ];

    public static IEnumerable<Column> PowerQualityColumns => Disturbances.Select(name => Column.Value(name, ColumnType.Integer));

    /// <summary>Null for a resource that is no summary.</summary>
    public static Table? TableOf(string resource) =>
        resource switch
        {
            "UsageSummary" or "ElectricPowerUsageSummary" => FeedTables.UsageSummaries,
            "ElectricPowerQualitySummary" => FeedTables.PowerQualitySummaries,
            _ => null,
        };

    /// <summary>Feeds give one period several summaries, so they are numbered. One without a period stands at the instant of its status.</summary>
    public void Write(XmlPart summary, Table table, string point)
    {
        var status = values.Exact(values.UnixTime(summary.AsSent("statusTimeStamp")), summary, "status");
        if (
            (values.Period(summary["billingPeriod"] ?? summary["summaryInterval"]) ?? (status is { } at ? (at, at) : null))
            is not var (start, end)
        )
        {
            values.Report(FeedCodes.UndatedSummary, summary, "it has neither a period nor a statusTimeStamp, and was left out.");
            return;
        }

        _allowance.Take(0, summary.Place);
        var occurrence = _occurrences[(table, point, start, end)] = _occurrences.GetValueOrDefault((table, point, start, end)) + 1;
        var cells =
            table == FeedTables.UsageSummaries
                ? UsageCells(summary, status)
                : Disturbances.Select(name => Cell.Of(values.Integer(summary[name])));
        sink.Add(table, [Cell.Of(point), Cell.Of(start), Cell.Of(end), Cell.Of(occurrence), .. cells], summary.Place.Line);
    }

    private IEnumerable<Cell> UsageCells(XmlPart summary, DateTime? status) =>
        [
            Cell.Of(status),
            Cell.Of(CodeList.Qualities.NameOf(values.Integer(summary["qualityOfReading"]))),
            Cell.Of(CodeList.Currencies.NameOf(values.Integer(summary["currency"]))),
            .. Amounts.Select(name => Cell.Of(values.Money(summary[name]))),
            .. Quantities.SelectMany(name => summary[name] is { } quantity ? QuantityCells(quantity) : [Cell.Null, Cell.Null]),
        ];

    /// <summary>A value means nothing without its multiplier.</summary>
    private Cell[] QuantityCells(XmlPart quantity)
    {
        var (faults, multiplier) = (values.Faults, ReadingType.MultiplierOf(quantity, values));
        var value = values.Faults > faults ? null : values.Quantity(quantity["value"], multiplier ?? 0)?.Scaled;
        return [Cell.Of(value), Cell.Of(CodeList.Units.NameOf(values.Integer(quantity["uom"])))];
    }
}
