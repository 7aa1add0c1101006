using System.Runtime.InteropServices;
using Pnwsgd.Loader.Storage.Rows;

namespace Pnwsgd.Loader.Storage.Sqlite;

/// <summary>
/// Most files bring only new keys, so rows go straight into their table. From the first key that is taken on, they go
/// to a staging table, and <see cref="Apply"/> settles them as a set.
/// </summary>
internal sealed class SqliteTableWriter : TableWriter
{
    private const int GroupRows = 100;

    private readonly SqliteSession _session;
    private readonly StoredTable _table;
    private readonly FileRank _file;
    private readonly RowProjector _projector;
    private readonly RowSorter _pending;
    private readonly Dictionary<StoredColumn, SqliteLookup> _lookups = [];
    private readonly Dictionary<(bool IsStaging, int Rows), SqliteStatement> _inserts = [];
    private readonly SqliteStatement _touch;
    private bool _isStaging;
    private long _direct;

    public SqliteTableWriter(SqliteSession session, StoredTable table, FileRank file)
    {
        (_session, _table, _file) = (session, table, file);
        _projector = new RowProjector(table, file.UtilityID, KeyOf);
        _pending = new RowSorter(table.Columns.Length, GroupRows, canSort: table.Subject.Lookup is not null);
        session.Execute($"CREATE TEMP TABLE IF NOT EXISTS {Touched} (LookupKey INTEGER PRIMARY KEY); DELETE FROM {Touched}");
        _touch = session.Prepare($"INSERT OR IGNORE INTO {Touched} VALUES (?)");
    }

    public override string TouchedSubjects => $"SELECT LookupKey FROM {Touched}";

    private string Touched => $"temp.Touched{_table.Table.Name}";

    private string Stage => $"temp.Staged{_table.Table.Name}";

    public override void Write(IEnumerable<RowBatch> batches)
    {
        foreach (var batch in batches)
        {
            for (var row = 0; row < batch.Count; row++)
            {
                _projector.Project(batch[row], _pending.Next);
                _pending.Add(batch.LineOf(row));
                if (_pending.IsFull)
                {
                    Flush();
                }
            }
        }
    }

    public override AppliedRows Apply()
    {
        Flush();
        if (!_isStaging)
        {
            return new AppliedRows(_direct, 0, 0, new Dictionary<long, long>());
        }

        var (distinct, differing, differingLine) = (_direct, 0L, int.MaxValue);
        var rivals = new Dictionary<long, long>();
        using (var staged = _session.Prepare(Expand("CompareStage")))
        {
            staged.Bind(1, _file.FileID);
            while (staged.Step())
            {
                var (rival, line) = (staged.Integer(0), (int)staged.Integer(1));
                distinct += rival == _file.FileID ? 0 : 1;
                if (rival != 0 && rival != _file.FileID)
                {
                    CollectionsMarshal.GetValueRefOrAddDefault(rivals, rival, out _)++;
                }

                if (line > 0)
                {
                    (differing, differingLine) = (differing + 1, Math.Min(differingLine, line));
                }
            }
        }

        var winners = _session.Query<long>(
            _table.Expand(
                "SELECT FileID FROM pnwsgd_store.Ledger f WHERE FileID IN (SELECT value FROM json_each(@Rivals)) AND $(Outranks f)"
            ),
            new
            {
                Rivals = JsonArray(rivals.Keys),
                _file.Created,
                _file.FileID,
            }
        );
        var lost = winners.Sum(winner => rivals.Remove(winner, out var rows) ? rows : 0);
        _session.Execute(
            Expand("ApplyStage"),
            new
            {
                _file.FileID,
                Winners = JsonArray(winners),
                Displaced = rivals.Count,
            }
        );
        rivals[_file.FileID] = lost;
        return new AppliedRows(distinct, differing, differing > 0 ? differingLine : 0, rivals);
    }

    public override void Dispose()
    {
        foreach (var statement in _inserts.Values.Concat<IDisposable>(_lookups.Values).Append(_touch))
        {
            statement.Dispose();
        }
    }

    private static string JsonArray(IEnumerable<long> ids) => $"[{string.Join(',', ids)}]";

    private long KeyOf(StoredColumn column, string[] texts)
    {
        ref var lookup = ref CollectionsMarshal.GetValueRefOrAddDefault(_lookups, column, out _);
        var key = (lookup ??= new SqliteLookup(_session, _table, column, _file.UtilityID)).KeyOf(texts);
        if (ReferenceEquals(column, _table.Subject))
        {
            _touch.Bind(1, key);
            _touch.Step();
        }

        return key;
    }

    private void Flush()
    {
        _pending.Sort();
        for (var first = 0; first < _pending.Count;)
        {
            var rows = _pending.Count - first >= GroupRows ? GroupRows : 1;
            var written = Insert(first, rows);
            _direct += _isStaging ? 0 : written;
            first += written;
            if (written < rows)
            {
                _isStaging = true;
                _session.Execute(Expand("CreateStage"));
            }
        }

        _pending.Clear();
    }

    private int Insert(int first, int rows)
    {
        var (statement, columns, parameter) = (InsertStatement(rows), _table.Columns, 1);
        for (var row = first; row < first + rows; row++)
        {
            var cells = _pending[row];
            for (var i = 0; i < columns.Length; i++)
            {
                statement.Bind(parameter++, cells[i], columns[i].Type);
            }

            if (_isStaging)
            {
                statement.Bind(parameter++, _pending.LineOf(row));
            }
        }

        return statement.Insert(rows);
    }

    private SqliteStatement InsertStatement(int rows)
    {
        if (!_inserts.TryGetValue((_isStaging, rows), out var statement))
        {
            var row = FormattableString.Invariant(
                $"({string.Concat(_table.Columns.Select(_ => "?, "))}{(_isStaging ? "?" : _file.FileID)})"
            );

            // OR FAIL keeps the rows before a fault, which spares SQLite a journal for each statement.
            var sql = _isStaging
                ? EmbeddedFiles.Sql("Storage/Sqlite/InsertStage")
                : "INSERT OR FAIL INTO $(Table) ($(Columns), FileID) VALUES $(Rows)";
            _inserts[(_isStaging, rows)] = statement = _session.Prepare(
                _table.Expand(sql, ("Stage", Stage), ("Rows", string.Join(", ", Enumerable.Repeat(row, rows))))
            );
        }

        return statement;
    }

    private string Expand(string file) => _table.Expand(EmbeddedFiles.Sql($"Storage/Sqlite/{file}"), ("Stage", Stage));
}
