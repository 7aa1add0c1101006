using Pnwsgd.Core.Checks;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Reconciliation;

/// <summary>The stored findings. Only the holder of the claim on reconciling writes them, so it can number them itself.</summary>
internal sealed class FindingStore
{
    private static readonly Column[] Columns =
    [
        Column.Value("FindingID", ColumnType.Integer),
        Column.Value("CheckName"),
        Column.Value("Severity"),
        Column.Value("UtilityID"),
        Column.Value("Subject"),
        Column.Value("Topic"),
        Column.Value("FromDateTime", ColumnType.Time),
        Column.Value("ToDateTime", ColumnType.Time),
        Column.Value("Message"),
        Column.Value("OpenedDateTime", ColumnType.Time),
    ];

    private readonly StoreSession _session;
    private readonly Dictionary<long, DateTime> _opened = [];

    public FindingStore(StoreSession session)
    {
        _session = session;

        // Thousands of findings have the same few words.
        var texts = new Dictionary<string, string>();
        string Shared(string text) => texts.GetValueOrDefault(text) ?? (texts[text] = text);

        var sql =
            $"SELECT {string.Join(", ", Columns.Select(column => column.Name))} FROM pnwsgd_store.Findings WHERE ClosedDateTime IS NULL";
        var rows = session.Stream<(long, string, string, string?, string, string, DateTime?, DateTime?, string, DateTime)>(sql);
        foreach (var (id, check, severity, utility, subject, topic, from, to, message, opened) in rows)
        {
            _opened[id] = opened;
            Open[id] = new Finding
            {
                Check = Shared(check),
                Severity = Enum.Parse<Severity>(severity, ignoreCase: true),
                Utility = utility is null ? null : Shared(utility),
                Subject = Shared(subject),
                Topic = topic,
                From = from,
                To = to,
                Message = Shared(message),
            };
        }
    }

    /// <summary>As they were when the run began.</summary>
    public Dictionary<long, Finding> Open { get; } = [];

    /// <summary>Call within the run's transaction.</summary>
    public void Save(FindingChanges changes, DateTime now)
    {
        var lastId = _session.Find<long?>("SELECT MAX(FindingID) FROM pnwsgd_store.Findings") ?? 0;
        _session.ExecuteForIds("UPDATE pnwsgd_store.Findings SET ClosedDateTime = @now WHERE FindingID IN", changes.Closed, new { now });
        _session.ExecuteForIds("DELETE FROM pnwsgd_store.Findings WHERE FindingID IN", changes.Changed.Keys);
        _session.InsertAll(
            "Findings",
            Columns,
            changes
                .Changed.Select(pair => Row(pair.Key, pair.Value, _opened[pair.Key]))
                .Concat(changes.Opened.Select((finding, i) => Row(lastId + i + 1, finding, now)))
        );
    }

    private static Cell[] Row(long id, Finding finding, DateTime opened) =>
        [
            Cell.Of(id),
            Cell.Of(finding.Check),
            Cell.Of(finding.Severity.Name()),
            Cell.Of(finding.Utility),
            Cell.Of(finding.Subject),
            Cell.Of(finding.Topic),
            Cell.Of(finding.From),
            Cell.Of(finding.To),
            Cell.Of(finding.Message),
            Cell.Of(opened),
        ];
}
