using System.Globalization;
using Pnwsgd.Tests.GreenButton;
using static Pnwsgd.Tests.Support.Month;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Lake;

/// <summary>After each kind of change the lake equals the views, and just the days that it touched have been read and written.</summary>
public sealed class LakeChangeTests(StoreKind store) : StoreContract(store)
{
    [Test]
    public void Loads_corrections_late_definitions_withdrawals_and_reloads_reach_only_their_days()
    {
        Load(Streams(1, "S01"), Measurements(1, Hourly("S01", 0, 1), Hourly("S01", 24, 2), Hourly("LATE", 25, 3), Hourly("LATE", 72, 4)));
        Assert.That(Site.Update(), Is.EqualTo("read 6, +MeasurementDetails 01-01 01-02, +Measurements 01-01 01-02"));
        Assert.That((int)Site.RunLake().Line["written"], Is.Zero);

        var third = Load(Measurements(2, Hourly("S01", 48, 5)));
        Assert.That(Site.Update(), Is.EqualTo($"read 2, {Both("+", "01-03")}"));

        var correction = Load(Measurements(3, Hourly("S01", 0, 6)));
        Assert.That(Site.Update(), Is.EqualTo($"read 2, {Both("+", "01-01")}"));

        var late = Load(Streams(4, "LATE", "UNUSED"));
        Assert.That(Site.Update(), Is.EqualTo($"read 4, {Both("+", "01-02 01-04")}"));

        Site.Run("withdraw", correction).Expect(0);
        Site.Run("withdraw", third).Expect(0);
        Assert.That(Site.Update(), Is.EqualTo($"read 4, {Both("+", "01-01")}, {Both("-", "01-03")}"));
        Assert.That(Site.InLake("Measurements/UtilityID=AV/Day=2012-01-03"), Does.Not.Exist);

        Site.Run("withdraw", late).Expect(0);
        Assert.That(Site.Update(), Is.EqualTo($"read 8, {Both("+", "01-02")}, {Both("-", "01-04")}"));

        Site.Execute("UPDATE pnwsgd_store.Measurements SET Value = 9 WHERE Value = 2");
        Assert.That(Site.Update("--full"), Is.EqualTo($"read 8, {Both("+", "01-02")}"));

        Site.Run("reload", "2").Expect(0);
        Assert.That(Site.Update(), Is.EqualTo($"read 6, {Both("+", "01-02")}"));
        Site.AssertLakeShows();
    }

    [Test]
    public void Records_retirements_and_units_reach_the_days_whose_rows_they_change()
    {
        TestFile[] Records(int day) =>
            [
                Csv("ServiceLocationInformation", ["L-S01,,PT,,,,F-1,", "L-S02,,PT,,,,F-2,"], day),
                Csv("DeviceInformation", [Device("S01"), Device("S02")], day),
                Csv("DataStreamInformation", [Definition("S01"), Definition("S02")], day),
            ];

        Site.CopySchemas();
        Load([.. Records(1), Measurements(1, Hourly("S01", 0, 1), Hourly("S01", 24, 2), Hourly("S01", 48, 3), Hourly("S02", 72, 4))]);
        Site.Update();

        Load(Records(2));
        Assert.That(Site.Update(), Is.EqualTo("read 0"));

        var tenant = Load(Csv("Customer", [$"C-1,,L-S01,{At(24)},{At(48)}"], 3));
        Assert.That(Site.Update(), Is.EqualTo("read 1, +MeasurementDetails 01-02"));

        Load(Csv("DeviceEvent", [$"D-S01,{At(40)},Device condition has changed,Retired"], 4));
        Assert.That(Site.Update(), Is.EqualTo("read 2, +MeasurementDetails 01-03"));

        Load(Csv("ServiceLocationInformation", ["L-S02,,PT,,,SUB-1,F-2,"], 5));
        Assert.That(Site.Update(), Is.EqualTo("read 1, +MeasurementDetails 01-04"));

        Load(Csv("DeviceInformation", [Device("S02").Replace("2011-06-01T00:00:00Z", At(80), StringComparison.Ordinal)], 6));
        Load(Csv("DataStreamInformation", [Definition("S02", "Count")], 6));
        Assert.That(Site.Update(), Is.EqualTo("read 1, +MeasurementDetails 01-04"));

        Site.Run("withdraw", tenant).Expect(0);
        Assert.That(Site.Update(), Is.EqualTo("read 1, +MeasurementDetails 01-02"));

        Site.EditSchema("units.csv", "kWh,real energy,Wh,1000", "kWh,real energy,Wh,1001");
        Site.Run("reconcile");
        Assert.That(Site.Update(), Is.EqualTo($"read 8, {Both("+", "01-01 01-02 01-03 01-04")}"));
    }

    [Test]
    public void A_later_feed_replaces_its_days_even_under_another_title_and_its_withdrawal_brings_the_old_rows_back()
    {
        Load(Backups.FeedOf(1, 100, 0, 24, 48));
        Assert.That(Site.Update(), Is.EqualTo("read 3, +IntervalReadings 01-01 01-02 01-03"));

        var later = Load(Feed.Dated("2024-02-02T00:00:00Z", Feed.Customer(Feed.Hour(24, 7), title: "House")));
        Assert.That(Site.Update(), Is.EqualTo("read 1, +IntervalReadings 01-02"));
        Assert.That(Site.Query("SELECT Value FROM pnwsgd.IntervalReadings"), Is.EqualTo(["100", "148", "7"]));

        Site.Run("withdraw", later).Expect(0);
        Assert.That(Site.Update(), Is.EqualTo("read 1, +IntervalReadings 01-02"));
    }

    [Test]
    public void Days_are_sorted_by_stream_and_time_with_fractions_and_reach_the_ends_of_the_calendar()
    {
        string[] sorted =
        [
            "S01,2012-01-01T00:00:00Z", "S01,2012-01-01T00:00:00.500000Z", "S01,2012-01-01T23:59:59.999999Z", "S02,2012-01-01T00:00:00Z",
        ];
        var readings = sorted.Reverse().Concat(["S01,0001-01-01T00:00:00Z", "S01,9999-12-31T23:59:59.999999Z"]);
        Load(Measurements(1, [.. readings.Select(start => $"{start},{start[4..]},PT0S,1,kWh,Actual Reading")]), Streams(1, "S02"));
        Site.Update();

        Load(Streams(2, "S01"));
        Assert.That(Site.Update(), Is.EqualTo($"read 6, {Both("+", "01-01 01-01 12-31")}"));
        Assert.That(ParquetTable.Read(Site.InLake(Lakes.FirstDay)).Cells.Select(cells => $"{cells[0]},{cells[1]}"), Is.EqualTo(sorted));
    }

    [Test]
    public void A_purge_reaches_the_lake_of_the_settings_at_once()
    {
        Site.KeepLake();
        Load(Streams(1, "S01"), Measurements(1, Hourly("S01", 0, 1), Hourly("S01", 24, 2)));
        var definition = Load(Streams(2, "JANE-DOE"));
        var readings = Load(Measurements(2, Hourly("JANE-DOE", 0, 3), Hourly("JANE-DOE", 48, 4), Hourly("JOHN-DOE", 0, 5)));
        Site.Run("lake").Expect(0);
        IEnumerable<string> Telling() =>
            Site.Files.Files("lake").Where(path => File.ReadAllBytes(Site.InLake(path)).AsSpan().IndexOf("-DOE"u8) >= 0);

        Assert.That(Site.Run("purge", readings).Expect(0).Output, Does.Contain($"What the lake {Site.Files.PathOf("lake")} has"));
        Assert.That(Telling(), Does.Contain(Lakes.FirstDay).And.Contain("HeldMeasurements/pnwsgd.parquet"));
        Site.Run("purge", readings, "--yes").Expect(0);
        Site.Run("purge", definition, "--yes").Expect(0);

        Assert.That(Telling(), Is.Empty);
        Site.AssertLakeShows();
    }

    private static string Both(string sign, string days) => $"{sign}MeasurementDetails {days}, {sign}Measurements {days}";

    /// <summary>Gives the last file's id.</summary>
    private string Load(params TestFile[] files) =>
        ((long)Site.Load(files).Expect(0).Lines[^1]["fileId"]).ToString(CultureInfo.InvariantCulture);
}
