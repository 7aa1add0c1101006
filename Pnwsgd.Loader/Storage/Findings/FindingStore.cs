using Pnwsgd.Core.Checks;
using Pnwsgd.Core.Checks.Listing;

namespace Pnwsgd.Loader.Storage.Findings;

/// <summary>The stored findings. Only the holder of the claim on reconciling writes them, so it can number them itself.</summary>
internal sealed class FindingStore(StoreSession session)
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
        Column.Value("Streams", ColumnType.Integer),
        Column.Value("StreamHours", ColumnType.Number),
        Column.Value("Amount", ColumnType.Number),
        Column.Value("AcceptedDateTime", ColumnType.Time),
        Column.Value("AcceptedReason"),
    ];

    private static readonly Column[] MemberColumns =
    [
        Column.Value("FindingID", ColumnType.Integer),
        Column.Value("Ordinal", ColumnType.Integer),
        Column.Value("Subject"),
        Column.Value("FromDateTime", ColumnType.Time),
        Column.Value("ToDateTime", ColumnType.Time),
        Column.Value("Message"),
        Column.Value("Amount", ColumnType.Number),
    ];

    // Thousands of findings have the same few words.
    private readonly Dictionary<string, string> _texts = [];

    public long LastId() => session.Find<long?>("SELECT MAX(FindingID) FROM pnwsgd_store.Findings") ?? 0;

    /// <summary>Those that are open or accepted. Like every list here, it has groups without their members.</summary>
    public List<ListedFinding> Standing() => Where("ClosedDateTime IS NULL");

    public List<ListedFinding> All() => Where("1 = 1");

    public List<ListedFinding> LastClosed() => Where($"FindingID IN ({EmbeddedFiles.Sql("Storage/Findings/LastClosed")})");

    public ListedFinding? Find(long id) => Where("FindingID = @id", new { id }).SingleOrDefault();

    public ListedFinding WithMembers(ListedFinding finding)
    {
        var rows = session.Stream<(string Subject, DateTime? From, DateTime? To, string Message, double? Amount)>(
            "SELECT Subject, FromDateTime, ToDateTime, Message, Amount "
                + "FROM pnwsgd_store.FindingStreams WHERE FindingID = @Id ORDER BY Ordinal",
            new { finding.Id }
        );
        var members = rows.Select(row => new Finding
        {
            Check = finding.Check,
            Utility = finding.Utility,
            Subject = Shared(row.Subject),
            Topic = finding.Topic,
            From = row.From,
            To = row.To,
            Message = Shared(row.Message),
            Amount = row.Amount,
        });
        return finding.IsGroup ? finding with { Members = [.. members] } : finding;
    }

    /// <summary>Adds them, or replaces those with their ids. Call within a transaction, as all that follow.</summary>
    public void Put(IReadOnlyList<ListedFinding> findings)
    {
        Delete([.. findings.Select(finding => finding.Id)]);
        session.InsertAll("Findings", Columns, findings.Select(RowOf));
        session.InsertAll("FindingStreams", MemberColumns, findings.SelectMany(MemberRowsOf));
    }

    public void Close(IEnumerable<ListedFinding> closed)
    {
        foreach (var alike in closed.GroupBy(finding => (finding.Closed, finding.ContinuedAs), finding => finding.Id))
        {
            session.ExecuteForIds(
                "UPDATE pnwsgd_store.Findings SET ClosedDateTime = @Closed, ContinuedAs = @ContinuedAs WHERE FindingID IN",
                alike,
                new { alike.Key.Closed, alike.Key.ContinuedAs }
            );
        }
    }

    public void Mark(IEnumerable<long> ids, Ruling ruling) =>
        session.ExecuteForIds(
            "UPDATE pnwsgd_store.Findings SET AcceptedDateTime = @accepted, AcceptedReason = @Reason WHERE FindingID IN",
            ids,
            new { accepted = ruling.Reason is null ? (DateTime?)null : ruling.Time, ruling.Reason }
        );

    public void Delete(IReadOnlyList<long> ids)
    {
        session.ExecuteForIds("DELETE FROM pnwsgd_store.FindingStreams WHERE FindingID IN", ids);
        session.ExecuteForIds("DELETE FROM pnwsgd_store.Findings WHERE FindingID IN", ids);
    }

    private static Cell[] RowOf(ListedFinding finding) =>
        [
            Cell.Of(finding.Id),
            Cell.Of(finding.Check),
            Cell.Of(finding.Severity.Name()),
            Cell.Of(finding.Utility),
            Cell.Of(finding.Subject),
            Cell.Of(finding.Topic),
            Cell.Of(finding.From),
            Cell.Of(finding.To),
            Cell.Of(finding.Message),
            Cell.Of(finding.Opened),
            Cell.Of((long?)finding.Streams),
            Cell.Of(finding.StreamHours),
            Cell.Of(finding.Amount),
            Cell.Of(finding.Accepted),
            Cell.Of(finding.Reason),
        ];

    private static IEnumerable<Cell[]> MemberRowsOf(ListedFinding finding) =>
        finding.Members.Select(
            Cell[] (member, i) =>
                [
                    Cell.Of(finding.Id),
                    Cell.Of((long)i),
                    Cell.Of(member.Subject),
                    Cell.Of(member.From),
                    Cell.Of(member.To),
                    Cell.Of(member.Message),
                    Cell.Of(member.Amount),
                ]
        );

    private List<ListedFinding> Where(string condition, object? values = null) =>
        [
            .. session
                .Stream<Row>($"SELECT * FROM pnwsgd_store.Findings WHERE {condition}", values)
                .Select(row => new ListedFinding
                {
                    Id = row.FindingID,
                    Check = Shared(row.CheckName),
                    Severity = Enum.Parse<Severity>(row.Severity, ignoreCase: true),
                    Utility = row.UtilityID is null ? null : Shared(row.UtilityID),
                    Subject = Shared(row.Subject),
                    Topic = row.Topic,
                    From = row.FromDateTime,
                    To = row.ToDateTime,
                    Message = Shared(row.Message),
                    Opened = row.OpenedDateTime,
                    Closed = row.ClosedDateTime,
                    Streams = (int?)row.Streams,
                    StreamHours = row.StreamHours,
                    Amount = row.Amount,
                    Accepted = row.AcceptedDateTime,
                    Reason = row.AcceptedReason,
                    ContinuedAs = row.ContinuedAs,
                }),
        ];

    private string Shared(string text) => _texts.GetValueOrDefault(text) ?? (_texts[text] = text);

    private sealed record Row
    {
        public long FindingID { get; init; }

        public required string CheckName { get; init; }

        public required string Severity { get; init; }

        public string? UtilityID { get; init; }

        public required string Subject { get; init; }

        public required string Topic { get; init; }

        public DateTime? FromDateTime { get; init; }

        public DateTime? ToDateTime { get; init; }

        public required string Message { get; init; }

        public DateTime OpenedDateTime { get; init; }

        public DateTime? ClosedDateTime { get; init; }

        public long? Streams { get; init; }

        public double StreamHours { get; init; }

        public double? Amount { get; init; }

        public DateTime? AcceptedDateTime { get; init; }

        public string? AcceptedReason { get; init; }

        public long? ContinuedAs { get; init; }
    }
}
