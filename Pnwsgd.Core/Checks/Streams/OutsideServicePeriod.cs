namespace Pnwsgd.Core.Checks.Streams;

/// <summary>Readings from a time when none of the stream's devices was in service.</summary>
internal static class OutsideServicePeriod
{
    public static readonly SeriesCheck Check = new("outside-service-period", (series, _) =>
        series.Stream.Service.Contains(Period.Always)
            ? []
            : series.RunsWhere(
                reading => !IsInService(series.Stream.Service, reading),
                _ => "There are readings, but the stream's device was not in service.",
                endsAtHoles: true
            )
    );

    private static bool IsInService(IReadOnlyList<Period> service, Measurement reading)
    {
        for (var i = 0; i < service.Count; i++)
        {
            if (reading.Start < service[i].To && (reading.End > service[i].From || reading.Start == service[i].From))
            {
                return true;
            }
        }

        return false;
    }
}
