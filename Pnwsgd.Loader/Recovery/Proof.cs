using Pnwsgd.Core.Checks;
using Pnwsgd.Core.Checks.Files;
using Pnwsgd.Core.Formats;
using Pnwsgd.Loader.Archive;
using Pnwsgd.Loader.Logging;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;
using Pnwsgd.Loader.Storage.Rows;

namespace Pnwsgd.Loader.Recovery;

/// <summary>Holds the database against the journal by value: each file's entry, its counts, and the digest of its rows.</summary>
internal sealed class Proof(FormatSet formats, Journal journal, ILogger<Proof> log)
{
    private const int FilesAtOnce = 2000;

    public static FileFacts FactsOf(LedgerEntry file) =>
        new()
        {
            FileID = file.FileID,
            FileName = file.FileName,
            UtilityID = file.UtilityID,
            IsLoaded = file.Outcome == Outcomes.Loaded,
            RowsInPlace = file.Outcome == Outcomes.Loaded ? file.RowsInPlace() : 0,
            RowsSuperseded = file.RowsSuperseded,
            ArchivePath = file.ArchivePath,
            ArchiveSha256 = file.ArchiveSha256,
        };

    public static long FileOf(Finding finding) => long.Parse(finding.Topic, CultureInfo.InvariantCulture);

    /// <summary>Gives an error for each file that fails, with its id as the topic.</summary>
    /// <param name="session">Outside a transaction.</param>
    /// <param name="files">Those to prove. Any that the ledger has lost is found as well.</param>
    /// <param name="isWhole">Reads all rows, and so also finds those outside their file's days and those of no file.</param>
    /// <param name="damage">Takes what is wrong with the journal itself.</param>
    public List<Finding> Run(StoreSession session, List<LedgerEntry> files, bool isWhole, List<string> damage)
    {
        // The views and the proof find readings through an index, which follows from the rows and so can be mended.
        if (isWhole && formats.Tables.Sum(session.Reindex) is > 0 and var mended)
        {
            log.IndexMended(mended);
        }

        var ids = files.Select(file => file.FileID).ToHashSet();
        var entered = session.Query<long>("SELECT FileID FROM pnwsgd_store.Ledger").ToHashSet();
        var histories = journal.Files(id => ids.Contains(id) || !entered.Contains(id), damage);
        var byUtility = files.ToLookup(file => file.UtilityID);
        var suspects = byUtility
            .Select(utility => utility.Key)
            .Union(isWhole ? Utilities(session) : [])
            .SelectMany(utility => Compare(session, utility, [.. byUtility[utility]], histories, isWhole))
            .Select(finding => (finding.Utility, FileID: FileOf(finding)))
            .Concat(histories.ExceptBy(entered, lost => lost.Key).Select(lost => (lost.Value.File.UtilityID, FileID: lost.Key)))
            .ToLookup(suspect => suspect.Item1, suspect => suspect.FileID);
        var findings = suspects.SelectMany(utility => Confirm(session, utility.Key, [.. utility], isWhole));

        // A file whose line is damaged has one cause, which is named already.
        return [.. findings.Where(finding => damage.Count == 0 || histories.ContainsKey(FileOf(finding)))];
    }

    /// <summary>A load between two looks seems a fault, so a fault is confirmed with the utility's loads held off.</summary>
    private List<Finding> Confirm(StoreSession session, string? utility, HashSet<long> ids, bool isWhole)
    {
        using var stillness = session.Begin(utility ?? "");
        journal.CopyFrom(session);
        var (ledger, histories) = (new FileLedger(session), journal.Files(ids.Contains));
        var entries = ids.Select(ledger.Find).OfType<LedgerEntry>().ToDictionary(file => file.FileID);
        var lost = histories.Values.Where(history => !entries.ContainsKey(history.File.FileID) && history.File.UtilityID == utility);
        return
        [
            .. lost.Select(history => AlteredRows.NotInLedger(FactsOf(history.File)))
                .Concat(Compare(session, utility, [.. entries.Values.Where(file => file.UtilityID == utility)], histories, isWhole))
                .Where(finding => ids.Contains(FileOf(finding)))
                .DistinctBy(finding => finding.Topic),
        ];
    }

    private List<Finding> Compare(
        StoreSession session,
        string? utility,
        List<LedgerEntry> files,
        Dictionary<long, FileHistory> histories,
        bool isWhole
    )
    {
        var tallies = utility is null ? [] : Tallies(session, utility, [.. files.Select(file => file.FileID)], isWhole);
        FileTally Take(long fileId) => tallies.Remove(fileId, out var tally) ? tally : new();

        var findings = files.ConvertAll(file => Judge(file, histories.GetValueOrDefault(file.FileID), Take(file.FileID)));
        return [.. findings.OfType<Finding>(), .. tallies.Select(stray => AlteredRows.Stray(utility!, stray.Key, stray.Value.Digest.Rows))];
    }

    private static Finding? Judge(LedgerEntry file, FileHistory? history, FileTally tally)
    {
        if (history is null)
        {
            return AlteredRows.NotInJournal(FactsOf(file));
        }

        var facts = FactsOf(file) with { IsLoaded = history.File.Outcome == Outcomes.Loaded };
        return LedgerBalance.Find(facts, tally.InPlace, tally.Superseded)
            ?? (
                $"{tally.Digest}" != (facts.IsLoaded ? history.Load?.Digest : $"{default(Digest)}") ? AlteredRows.OtherValues(facts)
                : Essence(file) != Essence(history.File) ? AlteredRows.OtherEntry(facts)
                : null
            );
    }

    /// <summary>What in an entry decides which rows count, and where they can be had again.</summary>
    private static (string, string?, DateTime?, long, long, long, string, string) Essence(LedgerEntry file) =>
        (
            file.Outcome,
            file.UtilityID,
            file.MessageCreationDateTime,
            file.RowsRead,
            file.RowsRepeated,
            file.RowsRejected,
            file.ArchivePath,
            file.ArchiveSha256
        );

    private Dictionary<long, FileTally> Tallies(StoreSession session, string utility, List<long> ids, bool isWhole)
    {
        var (rows, days) = (new StoredRows(session, formats.Tables, utility), new FileDays(session));
        return isWhole
            ? rows.Tally(null, [Period.Always])
            : ids.Chunk(FilesAtOnce).SelectMany(some => rows.Tally(some, [.. Period.RunsOf(days.Of(some))])).ToDictionary();
    }

    /// <summary>All that have a row or a name anywhere, whatever the ledger says.</summary>
    public IEnumerable<string> Utilities(StoreSession session) =>
        formats
            .Tables.Select(StoredTable.Of)
            .SelectMany(table =>
                table.Subject.Lookup is { } lookup ? [lookup.Name] : new[] { table.Table.Name, $"{table.Table.Name}History" }
            )
            .Distinct()
            .SelectMany(table => session.Query<string>($"SELECT DISTINCT UtilityID FROM pnwsgd_store.{table}"));
}
