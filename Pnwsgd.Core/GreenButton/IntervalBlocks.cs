using System.Xml;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Xml;

namespace Pnwsgd.Core.GreenButton;

/// <summary>Streams the readings of IntervalBlocks. One block is kept in memory, or a long one in parts.</summary>
internal sealed class IntervalBlocks(XmlInput xml, FeedWalk walk, ReadContext context, DoubledHour? autumn, Action<IntervalReading> take)
{
    /// <summary>Between the qualities of a reading that has several.</summary>
    public const string QualitySeparator = ", ";

    private const int MostQualities = 8;

    // More than a year of quarter hours.
    private const int MostHeld = 50_000;

    private static readonly Remark Untimed = new(
        DiagnosticCode.MissingValue,
        "its period is not known. Give it a timePeriod with start and duration, or give its ReadingType an intervalLength and its "
            + "block an interval."
    );

    private static readonly Remark Outside = new(
        FeedCodes.OutsideBlock,
        "This reading lies outside its block's interval, and was stored at its own time. If the stamps mark the end of each period, every "
            + "reading is one period late: write the start in start. Otherwise correct the interval."
    );

    private static readonly Remark Unprefixed = new(
        DiagnosticCode.NamespaceVariant,
        $"A part of this reading is not in the namespace {Espi.Namespace}, and was read as if it were. Give it that namespace's prefix."
    );

    private readonly PartValues _values = new(context);
    private readonly List<IntervalReading> _held = [];
    private Func<XmlReader, bool>? _isOfReading;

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
                    heading = BlockHeading.Read(walk.ReadPart(), _values, withEnd: context.Options.JudgesFeeds());
                    next = heading.Start;
                    break;
                case "IntervalReading":
                    series ??= seriesOf(heading);
                    if (Read(walk.ReadPart(_isOfReading ??= IsOfReading), series, next) is { } reading)
                    {
                        next = reading.End;
                        _held.Add(reading);
                    }

                    if (_held.Count == MostHeld)
                    {
                        Release(heading);
                    }

                    Rows++;
                    break;
                default:
                    walk.Skip();
                    break;
            }
        });
        Release(heading);
    }

    /// <summary>To pass over a value that lacks its prefix would store the reading as empty.</summary>
    private bool IsOfReading(XmlReader element)
    {
        if (context.Options.JudgesFeeds() && Espi.LacksPrefix(element))
        {
            context.Log.Add(Unprefixed, xml.Place);
            return true;
        }

        return Espi.IsKnown(element);
    }

    private void Release(BlockHeading heading)
    {
        autumn?.Separate(_held, heading);
        foreach (var reading in _held)
        {
            if (heading.Excludes(reading))
            {
                context.Log.Add(Outside, new Place(reading.Line));
            }

            take(reading);
        }

        _held.Clear();
    }

    /// <summary>Null after an error in its time.</summary>
    private IntervalReading? Read(XmlPart reading, BlockOwner owner, DateTime? next)
    {
        var (errors, side) = (context.Log.Errors, _values.Side);
        var period = _values.Period(reading["timePeriod"] ?? reading, next, owner.Type.IntervalLength);
        if (period is null && context.Log.Errors == errors)
        {
            context.Log.Add(Untimed, reading.Place);
        }

        var quantity = _values.Quantity(reading["value"], owner.Type.Multiplier);
        return period is not var (start, end)
            ? null
            : new IntervalReading(owner, start, end, reading.Place.Line)
            {
                Rate = (Rate(reading["tou"]), Rate(reading["consumptionTier"]), Rate(reading["cpp"])),
                Raw = quantity?.Raw,
                Value = quantity?.Scaled,
                Cost = side.Money(reading["cost"]),
                Quality = QualityOf(reading, side) ?? owner.Type.DefaultQuality ?? "",
            };
    }

    private string Rate(XmlPart? code) => CodeList.Numbers.NameOf(_values.Side.Integer(code, short.MinValue, short.MaxValue)) ?? "";

    /// <summary>Null if it states none. One that cannot be read is not its type's default either, and so is empty.</summary>
    private static string? QualityOf(XmlPart reading, PartValues values)
    {
        if (reading["ReadingQuality"] is null)
        {
            return null;
        }

        var faults = values.Faults;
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
            var text = $"it has more than {Wording.Id(MostQualities)} different qualities. Check the export.";
            values.Report(DiagnosticCode.LimitExceeded, reading["ReadingQuality"]!, text);
        }

        return values.Faults > faults ? ""
            : codes.Count == 0 ? null
            : string.Join(QualitySeparator, codes.Select(code => CodeList.Qualities.NameOf(code)));
    }
}
