using System.Globalization;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Messages.Periods;

public sealed class PeriodViewTests(StoreKind store) : StoreContract(store)
{
    private const string Devices = "SELECT StartDateTime, EndDateTime, ServiceLocationID, DataStreamID FROM pnwsgd.DevicePeriods";
    private const string Feeders = "SELECT StartDateTime, EndDateTime, FeederID FROM pnwsgd.LocationPeriods";

    [Test]
    public void The_periods_show_the_past_the_records_stay_current_and_a_withdrawal_undoes_a_change()
    {
        Load("1 device m-1 1 - north house", "2 location north F1", "2 customer c-1 north 1", "2 stream house m-1");
        var before = Site.Snapshot();
        var changes = Load("5 device m-1 3 9 south shed", "4 location north F2", "5 customer c-1 north - 3", "4 stream house m-2");

        Assert.That(Rows(Devices), Is.EqualTo(["1 3 north house", "3 9 south shed"]));
        Assert.That(Rows(Feeders), Is.EqualTo(["ever 4 F1", "4 - F2"]));
        Assert.That(Rows("SELECT StartDateTime, EndDateTime, CustomerID FROM pnwsgd.CustomerPeriods"), Is.EqualTo(["1 3 c-1"]));
        Assert.That(Rows("SELECT StartDateTime, EndDateTime, DeviceID FROM pnwsgd.DataStreamPeriods"), Is.EqualTo(["ever 4 m-1", "4 - m-2"]));
        Assert.That(Rows("SELECT ServiceLocationID FROM pnwsgd.Devices UNION SELECT FeederID FROM pnwsgd.ServiceLocations"), Is.EqualTo(["F2", "south"]));

        changes.ForEach(id => Site.Run("withdraw", id).Expect(0));
        Assert.That(Site.Snapshot(), Is.EqualTo(before));
        Assert.That(Rows(Devices), Is.EqualTo(["1 - north house"]), "the default end is no end");

        Load("6 location north F2");
        Assert.That(Rows(Feeders), Is.EqualTo(["ever 6 F1", "6 - F2"]), "what a withdrawn file said is news again");
    }

    [Test]
    public void A_file_that_is_sent_again_under_its_name_or_its_time_corrects_and_does_not_change()
    {
        Load("1 location north F1", "3 location north F2", "5 location north F4");

        Load("3 location north F3");
        Assert.That(Rows(Feeders), Is.EqualTo(["ever 3 F1", "3 5 F3", "5 - F4"]));

        var again = March.Files(["1 location north F0"])[0];
        Site.Load(again with { Name = again.Name.Replace(".csv", " (1).csv", StringComparison.Ordinal) }).Expect(0);
        Assert.That(Rows(Feeders), Is.EqualTo(["ever 3 F0", "3 5 F3", "5 - F4"]));

        // In XML the creation time is inside, so a mended file can have its old name and a new time.
        var xml = Xml("ServiceLocationInformation", "<Location><ServiceLocationID>north</ServiceLocationID><FeederID>F5</FeederID></Location>");
        Site.Load(xml.Replace("2012-03-01", "2012-03-07")).Expect(0);
        Load("8 location north F7");
        Site.Load(xml.Replace("2012-03-01", "2012-03-09").Replace("F5", "F6")).Expect(0);
        Assert.That(Rows(Feeders), Is.EqualTo(["ever 3 F0", "3 5 F3", "5 7 F4", "7 8 F6", "8 - F7"]));

        // An older message of that name loses, however late it comes. It is no reason to withdraw the correction.
        Assert.That(Site.Load(xml.Replace("2012-03-01", "2012-03-07").Replace("F5", "F9")).Codes, Does.Not.Contain("partial-correction"));

        Load("10 location north F6");
        Assert.That(Rows(Feeders), Is.SupersetOf(["7 8 F6", "8 10 F7", "10 - F6"]));
    }

    [Test]
    public void Each_kind_of_test_case_event_has_its_own_periods_and_the_latest_message_at_an_instant_counts()
    {
        const string Heaters = "Changed_asset_system_engagement_-_water_heater";
        Load(
            $"9 event {Heaters} Curtailed 1",
            $"8 event {Heaters} Not_curtailed 1",
            $"8 event {Heaters} Curtailed 2",
            "8 event Changed_Asset_System_Engagement_-_Water_Heater Normal 4",
            "8 event CVR_change On 3",
            "8 event CVR_change On 5",
            "8 event CVR_change Off 5",
            "8 event CVR_change Off 6"
        );

        Assert.That(
            Rows("SELECT StartDateTime, EndDateTime, TestCaseStatus FROM pnwsgd.TestCasePeriods"),
            Is.EqualTo(["1 4 Curtailed", "3 5 On", "4 - Normal", "5 6 -", "6 - Off"])
        );
        Assert.That(Site.Count("TestCaseEvents"), Is.EqualTo(8));
    }

    [Test]
    public void Local_time_follows_the_zone_the_flag_and_the_rules_of_its_year()
    {
        (string Place, string Utc, string Local)[] readings =
        [
            ("pacific", "2012-03-11T09:59:59.500000Z", "2012-03-11T01:59:59.500000"),
            ("pacific", "2012-03-11T10:00:00Z", "2012-03-11T03:00:00"),
            ("pacific", "2012-11-04T08:30:00Z", "2012-11-04T01:30:00"),
            ("pacific", "2012-11-04T09:30:00Z", "2012-11-04T01:30:00"),
            ("pacific", "2006-03-20T12:00:00Z", "2006-03-20T04:00:00"),
            ("pacific", "2007-03-20T12:00:00Z", "2007-03-20T05:00:00"),
            ("pacific", "0001-01-01T00:00:00Z", null),
            ("pacific", "9999-12-31T23:59:59.999999Z", null),
            ("mountain", "2012-07-01T12:00:00Z", "2012-07-01T06:00:00"),
            ("arizona", "2012-07-01T12:00:00Z", "2012-07-01T05:00:00"),
            ("central", "2012-07-01T12:00:00Z", "2012-07-01T07:00:00"),
            ("unknown", "2012-07-01T12:00:00Z", null),
        ];
        string[] places = ["pacific,,PT,true,-8", "mountain,,MT,true,-6", "arizona,,MT,false,-7", "central,,CT,,", "unknown,,,,"];
        Site.Load(
                Csv("ServiceLocationInformation", places.Select(place => $"{place},,,")),
                Csv("DataStreamInformation", readings.Select(r => $"{r.Place},,,{r.Place},Count,Quantity").Distinct()),
                Csv("Measurement", readings.Select(r => $"{r.Place},{r.Utc},{r.Utc},PT0S,1,events,Actual Reading"))
            )
            .Expect(0);

        Assert.That(
            Site.Run("export", "MeasurementDetails", "--json")
                .Expect(0)
                .Lines.Select(row => ((string)row["DataStreamID"], (string)row["StartDateTime"], (string)row["LocalStartDateTime"])),
            Is.EquivalentTo(readings)
        );
        Assert.That(Findings(), Does.Contain("offset-mismatch mountain - -").And.Exactly(1).StartsWith("offset-mismatch"));
    }

    [Test]
    public void Missed_readings_are_flagged_and_the_details_keep_every_reading_and_column()
    {
        string[] statuses = ["Actual Reading", "Estimated Reading", "Missed Reading", "Missed and Interpolated Reading"];
        Load("1 stream house", "1 config house EM");
        Site.Load(Csv("Measurement", statuses.Select((status, hour) => Hourly("house", hour, 1)[..^"Actual Reading".Length] + status)));
        var columns = string.Join(", ", Site.ColumnsOf("Measurements"));

        foreach (var view in (string[])["MeasurementDetails", "TestCaseMeasurements"])
        {
            Assert.That(Site.Query($"SELECT {columns} FROM pnwsgd.{view}"), Is.EqualTo(Site.Query("SELECT * FROM pnwsgd.Measurements")));
            Assert.That(
                Site.Query($"SELECT MeasurementValueStatus, MeasurementType, MeasurementQualifier FROM pnwsgd.{view} WHERE IsMissed = 1"),
                Is.EqualTo(statuses[2..].Select(status => $"{status}|Electrical (real) energy|Interval total (cumulative)"))
            );
        }
    }

    [Test]
    public void The_checks_judge_by_what_was_true_at_the_time()
    {
        string[] streams = ["moved", "exchanged", "removed"];
        Load(
            [
                "1 location north F1",
                "1 location south F2",
                .. streams.SelectMany(id => new[] { $"1 stream {id} m-{id}", $"1 device m-{id} 1 - north" }),
                "5 device m-moved 3 - south",
                "5 device m-exchanged - 3 north",
                "5 device m-new 3 - north",
                "5 stream exchanged m-new",
                "3 device m-removed - 3 north",
                "5 device m-removed 4 - south",
                "1 customer c-1 north 1",
                "5 customer c-1 north - 3",
                "5 customer c-2 north 3",
                "1 config moved CM",
                "3 Leave moved CM 3",
                "3 Enter moved EM 3",
                "5 config moved EM",
                "1 Enter exchanged EM 1",
                "2 Enter exchanged CM 1",
                "4 Leave exchanged CM 4",
                "1 config removed CM",
                "2 Enter removed EM 2",
                "5 config removed NM",
                "6 Enter removed CM 9",
                "6 Enter removed NM 9",
            ]
        );
        Site.Load(March.Readings(streams, days: 6)).Expect(0);

        Assert.That(
            Findings(),
            Is.EqualTo(
                ["membership-conflict removed 2011 2011", "membership-conflict removed 9 9", "outside-service-period removed 3 2012-03-03T01:00:00Z"]
            )
        );
    }

    [Test]
    public void Periods_that_are_missing_or_edited_are_worked_out_again()
    {
        Load("1 stream house", "1 device m-1 1 - north house", "5 device m-1 3 - south house", "1 Enter house EM 2");
        Site.Load(March.Readings(["house"], days: 4)).Expect(0);
        var right = Site.Snapshot();

        foreach (var command in (string[][])[["rebuild"], ["reconcile", "--full"], ["migrate"]])
        {
            Site.Execute("UPDATE pnwsgd_store.DeviceSpans SET ServiceLocationID = 'east'; DELETE FROM pnwsgd_store.StreamDetails");
            Site.Execute($"DELETE FROM pnwsgd_store.{(command[0] == "migrate" ? "Derivations" : "MembershipSpans")}");
            Assert.That(Site.Query("SELECT ServiceLocationID FROM pnwsgd.MeasurementDetails"), Has.Length.EqualTo(4).And.All.EqualTo("NULL"));

            Site.Run(command).Expect(0);
            Assert.That(Site.Snapshot(), Is.EqualTo(right), command[0]);
        }
    }

    private List<string> Load(params string[] lines) =>
        [.. March.Files(lines).Select(file => Site.Load(file).Expect(0).FileId.ToString(CultureInfo.InvariantCulture))];

    private string[] Rows(string sql) => [.. Site.Query(sql).Select(March.Short)];

    private string[] Findings()
    {
        Site.Run("reconcile").Expect(0);
        return Rows("SELECT CheckName, Subject, FromDateTime, ToDateTime FROM pnwsgd.Findings WHERE IsOpen = 1");
    }
}
