using System.Runtime.InteropServices;
using Pnwsgd.Loader.Storage.Rows;

namespace Pnwsgd.Loader.Storage.Sqlite;

/// <summary>
/// Writes a file's rows by the cheapest <see cref="Route"/> that will do. At the first row that a route cannot take, the
/// rest of the file goes by the next.
/// </summary>
internal sealed class SqliteTableWriter : TableWriter
{
    /// <summary>The most that wait for the file's first day to be written.</summary>
    public const int RowsAfterMidnight = 102_400;

    private const int GroupRows = 100;

    private readonly SqliteSession _session;
    private readonly StoredTable _table;
    private readonly FileRank _file;
    private readonly RowProjector _projector;
    private readonly RowSorter _pending;
    private readonly RowSorter _afterMidnight;
    private readonly Dictionary<StoredColumn, SqliteLookup> _lookups = [];
    private readonly Dictionary<(Route Route, int Rows), SqliteStatement> _inserts = [];
    private readonly SqliteDisplacement _displacement;
    private readonly SqliteStage _stage;
    private readonly SqliteStatement _touch;
    private readonly DayIndex? _index;
    private DateTime? _midnight;
    private Route _route;
    private long _written;

    public SqliteTableWriter(SqliteSession session, StoredTable table, FileRank file)
    {
        (_session, _table, _file) = (session, table, file);
        (_displacement, _stage) = (new SqliteDisplacement(session, table, file), new SqliteStage(session, table, file));
        _projector = new RowProjector(table, file.UtilityID, KeyOf);
        _pending = new RowSorter(table.Columns.Length, GroupRows, canSort: table.Subject.Lookup is not null);
        _afterMidnight = new RowSorter(table.Columns.Length, GroupRows, canSort: true);
        _index = table is DayTable days ? new DayIndex(session, days) : null;
        session.Execute($"CREATE TEMP TABLE IF NOT EXISTS {Touched} (LookupKey INTEGER PRIMARY KEY); DELETE FROM {Touched}");
        _touch = session.Prepare($"INSERT OR IGNORE INTO {Touched} VALUES (?)");
    }

    private enum Route
    {
        /// <summary>New keys, which is all that most files bring.</summary>
        Insert,

        /// <summary>Also keys of files that this one outranks, as in a correction.</summary>
        Displace,

        /// <summary>Also keys that the file repeats, or that a file of higher precedence holds.</summary>
        Stage,
    }

    public override string TouchedSubjects => $"SELECT LookupKey FROM {Touched}";

    private string Touched => $"temp.Touched{_table.Table.Name}";

    public override void Write(IEnumerable<RowBatch> batches)
    {
        var start = _index is null ? -1 : _table.Table.IndexOf(_table.Table.SeriesTime!);
        foreach (var batch in batches)
        {
            for (var row = 0; row < batch.Count; row++)
            {
                var rows = start >= 0 && IsAfterMidnight(batch[row][start].Time) ? _afterMidnight : _pending;
                _projector.Project(batch[row], rows.Next);
                rows.Add(batch.LineOf(row));
                if (_pending.IsFull)
                {
                    Flush(_pending);
                }
                else if (_afterMidnight.Count == RowsAfterMidnight)
                {
                    Flush(_afterMidnight);
                    _midnight = DateTime.MaxValue;
                }
            }
        }
    }

    public override AppliedRows Apply()
    {
        Flush(_pending);
        Flush(_afterMidnight);
        _index?.Flush();
        var written = new AppliedRows(_written, 0, 0, _route == Route.Insert ? [] : _displacement.End());
        return _route == Route.Stage ? _stage.Apply(written) : written;
    }

    public override void Dispose()
    {
        _index?.Dispose();
        foreach (var statement in _inserts.Values.Concat<IDisposable>(_lookups.Values).Append(_touch))
        {
            statement.Dispose();
        }
    }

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

    /// <summary>
    /// SQLite adds a row at the end of a table in half the time. So rows that are later than the file's first day wait, as long as
    /// they fit in memory, and leave the end to that day.
    /// </summary>
    private bool IsAfterMidnight(DateTime start) => start > (_midnight ??= Period.OfDays(start.Date, start.Date).To);

    private void Flush(RowSorter pending)
    {
        pending.Sort();
        for (var row = 0; _index is not null && row < pending.Count; row++)
        {
            var cells = pending[row];
            var start = TimeHandler.ToMicroseconds(cells[1].Time);
            _index.Add(cells[0].Integer, start, TimeHandler.ToMicroseconds(cells[2].Time) - start);
        }

        for (var first = 0; first < pending.Count;)
        {
            var rows = pending.Count - first >= GroupRows ? GroupRows : 1;
            var written = Insert(pending, first, rows);
            _written += _route == Route.Stage ? 0 : written;
            if (written == rows)
            {
                first += rows;
            }
            else if (_route == Route.Insert)
            {
                first += written;
                _route = Route.Displace;
                _displacement.Begin();
            }
            else
            {
                // It is not known which rows were passed over, so the whole group is staged. The others change nothing there.
                _route = Route.Stage;
                _stage.Create();
            }
        }

        pending.Clear();
    }

    private int Insert(RowSorter pending, int first, int rows)
    {
        var (statement, columns, parameter) = (InsertStatement(rows), _table.Columns, 1);
        for (var row = first; row < first + rows; row++)
        {
            var cells = pending[row];
            for (var i = 0; i < columns.Length; i++)
            {
                statement.Bind(parameter++, cells[i], columns[i].Type);
            }

            if (_route == Route.Stage)
            {
                statement.Bind(parameter++, pending.LineOf(row));
            }
        }

        return statement.Insert();
    }

    private SqliteStatement InsertStatement(int rows)
    {
        if (!_inserts.TryGetValue((_route, rows), out var statement))
        {
            var values = string.Join(", ", Enumerable.Range(0, rows).Select(ValuesOf));

            // OR FAIL keeps the rows before a fault, which spares SQLite a journal for each statement.
            _inserts[(_route, rows)] = statement = _route switch
            {
                Route.Insert => _session.Prepare(_table.Expand($"INSERT OR FAIL INTO $(Table) ($(Columns), FileID) VALUES {values}")),
                Route.Displace => _displacement.PrepareInsert(values),
                _ => _stage.PrepareInsert(values),
            };
        }

        return statement;
    }

    private string ValuesOf(int row)
    {
        var (cells, lines) = (_table.Columns.Length, _route == Route.Stage ? 1 : 0);
        string[] parameters = [.. Enumerable.Range((row * (cells + lines)) + 1, cells + lines).Select(number => $"?{Wording.Id(number)}")];
        return $"({string.Join(", ", _table.Stored(parameters[..cells]))}, {(lines > 0 ? parameters[^1] : Wording.Id(_file.FileID))})";
    }
}
