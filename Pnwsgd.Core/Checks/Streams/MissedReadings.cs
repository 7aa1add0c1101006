namespace Pnwsgd.Core.Checks.Streams;

/// <summary>Readings that the utility itself marks as missed, or sends without a value.</summary>
internal static class MissedReadings
{
    public static readonly SeriesCheck Check = new("missed-readings", (series, thresholds) =>
        series.RunsWhere(
            reading => reading.Kind.IsMissed || (double.IsNaN(reading.Value) && !reading.Kind.IsNotApplicable),
            _ => "Readings are marked as missed, or have no value.",
            thresholds.MissedReadings,
            endsAtHoles: true
        )
    );
}
