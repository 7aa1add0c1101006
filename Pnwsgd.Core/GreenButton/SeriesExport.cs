namespace Pnwsgd.Core.GreenButton;

/// <summary>Gathers one series' readings into blocks, and gives each block a multiplier with which its values are whole numbers.</summary>
/// <param name="feed">Takes the blocks.</param>
/// <param name="type">Its multiplier is kept for as long as it will do.</param>
/// <param name="name">What to call the reading type.</param>
/// <param name="meter">Whose readings they are, if that is known.</param>
internal sealed class SeriesExport(FeedWriter feed, ReadingType type, string name, string meter = MeterId.None)
{
    private const int MostInBlock = 100_000;

    private List<ExportedReading> _readings = [];

    /// <summary>Values that lost digits, because ESPI's 48 bits hold only 14.</summary>
    public long Rounded { get; private set; }

    /// <summary>Costs that came with decimals, for which ESPI has no multiplier.</summary>
    public long RoundedCosts { get; private set; }

    /// <summary>Readings that ESPI cannot hold at all, because they last for centuries or have an absurd value.</summary>
    public long LeftOut { get; private set; }

    /// <summary>Whether the type's own multiplier would not do.</summary>
    public bool IsRescaled { get; private set; }

    public void Add(ExportedReading reading)
    {
        if (!EspiElements.CanHold(reading.Start, reading.End) || reading.Value?.FinestMultiplier > ReadingType.LargestMultiplier)
        {
            LeftOut++;
            return;
        }

        RoundedCosts += reading.Cost is { } cost && !DecimalNumber.Of(cost).IsWholeAt(EspiValues.MoneyMultiplier) ? 1 : 0;
        _readings.Add(reading);
        if (_readings.Count == MostInBlock)
        {
            Flush();
        }
    }

    public void Flush()
    {
        while (_readings.Count > 0)
        {
            WriteBlock();
        }
    }

    private void WriteBlock()
    {
        var values = _readings.Select(reading => reading.Value).OfType<DecimalNumber>().Where(value => value.Digits != 0).ToList();
        var (finest, needed) =
            values.Count == 0
                ? (type.Multiplier, type.Multiplier)
                : (values.Max(value => value.FinestMultiplier), values.Min(value => value.Exponent));

        // Coarse steps keep a stream's type the same from one export to the next.
        var multiplier = DecimalNumber.Multiplier(type.Multiplier, Math.Max(finest, -ReadingType.LargestMultiplier), needed);
        IsRescaled |= multiplier != type.Multiplier;
        type = multiplier == type.Multiplier ? type : type.With("Multiplier", multiplier);

        // Small values beside huge ones wait for a block of their own, unless the digits are noise that would make a block of each magnitude.
        var isExact = values.TrueForAll(value => value.IsWholeAt(Math.Max(value.FinestMultiplier, -ReadingType.LargestMultiplier)));
        var waits = _readings.ToLookup(reading => isExact && reading.Value?.IsWholeAt(multiplier) == false);
        Rounded += isExact ? 0 : values.Count(value => !value.IsWholeAt(multiplier));
        feed.Write(type, name, meter, [.. waits[false]]);
        _readings = [.. waits[true]];
    }
}
