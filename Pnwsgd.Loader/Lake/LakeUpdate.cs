using System.Text;
using System.Text.RegularExpressions;
using Pnwsgd.Loader.Archive;
using Pnwsgd.Loader.Export;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Logging;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Lake;

/// <summary>Makes a folder of Parquet files show what the views do.</summary>
internal sealed partial class LakeUpdate(
    IEnumerable<DayView> dayViews,
    ViewTypes types,
    Migrator migrator,
    RebuildMark rebuilds,
    LakePlace place,
    TimeProvider clock,
    ILogger<LakeUpdate> log
)
{
    private const string Installation = $"{LakeFolder.State}/installation";
    private const string Updated = $"{LakeFolder.State}/updated";

    /// <summary>These are as large as Measurements, and mostly repeat it.</summary>
    private static readonly string[] LeftOut = ["MeasurementHistory", "TestCaseMeasurements"];

    /// <summary>When the last run that left nothing undone began, if there has been one.</summary>
    public static DateTime? LastUpdate(string directory) =>
        Path.Combine(directory, Updated) is var path
        && File.Exists(path)
        && DateTime.TryParse(File.ReadAllText(path), CultureInfo.InvariantCulture, DateTimeStyles.RoundtripKind, out var time)
            ? time
            : null;

    /// <param name="session">In step with the journal, and outside a transaction.</param>
    /// <param name="directory">A full path.</param>
    /// <param name="isFull">Compares every day with the database, and not only those that may have changed.</param>
    public LakeResult Run(StoreSession session, string directory, bool isFull = false)
    {
        place.Check(directory);
        using var folder = new LakeFolder(directory, () => log.LakeBusy(directory), session.Cancellation);
        var started = clock.Now();
        Adopt(session, folder);
        var run = new LakeRun(session, folder, new LakeFiles(folder), types, clock, EditionOf(session), isFull);
        foreach (var view in SmallViews(session))
        {
            var query = new ViewQuery(session, view, []);
            var columns = query.Typed(types);
            run.Files.Put(view, columns, query.Cells(columns), mayBeEmpty: true);
        }

        foreach (var view in dayViews)
        {
            foreach (var utility in DayCopy.Utilities(run, view))
            {
                new DayCopy(run, view, utility).Run(log.LakeProgress);
            }
        }

        if (run.Files.Result.Obstacles.Count == 0)
        {
            WriteLine(folder, Updated, started.Iso());
        }

        return run.Files.Result;
    }

    /// <summary>An installation is known by its first act, which a rebuild, a restore and a purge all keep.</summary>
    private static void Adopt(StoreSession session, LakeFolder folder)
    {
        var (own, path) = (new ActLedger(session).TokenOf(1), folder.PathOf(Installation));
        if (File.Exists(path) && File.ReadAllText(path).Trim() != own)
        {
            throw new FaultException(
                FaultKind.Operator,
                $"The lake {folder.Root} is another installation's, so it was left as it is. Check the settings. "
                    + $"To replace its data with this database's, remove {path}."
            );
        }

        if (own is not null && !File.Exists(path))
        {
            WriteLine(folder, Installation, own);
        }
    }

    private static void WriteLine(LakeFolder folder, string name, string text) =>
        folder.Publish(name, output => output.Write(Encoding.UTF8.GetBytes($"{text}\n")));

    [GeneratedRegex(@"\bVIEW (?:pnwsgd\.)?(\w+)")]
    private static partial Regex ViewName();

    private string EditionOf(StoreSession session) =>
        string.Join(
            '\n',
            session
                .Query<string>("SELECT Name FROM pnwsgd_store.Migrations")
                .Concat(session.Query<string>("SELECT Edition FROM pnwsgd_store.Derivations"))
                .Order(StringComparer.Ordinal)
                .Append(rebuilds.Read())
        );

    /// <summary>Only those that a migration has made. One that an analyst has added may be of any size, and have any name.</summary>
    private IEnumerable<string> SmallViews(StoreSession session) =>
        migrator
            .All.SelectMany(migration => ViewName().Matches(migration.Sql).Select(made => made.Groups[1].Value))
            .Intersect(session.Views(), StringComparer.OrdinalIgnoreCase)
            .Except([.. LeftOut, .. dayViews.Select(view => view.Name)]);
}
