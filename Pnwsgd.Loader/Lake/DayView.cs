namespace Pnwsgd.Loader.Lake;

/// <summary>A view of readings, which the lake keeps in a file for each utility and UTC day of StartDateTime.</summary>
/// <param name="Name">The view, and its folder.</param>
/// <param name="Transaction">The TransactionType of the files that bring its rows. One must change no rows outside its own days.</param>
/// <param name="Order">The columns that a file is sorted by, which tell a day's rows apart. The first is a reading's subject.</param>
internal sealed record DayView(string Name, string Transaction, params string[] Order)
{
    private const string Units = "SELECT NULL, NULL, NULL, Units, BaseUnits, Factor, Addend FROM pnwsgd_store.Units";

    public static DayView Measurements { get; } =
        new(nameof(Measurements), "MeasurementTransaction", "DataStreamID", "StartDateTime", "EndDateTime")
        {
            Circumstances =
            [
                Units,
                "SELECT DataStreamID, NULL, NULL, MeasurementQualifier FROM pnwsgd.DataStreams WHERE UtilityID = @utility",
            ],
        };

    public static DayView MeasurementDetails { get; } =
        Measurements with
        {
            Name = nameof(MeasurementDetails),
            Circumstances =
            [
                Units,
                "SELECT DataStreamID, NULL, NULL, MeasurementType, MeasurementQualifier FROM pnwsgd.DataStreams WHERE UtilityID = @utility",
                EmbeddedFiles.Sql("Lake/StreamDetails"),
                "SELECT NULL, StartDateTime, EndDateTime, TimeZone, StandardSeconds, ClockSeconds "
                    + "FROM pnwsgd_store.ClockSpans WHERE UtilityID = @utility",
            ],
        };

    /// <summary>
    /// Queries for all else that the view's rows follow from. A row has a subject or NULL for all, a start and an end or NULL for none,
    /// and then the values. A subject whose readings the view does not show must have no row.
    /// </summary>
    public IReadOnlyList<string> Circumstances { get; init; } = [];
}
