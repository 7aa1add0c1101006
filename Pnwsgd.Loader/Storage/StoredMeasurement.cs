namespace Pnwsgd.Loader.Storage;

/// <summary>A row of the table of measurements. A NULL value is NaN here.</summary>
internal readonly record struct StoredMeasurement(long StreamKey, DateTime Start, DateTime End, long KindKey, double Value);

/// <summary>Which measurements to read: those of some of a utility's streams that start in a window, and their neighbours.</summary>
/// <param name="UtilityID">Whose streams.</param>
/// <param name="FirstKey">The first stream's key.</param>
/// <param name="LastKey">The last stream's key.</param>
/// <param name="From">The window's first instant.</param>
/// <param name="To">Its last.</param>
/// <param name="MarginFrom">Measurements from here on are read in any case.</param>
/// <param name="MarginTo">And those up to here.</param>
/// <param name="Neighbours">So many more than the nearest on each side of the window are read, however far off they are.</param>
internal sealed record MeasurementWindow(
    string UtilityID,
    long FirstKey,
    long LastKey,
    DateTime From,
    DateTime To,
    DateTime MarginFrom,
    DateTime MarginTo,
    long Neighbours
);
