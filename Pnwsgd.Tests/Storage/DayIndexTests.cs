using System.Globalization;
using System.Text.RegularExpressions;
using Pnwsgd.Core.Messages;
using Pnwsgd.Loader.Storage.Sqlite;
using SQLitePCL;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Storage;

/// <summary>SQLite's readings are kept by day. Cost is counted in SQLite's own steps and pages, which no clock affects.</summary>
public sealed class DayIndexTests
{
    private const string Day = "StartDateTime >= '2012-01-02' AND StartDateTime < '2012-01-03'";

    private Site _site;

    private string Database => _site.Files.PathOf("data/pnwsgd.db");

    [SetUp]
    public void Open() => _site = new Site();

    [TearDown]
    public void Close() => _site.Dispose();

    [Test]
    public void A_filter_on_time_takes_as_many_steps_after_a_month_as_after_three_days_in_the_stock_shell_and_in_our_own_library()
    {
        string[] views = ["Measurements", "MeasurementDetails", "TestCaseMeasurements", "MeasurementHistory", "HeldMeasurements"];
        string[] filters = [Day, "StartDateTime BETWEEN '2012-01-02' AND '2012-01-03'", "StartDateTime LIKE '2012-01-02%'"];
        var queries = views.SelectMany(view => filters.Select(filter => $"SELECT COUNT(*) FROM {view} WHERE {filter}")).ToList();
        _site.Load(Streams(1, "Regular", "Irregular"), Csv("MembershipConfig", ["Regular,,AV-01-1.4,EM,2012-01-01T00:00:00Z"])).Expect(0);
        LoadDays(0, 3);
        var early = queries.ConvertAll(sql => (Shell: ShellSteps(sql), Own: OwnSteps(sql), Rows: _site.Query(sql)[0]));
        LoadDays(3, 27);

        foreach (var (sql, was) in queries.Zip(early))
        {
            Assert.That(_site.Query(sql)[0], Is.EqualTo(was.Rows).And.Not.EqualTo("0"), sql);
            Assert.That(ShellSteps(sql), Is.EqualTo(was.Shell).Within(2).Percent, sql);
            Assert.That(OwnSteps(sql), Is.EqualTo(was.Own).Within(2).Percent, sql);
        }
    }

    [Test]
    public void A_filter_on_a_feeds_time_takes_as_many_steps_when_it_has_more_days()
    {
        _site.Load(Backups.FeedOf(1, 100, [.. Enumerable.Range(0, 72)])).Expect(0);
        var day = _site.Query("SELECT date(MIN(StartDateTime), '+1 day') FROM IntervalReadings")[0];
        var sql = $"SELECT SUM(Value) FROM IntervalReadings WHERE StartDateTime >= '{day}' AND StartDateTime <= '{day}T23:59:59Z'";
        var early = (ShellSteps(sql), OwnSteps(sql));
        _site.Load(Backups.FeedOf(2, 100, [.. Enumerable.Range(72, 720)])).Expect(0);

        Assert.That(_site.Count("IntervalReadings"), Is.EqualTo(792));
        Assert.That((ShellSteps(sql), OwnSteps(sql)), Is.EqualTo(early));
    }

    [Test]
    public void One_streams_history_does_not_pay_for_the_irregular_times_of_others()
    {
        const string History = "SELECT SUM(Value) FROM Measurements WHERE UtilityID = 'AV' AND DataStreamID = 'Regular'";
        _site.Load(Streams(1, "Regular", "Irregular"), Measurements(2, [.. Enumerable.Range(0, 72).Select(h => Hourly("Regular", h, 1))]));
        var alone = ShellSteps(History);
        LoadDays(0, 3);

        Assert.That(ShellSteps(History), Is.EqualTo(alone).Within(2).Percent);
    }

    [TestCase("08:15:00", 900, true)]
    [TestCase("08:15:00", 899, true)]
    [TestCase("08:00:00", 90_000, true)]
    [TestCase("08:07:00", 60, true)]
    [TestCase("08:00:00", 0, true)]
    [TestCase("08:07:00", 0, false)]
    [TestCase("08:00:07", 1, false)]
    [TestCase("08:15:07", 900, false)]
    [TestCase("08:15:00", 3600, false)]
    [TestCase("08:15:00", 420, false)]
    [TestCase("08:00:00", 31 * 86_400, false)]
    public void Readings_that_keep_to_the_clock_share_their_instants(string time, long seconds, bool isShared) =>
        Assert.That(
            DayTable.GridOf(7, TimeSpan.Parse(time, CultureInfo.InvariantCulture).Ticks / 10, seconds * 1_000_000),
            Is.EqualTo(isShared ? seconds * 1_000_000 : -7)
        );

    [Test]
    public void A_daily_register_does_not_pay_for_a_stream_that_is_sampled_every_five_minutes()
    {
        static string At(string stream, int minute) =>
            string.Format(null, "{0},{1:s}Z,{1:s}Z,PT0S,1,kWh,Actual Reading", stream, new DateTime(2012, 1, 1).AddMinutes(minute));
        _site.Load(Measurements(2, [.. Enumerable.Range(0, 10).Select(day => At("Register", 1440 * day))])).Expect(0);
        _site.Load(Measurements(3, [.. Enumerable.Range(0, 2880).Select(step => At("Sampled", 5 * step))])).Expect(0);
        long Steps(string stream) => ShellSteps($"SELECT SUM(Value) FROM HeldMeasurements WHERE DataStreamID = '{stream}'");

        Assert.That(_site.Count("HeldMeasurements"), Is.EqualTo(2890));
        Assert.That(Steps("Register"), Is.LessThan(Steps("Sampled") / 10));
    }

    [Test]
    public void A_days_load_writes_as_many_pages_after_a_month()
    {
        long PagesWritten(int day)
        {
            // An open connection keeps the log after the load has ended.
            _site.Query("PRAGMA wal_checkpoint(TRUNCATE)");
            _site.Load(ManyMeasurements(2400, day + 1, firstHour: (24 * day) + 8)).Expect(0);
            return new FileInfo($"{Database}-wal").Length / 16384;
        }

        _site.Run("migrate").Expect(0);
        var pages = Enumerable.Range(0, 30).Select(PagesWritten).ToList();

        Assert.That(pages[^3..].Average(), Is.Positive.And.LessThan(1.2 * pages[2..5].Average()));
    }

    [Test]
    public void Rows_that_waited_for_the_first_day_keep_their_order_when_too_many_wait()
    {
        var later = Enumerable.Range(0, SqliteTableWriter.RowsAfterMidnight + 10).Select(i => Hourly($"S{i % 100:00}", 24 + (i / 100), i));
        _site.Load(Measurements(1, [Hourly("S00", 0, 1), .. later, Hourly("S00", 24, -1), Hourly("S00", 0, -2)])).Expect(0);

        Assert.That(_site.Count("HeldMeasurements"), Is.EqualTo(SqliteTableWriter.RowsAfterMidnight + 11));
        Assert.That(_site.Query("SELECT Value FROM HeldMeasurements WHERE DataStreamID = 'S00' AND Value <= 1"), Is.EqualTo(["-1", "-2"]));
    }

    [TestCase("DELETE FROM store_MeasurementsInstants")]
    [TestCase("DELETE FROM store_MeasurementsGrids WHERE Grid < 0")]
    [TestCase("UPDATE store_MeasurementsGrids SET Until = '2013-03-10Z'")]
    [TestCase("DELETE FROM store_MeasurementsRuns")]
    [TestCase("DELETE FROM store_MeasurementsDays")]
    [TestCase("UPDATE store_MeasurementsInstants SET StartText = 'x' || StartText WHERE Grid < 0")]
    [TestCase("UPDATE store_MeasurementsInstants SET EndText = StartText WHERE Grid > 0")]
    public void An_edit_of_the_index_is_mended_and_told_of(string edit)
    {
        _site.Load(Streams(1, OddReading.Streams), Measurements(2, [.. OddReading.Samples(300, 1).Select(r => r.Csv)])).Expect(0);
        var views = _site.EveryView();
        Assert.That(_site.Run("rebuild").Expect(0).Error, Does.Not.Contain("index"));
        _site.Execute(edit);

        Assert.That(_site.Run("reconcile", "--full").Expect(0).Error, Does.Contain("its index of the readings had"));
        Assert.That(_site.EveryView(), Is.EqualTo(views));
        using var session = _site.OpenStore();
        Assert.That(session.Reindex(MessageTables.Measurements), Is.Zero);
    }

    [Test]
    public void A_purge_takes_the_files_own_times_out_of_the_index_and_leaves_the_others()
    {
        static string At(string stream, string time) => $"{stream},2012-03-01T{time}Z,2012-03-01T{time}Z,PT0S,1,kWh,Actual Reading";
        _site.Load(Measurements(2, At("Stays", "01:02:03"))).Expect(0);
        _site.Load(Measurements(3, At("Stays", "01:02:03"), At("Stays", "04:05:06"), At("Goes", "07:08:09"))).Expect(0);

        _site.Run("purge", "2", "--yes").Expect(0);

        Assert.That(_site.Query("SELECT StartDateTime, FileID FROM HeldMeasurements"), Is.EqualTo(["2012-03-01T01:02:03Z|1"]));
        Assert.That(_site.Query("SELECT StartText FROM store_MeasurementsInstants"), Is.EqualTo(["2012-03-01T01:02:03Z"]));
        Assert.That(
            _site.Query("SELECT Subject FROM store_MeasurementsGrids UNION ALL SELECT Subject FROM store_MeasurementsRuns"),
            Is.EqualTo(["1", "1"])
        );
    }

    private void LoadDays(int first, int count)
    {
        var hours = Enumerable.Range(24 * first, 24 * count);
        static string Late(string row) => row.Replace(":00Z", ":07.25Z", StringComparison.Ordinal);
        var rows = hours.SelectMany(h => new[] { Hourly("Regular", h, 1), Hourly("Held", h, 1), Late(Hourly("Irregular", h, 1)) });
        _site.Load(Measurements(10 + first, [.. rows])).Expect(0);
    }

    private long ShellSteps(string sql) =>
        long.Parse(
            Regex.Match(
                Child.Run("sqlite3", "-readonly", Database, ".stats on", sql).Expect(0).Output, @"Machine Steps: +(\d+)"
            ).Groups[1].Value,
            CultureInfo.InvariantCulture
        );

    private long OwnSteps(string sql)
    {
        using var connection = (Microsoft.Data.Sqlite.SqliteConnection)_site.Connect();
        raw.sqlite3_prepare_v2(connection.Handle, sql, out var statement);
        using (statement)
        {
            Assert.That(raw.sqlite3_step(statement), Is.EqualTo(raw.SQLITE_ROW));
            return raw.sqlite3_stmt_status(statement, raw.SQLITE_STMTSTATUS_VM_STEP, 0);
        }
    }
}
