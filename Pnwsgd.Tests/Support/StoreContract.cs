namespace Pnwsgd.Tests.Support;

/// <summary>A fixture that derives from this runs on both stores, and each of its tests must leave the books balanced.</summary>
[TestFixture(StoreKind.Sqlite)]
[TestFixture(StoreKind.SqlServer, Category = SqlServerDatabase.Category)]
public abstract class StoreContract(StoreKind store)
{
    internal Site Site { get; private set; }

    [SetUp]
    public void OpenSite() => Site = new Site(store);

    [TearDown]
    public void CloseSite()
    {
        try
        {
            if (TestContext.CurrentContext.Result.Outcome.Status == NUnit.Framework.Interfaces.TestStatus.Passed)
            {
                Site.AssertBalanced();
            }
        }
        finally
        {
            Site?.Dispose();
            Site = null;
        }
    }

    internal string[] Values(string view = "HeldMeasurements") => Site.Query($"SELECT DataStreamID, Value FROM pnwsgd.{view}");

    internal string Counts(long fileId) =>
        Site.Query(
                FormattableString.Invariant(
                    $"SELECT Outcome, RowsRead, RowsCurrent, RowsHeld, RowsSuperseded, RowsRepeated FROM pnwsgd.Files WHERE FileID = {fileId}"
                )
            )
            .Single();
}
