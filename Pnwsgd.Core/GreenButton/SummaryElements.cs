using System.Xml;

namespace Pnwsgd.Core.GreenButton;

/// <summary>Writes a stored summary as the resource that it came from.</summary>
internal static class SummaryElements
{
    // In the order of ESPI's schema, and in its spelling. A column has its element's name.
    private static readonly string[] Usage =
    [
        "billingPeriod", "billLastPeriod", "billToDate", "costAdditionalLastPeriod", "currency", "overallConsumptionLastPeriod",
        "currentBillingPeriodOverAllConsumption", "currentDayLastYearNetConsumption", "currentDayNetConsumption",
        "currentDayOverallConsumption", "peakDemand", "previousDayLastYearOverallConsumption", "previousDayNetConsumption",
        "previousDayOverallConsumption", "qualityOfReading", "ratchetDemand", "statusTimeStamp",
    ];

    private static readonly string[] PowerQuality =
    [
        "flickerPlt", "flickerPst", "harmonicVoltage", "longInterruptions", "mainsVoltage", "measurementProtocol", "powerFrequency",
        "rapidVoltageChanges", "shortInterruptions", "summaryInterval", "supplyVoltageDips", "supplyVoltageImbalance",
        "supplyVoltageVariations", "tempOvervoltage",
    ];

    public static string ResourceOf(Table table) => table == FeedTables.UsageSummaries ? "UsageSummary" : "ElectricPowerQualitySummary";

    /// <summary>Gives the number of values that ESPI cannot hold exactly.</summary>
    /// <param name="xml">Stands within the resource.</param>
    /// <param name="table">Says which kind it is.</param>
    /// <param name="row">By column, in any case.</param>
    public static int Write(XmlWriter xml, Table table, IReadOnlyDictionary<string, Cell> row)
    {
        var (start, end, status) = (row["StartDateTime"].Time, row["EndDateTime"].Time, row.GetValueOrDefault("StatusDateTime"));
        var inexact = 0;
        if (!status.IsNull)
        {
            xml.Microseconds(("status", status.Time));
        }
        else if (table == FeedTables.UsageSummaries)
        {
            xml.Sent(("statusTimeStamp", null));
        }

        foreach (var name in table == FeedTables.UsageSummaries ? Usage : PowerQuality)
        {
            var cell = row.GetValueOrDefault(name == "qualityOfReading" ? "Quality" : name);
            switch (name)
            {
                case "billingPeriod" or "summaryInterval":
                    xml.Period(name, start, end);
                    break;
                case "statusTimeStamp":
                    xml.Number(name, EspiElements.Seconds(status.IsNull ? end : status.Time));
                    break;
                case "currency" or "qualityOfReading":
                    var codes = name == "currency" ? CodeList.Currencies : CodeList.Qualities;
                    xml.Number(name, cell.IsNull ? null : codes.CodeOf(cell.Text));
                    break;
                case var _ when row.TryGetValue($"{name}Units", out var units):
                    inexact += WriteQuantity(xml, name, cell, units) ? 0 : 1;
                    break;
                case var _ when table == FeedTables.UsageSummaries:
                    inexact += WriteWhole(xml, name, cell, EspiValues.MoneyMultiplier) ? 0 : 1;
                    break;
                default:
                    xml.Number(name, cell.IsNull ? null : cell.Integer);
                    break;
            }
        }

        return inexact;
    }

    private static bool WriteQuantity(XmlWriter xml, string name, Cell value, Cell units)
    {
        if (value.IsNull && units.IsNull)
        {
            return true;
        }

        var multiplier = Math.Clamp(
            value.IsNull ? 0 : DecimalNumber.Of(value.Number).Multiplier(0),
            -ReadingType.LargestMultiplier,
            ReadingType.LargestMultiplier
        );
        xml.WriteStartElement(name, Espi.Namespace);
        xml.Number("powerOfTenMultiplier", multiplier);
        xml.Number("uom", units.IsNull ? null : CodeList.Units.CodeOf(units.Text));
        var isExact = WriteWhole(xml, "value", value, multiplier);
        xml.WriteEndElement();
        return isExact;
    }

    private static bool WriteWhole(XmlWriter xml, string name, Cell value, int multiplier)
    {
        var number = DecimalNumber.Of(value.IsNull ? 0 : value.Number);
        var fits = number.FinestMultiplier <= multiplier;
        xml.Number(name, value.IsNull || !fits ? null : number.At(multiplier));
        return fits && number.IsWholeAt(multiplier);
    }
}
