using Pnwsgd.Core.Reading.Xml;

namespace Pnwsgd.Core.GreenButton;

/// <summary>Streams the readings of IntervalBlocks, one in memory at a time.</summary>
internal sealed class IntervalBlocks(XmlInput xml, FeedWalk walk, PartValues values, DiagnosticLog log, IRowSink sink)
{
    /// <summary>Between the qualities of a reading that has several.</summary>
    public const string QualitySeparator = ", ";

    private const int MostQualities = 8;

    private static readonly Remark Untimed = new(
        DiagnosticCode.MissingValue,
        "its period is not known. Give it a timePeriod with start and duration, or give its ReadingType an intervalLength and its block an interval."
    );

    public long Rows { get; private set; }

    /// <summary>Reads the block that the input is on. A reading without a time starts where the one before it ended.</summary>
    /// <param name="seriesOf">Is asked at the first reading, by when the block has said what it has to say of itself.</param>
    public void Read(Func<BlockHeading, BlockOwner> seriesOf)
    {
        var (heading, next, series) = (new BlockHeading(), (DateTime?)null, (BlockOwner?)null);
        xml.ReadChildren(() =>
        {
            switch (walk.EspiName)
            {
                case "interval":
                    heading = BlockHeading.Read(walk.ReadPart(), values);
                    next = heading.Start;
                    break;
                case "IntervalReading":
                    series ??= seriesOf(heading);
                    next = Write(walk.ReadPart(), series, next) ?? next;
                    Rows++;
                    break;
                default:
                    xml.Skip();
                    break;
            }
        });
    }

    /// <summary>Gives the reading's end.</summary>
    private DateTime? Write(XmlPart reading, BlockOwner owner, DateTime? next)
    {
        var (point, type, meter) = owner;
        var errors = log.Errors;
        var period = values.Period(reading["timePeriod"] ?? reading, next, type.IntervalLength);
        if (period is null && log.Errors == errors)
        {
            log.Add(Untimed, reading.Place);
        }

        var quantity = values.Quantity(reading["value"], type.Multiplier);
        ReadOnlySpan<Cell> row =
        [
            Cell.Of(point),
            Cell.Of(type.Id),
            Cell.Of(period?.Start),
            Cell.Of(period?.End),
            Rate(reading["tou"]),
            Rate(reading["consumptionTier"]),
            Rate(reading["cpp"]),
            Cell.Of(quantity?.Raw),
            Cell.Of(quantity?.Scaled),
            Cell.Of(values.Money(reading["cost"])),
            Cell.Of(QualityOf(reading) ?? type.DefaultQuality ?? ""),
            Cell.Of(meter),
        ];
        sink.Add(FeedTables.IntervalReadings, row, reading.Place.Line);
        return period?.End;
    }

    private Cell Rate(XmlPart? code) => Cell.Of(CodeList.Numbers.NameOf(values.Integer(code, short.MinValue, short.MaxValue)) ?? "");

    private string? QualityOf(XmlPart reading)
    {
        if (reading["ReadingQuality"] is null)
        {
            return null;
        }

        var codes = reading
            .All("ReadingQuality")
            .SelectMany(part => part.All("quality"))
            .Select(code => values.Integer(code, 0, ushort.MaxValue))
            .OfType<long>()
            .Distinct()
            .Order()
            .ToList();
        if (codes.Count > MostQualities)
        {
            values.Report(
                DiagnosticCode.LimitExceeded,
                reading,
                $"it has more than {Wording.Id(MostQualities)} different qualities. Check the export."
            );
        }

        return codes.Count == 0 ? null : string.Join(QualitySeparator, codes.Select(code => CodeList.Qualities.NameOf(code)));
    }
}

/// <summary>Whose readings a block holds, and what they measure.</summary>
internal sealed record BlockOwner(string Point, ReadingType Type, string Meter);
