using Dapper;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Export;

/// <summary>A view with filters. Names go into the SQL only as the database itself spells them, and values only as parameters.</summary>
internal sealed class ViewQuery
{
    private static readonly string[] UsualTimes =
    [
        "StartDateTime",
        "EffectiveDateTime",
        "InServiceDateTime",
        "ReceivedDateTime",
        "FromDateTime",
    ];

    private readonly string? _time;
    private readonly Type[] _declared;
    private readonly List<string> _conditions = ["1 = 1"];
    private readonly List<string> _timeConditions = [];
    private readonly Dictionary<string, object> _values = [];
    private Period _times = Period.Always;

    public ViewQuery(StoreSession session, string view, IEnumerable<TimeColumn> times)
    {
        var views = session.Views();
        Session = session;
        View = views.Find(name => name.Equals(view, StringComparison.OrdinalIgnoreCase))
            ?? throw new UsageException(
                $"There is no view {Wording.Quote(view)}.{Spelling.DidYouMean(Spelling.Nearest(view, views))} The views are {Wording.List([.. views.Order(StringComparer.Ordinal)], "and")}."
            );
        using var reader = session.Read($"SELECT * FROM pnwsgd.{View} WHERE 1 = 0");
        Columns = [.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetName)];
        _declared = [.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetFieldType)];
        _time = UsualTimes.Concat(times.Select(time => time.Name)).FirstOrDefault(Columns.Contains);
    }

    /// <summary>Another view with the same filters, which must apply to it too. Those of time do so only if it has a time.</summary>
    public ViewQuery(ViewQuery filtered, string view)
        : this(filtered.Session, view, [])
    {
        (_conditions, _values) = ([.. filtered._conditions], new(filtered._values));
        WhereTime(_time is null ? Period.Always : filtered._times);
    }

    public StoreSession Session { get; }

    public bool HasTimes => _times != Period.Always;

    public bool Filters(string column) => _conditions.Exists(condition => condition.StartsWith($"{column} ", StringComparison.Ordinal));

    public string View { get; }

    public IReadOnlyList<string> Columns { get; }

    /// <summary>There were filters, and no row came.</summary>
    public bool MatchedNothing { get; private set; }

    private string Source => $"FROM pnwsgd.{View} WHERE {string.Join(" AND ", _conditions.Concat(_timeConditions))}";

    /// <summary>Does nothing if there is no value.</summary>
    public void WhereEqual(string option, string column, string? value)
    {
        if (value is not null)
        {
            _conditions.Add(Condition(option, Columns.Contains(column) ? column : null, "=", value));
        }
    }

    /// <summary>Takes whole days, either end of which may be open.</summary>
    public void WhereTime(Period days)
    {
        _times = days;
        if (days.From > Period.Always.From)
        {
            _timeConditions.Add(Condition("--from", _time, ">=", Session.AsInViews(days.From)));
        }

        if (days.To < Period.Always.To)
        {
            _timeConditions.Add(Condition("--to", _time, "<", Session.AsInViews(days.To.AddMicroseconds(1))));
        }
    }

    /// <summary>The same for both stores: times as ISO text, and flags as 0 and 1. Each is valid until the next is asked for.</summary>
    public IEnumerable<ValueBatch> Rows() => Batches(Columns, []).Select(WithTimesAsText);

    public List<ViewColumn> Typed(ViewTypes types) => [.. Columns.Zip(_declared, types.Of)];

    /// <summary>Some columns as the store gives them. Each batch is valid until the next is asked for.</summary>
    /// <param name="columns">All or some of <see cref="Typed"/>.</param>
    /// <param name="order">The columns to sort by, if any.</param>
    public IEnumerable<ValueBatch> Cells(IReadOnlyList<ViewColumn> columns, params IReadOnlyList<ViewColumn> order) =>
        Batches([.. columns.Select(column => column.Name)], order);

    public List<string> Distinct(string column) =>
        Session.Query<string>($"SELECT DISTINCT {column} {Source}", new DynamicParameters(_values));

    /// <summary>Some columns in order, of the rows that also have this value if one is given.</summary>
    public IEnumerable<T> Stream<T>(string columns, string order, (string Column, string Value)? also = null)
    {
        var values = new DynamicParameters(_values);
        values.Add("also", also?.Value ?? "");
        return Session.Stream<T>(
            $"SELECT {columns} {Source}{(also is null ? "" : $" AND {also.Value.Column} = @also")} ORDER BY {order}",
            values
        );
    }

    private IEnumerable<ValueBatch> Batches(IReadOnlyList<string> columns, IReadOnlyList<ViewColumn> order)
    {
        var scan = Session.ScanOf(View, _times);
        var source = scan is null ? Source : $"FROM (\n{scan}) WHERE {string.Join(" AND ", _conditions)}";
        var keys = order.Select(column => column.Type == ColumnType.Time && scan is null ? Session.TimeOrder(column.Name) : column.Name);
        var sorting = order.Count == 0 ? "" : $" ORDER BY {string.Join(", ", keys)}";
        var storedTimes = scan is null ? [] : columns.Index().Where(c => c.Item.EndsWith("DateTime", StringComparison.Ordinal)).ToList();

        // Only our own views are read in part. A name in another's might need quoting.
        var names = columns.Count == Columns.Count ? "*" : string.Join(", ", columns);
        using var reader = Session.ReadValues($"SELECT {names} {source}{sorting}", _values);
        MatchedNothing = _values.Count > 0;
        foreach (var batch in BatchPipe.Read(reader, columns.Count))
        {
            MatchedNothing = false;
            storedTimes.ForEach(column => batch.ShowTimes(column.Index));
            yield return batch;
        }
    }

    private ValueBatch WithTimesAsText(ValueBatch batch)
    {
        var values = batch.Values;
        for (var i = 0; i < values.Length; i++)
        {
            if (values[i].Kind == ValueKind.Other && batch.ObjectOf(values[i]) is DateTime time)
            {
                batch.Replace(i, ViewColumn.IsLocalTime(Columns[i % batch.Width]) ? time.Iso()[..^1] : time.Iso());
            }
        }

        return batch;
    }

    private string Condition(string option, string? column, string comparison, object value)
    {
        var name = $"p{Wording.Id(_values.Count)}";
        _values.Add(name, value);
        return column is null
            ? throw new UsageException($"{option} does not apply to {View}, whose columns are {string.Join(", ", Columns)}.")
            : $"{column} {comparison} @{name}";
    }
}

/// <summary>A column that --from and --to apply to, in a format's view that has none of the usual ones.</summary>
internal sealed record TimeColumn(string Name);
