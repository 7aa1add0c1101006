using System.Buffers;
using Pnwsgd.Core.Formats;
using Pnwsgd.Loader.Archive;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Findings;
using Pnwsgd.Loader.Storage.Ledger;
using Pnwsgd.Loader.Storage.Rows;

namespace Pnwsgd.Loader.Recovery;

/// <summary>Takes all that a file held out of the database, within its utility's transaction.</summary>
internal sealed class Erasure(FormatSet formats, Withdrawals withdrawals)
{
    /// <summary>The file's own ids and prose, as opposed to the terms that all files share.</summary>
    public static void CollectNames(Table table, ReadOnlySpan<Cell> cells, HashSet<string> names)
    {
        for (var i = 0; i < cells.Length; i++)
        {
            var (name, type, _, _) = table.Columns[i];
            var isOwn = type == ColumnType.Text || (type == ColumnType.Identifier && name.EndsWith("ID", StringComparison.Ordinal));
            if (isOwn && !cells[i].IsNull)
            {
                names.Add(cells[i].Text);
            }
        }
    }

    /// <summary>Whether a finding's subject or message may repeat one of the names.</summary>
    public static Func<string, string, bool> Mentions(HashSet<string> names)
    {
        // A shorter one would be found in any sentence.
        var quotable = SearchValues.Create([.. names.Where(name => name.Length > 2)], StringComparison.Ordinal);
        return (subject, message) =>
            subject.Split('/').Append(subject).Any(names.Contains) || $"{subject} {message}".AsSpan().ContainsAny(quotable);
    }

    public HashSet<string> StoredNames(StoreSession session, LedgerEntry file)
    {
        var names = new HashSet<string>();
        if (file.UtilityID is { } utility)
        {
            List<Period> days = [.. Period.RunsOf(new FileDays(session).Of([file.FileID]))];
            var rows = new StoredRows(session, formats.Tables, utility);
            rows.Visit([file.FileID], days, (table, _, _, cells, _) => CollectNames(table, cells, names));
        }

        return names;
    }

    /// <summary>The findings that may repeat what the file held.</summary>
    public static List<long> FindingsOn(StoreSession session, LedgerEntry file, HashSet<string> names)
    {
        var mentions = Mentions(names);
        var texts = session.Stream<(long Id, string Subject, string Message, string? Reason)>(
            EmbeddedFiles.Sql("Storage/Findings/Texts"),
            new { file.UtilityID }
        );
        return [.. texts.Where(text => mentions(text.Subject, $"{text.Message} {text.Reason}")).Select(text => text.Id).Distinct()];
    }

    /// <param name="session">Holds the utility's lock.</param>
    /// <param name="purged">The entry as it is to stay.</param>
    /// <param name="names">Those that the file held.</param>
    public void Run(StoreSession session, LedgerEntry purged, HashSet<string> names)
    {
        // Whether a name is still used is asked of whole tables.
        session.ReserveAll(formats.Tables, long.MaxValue);
        if (FindingsOn(session, purged, names) is [_, ..] findings)
        {
            // Some may hold without this file. The next run looks at all of the utility's days, and so finds those again.
            new FindingStore(session).Delete(findings);
            session.ExecuteForIds(
                $"UPDATE t SET IsReconciled = 0 FROM pnwsgd_store.Ledger AS t {StoreSession.ByKey} WHERE FileID IN",
                session.Query<long>("SELECT FileID FROM pnwsgd_store.Ledger WHERE UtilityID = @UtilityID", purged)
            );
        }

        new ActLedger(session).Blank(purged, Mentions(names));
        if (purged.UtilityID is not { } utility)
        {
            return;
        }

        withdrawals.Of(session, utility, purged.FileID).Run();
        var users = formats.Tables.SelectMany(table => table.Columns.Select(column => (column.Lookup, table.Name)).Distinct());
        foreach (var lookup in users.Where(user => user.Lookup is not null).GroupBy(user => user.Lookup!, user => user.Name))
        {
            var (name, key) = lookup.Key;
            var unused = lookup
                .SelectMany(table => new[] { table, $"{table}History" })
                .Select(table => $" AND {key} NOT IN (SELECT {key} FROM pnwsgd_store.{table})");
            session.Execute($"DELETE FROM pnwsgd_store.{name} WHERE UtilityID = @utility{string.Concat(unused)}", new { utility });
        }

        formats.Tables.ToList().ForEach(session.TrimIndex);

        // A key that is free may be given to another stream, which must not inherit what was learnt of this one.
        session.Execute("DELETE FROM pnwsgd_store.StreamProfiles WHERE StreamKey NOT IN (SELECT StreamKey FROM pnwsgd_store.StreamNames)");
    }
}
