namespace Pnwsgd.Core.Checks.Streams;

/// <summary>Readings in a unit that does not measure what the stream is defined to.</summary>
internal static class UnitMismatch
{
    public static readonly SeriesCheck Check = new("unit-mismatch", (series, _) =>
        series.RunsWhere(
            reading => !series.Stream.Suits(reading.Kind),
            reading => $"Readings are in {reading.Kind.Unit.Name}, but the stream is defined as {series.Stream.MeasurementType}."
        )
    );
}
