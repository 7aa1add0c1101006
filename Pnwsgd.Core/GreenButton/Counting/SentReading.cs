namespace Pnwsgd.Core.GreenButton.Counting;

/// <summary>A reading as one file sent it, whether or not it still counts.</summary>
internal sealed class SentReading(Track track, FeedFile file, DateTime start, DateTime end, double? value)
{
    public Track Track => track;

    public FeedFile File => file;

    public DateTime Start => start;

    public DateTime End => end;

    public double? Value => value;

    /// <summary>How it is stored at present.</summary>
    public bool IsCurrent { get; init; }

    public KnownSeries Series => track.Series;

    public KnownPoint Point => track.Series.Point;

    public string Meter => track.Meter;
}

/// <summary>The later creation time wins, then the later arrival.</summary>
internal readonly record struct FeedFile(DateTime Created, long Id)
{
    public bool Outranks(FeedFile other) => (Created, Id).CompareTo((other.Created, other.Id)) > 0;
}

/// <summary>A usage point's readings of one type.</summary>
internal sealed class KnownSeries(long key, KnownPoint point, ReadingType type, Quantity quantity)
{
    public long Key => key;

    public KnownPoint Point => point;

    public ReadingType Type => type;

    public Quantity Quantity => quantity;

    public Rate Rate { get; } = new(type["TimeOfUse"], type["ConsumptionTier"], type["CriticalPeak"]);

    public string Subject => $"{point.Id}/{type.Id}";
}

/// <summary>The readings of a series that have one meter and one rate of their own. A file has at most one of them for a period.</summary>
internal sealed class Track(KnownSeries series, long rateKey, string meter, Rate own)
{
    public KnownSeries Series => series;

    public long RateKey => rateKey;

    public string Meter => meter;

    public bool IsMeterDrawn { get; } = Href.IsDrawn(meter);

    /// <summary>A reading's own rate comes before its type's.</summary>
    public Rate Rate { get; } =
        new(own.TimeOfUse ?? series.Rate.TimeOfUse, own.Tier ?? series.Rate.Tier, own.CriticalPeak ?? series.Rate.CriticalPeak);
}

internal readonly record struct Rate(long? TimeOfUse, long? Tier, long? CriticalPeak);
