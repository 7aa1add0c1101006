using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Archive;

/// <summary>The database's list of acts.</summary>
internal sealed class ActLedger(StoreSession session)
{
    /// <summary>Zero if there is none.</summary>
    public long Last() => session.Find<long?>("SELECT MAX(ActID) FROM pnwsgd_store.Acts") ?? 0;

    public string? TokenOf(long number) =>
        session.Find<string>("SELECT Token FROM pnwsgd_store.Acts WHERE ActID = @number", new { number });

    public List<string> Lines(long first, long last) =>
        session.Query<string>(
            "SELECT Line FROM pnwsgd_store.Acts WHERE ActID BETWEEN @first AND @last ORDER BY ActID",
            new { first, last }
        );

    public List<ActLine> Of(long fileId) =>
        session
            .Query<(long Number, string Token, string Line)>(
                "SELECT ActID, Token, Line FROM pnwsgd_store.Acts WHERE FileID = @fileId",
                new { fileId }
            )
            .ConvertAll(row => new ActLine(row.Number, row.Token, row.Line));

    public void Add(ActLine line, long fileId) =>
        session.Execute(
            "INSERT INTO pnwsgd_store.Acts VALUES (@Number, @Token, @fileId, @Text)",
            new { line.Number, line.Token, fileId, line.Text }
        );

    /// <summary>Oldest first, and one at a time. The session can do nothing else until they have been read.</summary>
    public IEnumerable<RulingAct> Rulings() =>
        session
            .Stream<string>("SELECT Line FROM pnwsgd_store.Acts WHERE FileID = @NoFile ORDER BY ActID", new { ActLine.NoFile })
            .Select(RulingAct.Of);

    /// <summary>Takes what a purged file held out of its earlier acts, and out of those on findings.</summary>
    public void Blank(LedgerEntry purged, Func<string, string, bool> mentions)
    {
        Of(purged.FileID).ForEach(line => Rewrite(Act.Of(line).Blanked(purged).ToLine()));
        Rulings().Select(act => act.Without(mentions).ToLine()).ToList().ForEach(Rewrite);
    }

    public void Rewrite(ActLine line) => session.Execute("UPDATE pnwsgd_store.Acts SET Line = @Text WHERE ActID = @Number", line);
}
