using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Export;

public sealed class ParquetExportTests(StoreKind store) : StoreContract(store)
{
    /// <summary>Every column of any view that is not text, apart from the UTC times whose names end in DateTime.</summary>
    private static readonly Dictionary<string, string> Types = new()
    {
        ["clock"] = "LocalStartDateTime",
        ["utc"] = "CapabilityDate CurrentMonitorTime EarliestData FaultTime LastCapabilityUpdate LastUpdated LatestData ResponseDate "
            + "TransactionDate",
        ["boolean"] = "DSTEnabled IsAccepted IsAnswered IsComplete IsCurrent IsError IsFired IsMissed IsOpen IsRequested "
            + "IsRegister OutServiceIsDefault",
        ["double"] = "BaseValue BillLastPeriod BillToDate ChangeRateValue Cost CostAdditionalLastPeriod "
            + "CurrentBillingPeriodOverallConsumption "
            + "CurrentDayLastYearNetConsumption CurrentDayNetConsumption CurrentDayOverallConsumption OverValue "
            + "OverallConsumptionLastPeriod PeakDemand PreviousDayLastYearOverallConsumption PreviousDayNetConsumption "
            + "PreviousDayOverallConsumption RatchetDemand RawValue StreamHours UTCOffset UnderValue Value WindowMaxValue WindowMinValue",
        ["int64"] = "AnalogChannels ArgumentDenominator ArgumentNumerator Blocks Bytes ChannelIndex ConsumptionTier CriticalPeak DSTOffset "
            + "DataBytes DeclaredSamples DigitalChannels DuplicateOf EID EventCode FileID FindingID FlickerPlt FlickerPst HarmonicVoltage "
            + "InterharmonicDenominator InterharmonicNumerator IntervalLength LastBlockNumber LongInterruptions MainsVoltage "
            + "MeasurementProtocol MeasuringPeriod Multiplier Occurrence Phase PostFaultLength PowerFrequency PreFaultLength "
            + "RapidVoltageChanges Revision RowsCurrent RowsHeld RowsRead RowsRepeated RowsSuperseded Samples ShortInterruptions "
            + "RowsRejected "
            + "StationEID SupplyVoltageDips SupplyVoltageImbalance SupplyVoltageVariations TempOvervoltage TimeAttribute TimeOfUse "
            + "TimeZoneOffset Streams ContinuedAs",
    };

    [Test]
    public void Every_view_has_its_rows_and_the_same_real_types_whether_it_is_empty_or_not()
    {
        Site.Run("load", Repository.PathOf("samples/inbox"), Repository.PathOf("samples/hsm")).Expect(0);
        Site.Run("load", Repository.PathOf("samples/green-button"), "--utility", "AV").Expect(0);
        Site.Run("reconcile");
        var columns = File.ReadLines(Repository.PathOf("Pnwsgd.Tests/Compatibility/Surface/views.txt"));
        var tables = columns.Select(column => column.Split('.')[0]).Distinct().ToDictionary(view => view, view => Export(view));

        foreach (var (view, table) in tables)
        {
            // SQL Server's driver gives a wall clock as it gives any time.
            var rows = table.Cells.Select(cells => cells.Zip(table.Types, (cell, type) => IsShownAsUtc(cell, type) ? $"{cell}Z" : cell));
            Assert.That(table.Columns, Is.EqualTo(Site.ColumnsOf(view)));
            Assert.That(table.Types, Is.EqualTo(table.Columns.Select(TypeOf)), view);
            Assert.That(rows.Select(cells => string.Join('|', cells)), Is.EquivalentTo(Site.Query($"SELECT * FROM pnwsgd.{view}")), view);
        }

        Assert.That(tables.Values.Count(table => table.Cells.Count == 0), Is.InRange(1, 6));
        Assert.That(tables["MeasurementDetails"]["LocalStartDateTime"], Does.Contain("2013-07-01T14:00:00"));
        Assert.That(tables["CustomerPeriods"]["EndDateTime"], Does.Contain("NULL"));
        Assert.That(tables["LocationPeriods"]["StartDateTime"], Does.Contain("0001-01-01T00:00:00Z"));
    }

    [Test]
    public void Times_at_the_ends_of_the_calendar_fractions_and_any_text_come_out_as_they_are()
    {
        Site.Load(
                Measurements(
                    1,
                    "=Zähler 電,0001-01-01T00:00:00Z,0001-01-01T01:00:00Z,PT1H,-1e300,kWh,Actual Reading",
                    "S01,1969-12-31T23:59:59.999999Z,1970-01-01T00:59:59.999999Z,PT1H,0.1,kWh,Actual Reading",
                    "S01,9999-12-31T22:59:59.999999Z,9999-12-31T23:59:59.999999Z,PT1H,3,kWh,Actual Reading"
                )
            )
            .Expect(0);

        Assert.That(
            Export("HeldMeasurements").Cells.Select(cells => string.Join(' ', cells[1], cells[2], cells[3], cells[5])),
            Is.EquivalentTo([
                "=Zähler 電 0001-01-01T00:00:00Z 0001-01-01T01:00:00Z -1E+300",
                "S01 1969-12-31T23:59:59.999999Z 1970-01-01T00:59:59.999999Z 0.1",
                "S01 9999-12-31T22:59:59.999999Z 9999-12-31T23:59:59.999999Z 3",
            ])
        );
        Assert.That(Export("HeldMeasurements", "--stream", "S01", "--from", "9999-12-31")["Value"], Is.EqualTo(["3"]));
        Assert.That(
            Site.Run("export", "HeldMeasurements", "--stream", "none", "--format", "parquet").Expect(0).Error,
            Does.Contain("No row of HeldMeasurements matches").IgnoreCase
        );
    }

    [Test]
    public void A_view_of_the_users_own_has_the_declared_types_and_a_misused_name_is_refused_without_a_file()
    {
        Site.Load(Measurements(1, Hourly("S01", 0, 2.5))).Expect(0);
        Site.Execute("CREATE VIEW pnwsgd.Own AS SELECT DataStreamID AS Id, Value AS Amount, FileID AS Origin FROM pnwsgd.HeldMeasurements");
        Site.Execute("CREATE VIEW pnwsgd.Odd AS SELECT Units AS Value FROM pnwsgd.HeldMeasurements");

        var own = Export("Own");
        var refusal = Site.Run("export", "Odd", "--format", "parquet", "--out", Site.Files.PathOf("odd/odd.parquet"), "--json").Expect(2);

        Assert.That(own.Types.Concat(own.Rows), Is.EqualTo(["text", "double", "int64", "S01|2.5|1"]));
        Assert.That(refusal.Error, Does.Contain("The column Value has the type Number, but holds \"kWh\"."));
        Assert.That(Site.Files.Files("odd"), Is.Empty);
    }

    private static string TypeOf(string column) =>
        Types.FirstOrDefault(type => type.Value.Split(' ').Contains(column)).Key
        ?? (column.EndsWith("DateTime", StringComparison.Ordinal) ? "utc" : "text");

    private bool IsShownAsUtc(string cell, string type) => Site.Server is not null && type == "clock" && cell != "NULL";

    private ParquetTable Export(params string[] arguments)
    {
        var path = Site.Files.PathOf("export.parquet");
        Site.Run(["export", .. arguments, "--format", "parquet", "--out", path]).Expect(0);
        return ParquetTable.Read(path);
    }
}
