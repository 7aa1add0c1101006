using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Storage;

public sealed class ViewTests(StoreKind store) : StoreContract(store)
{
    [Test]
    public void Xml_and_csv_give_every_field_of_every_transaction()
    {
        foreach (var format in new Func<EveryField, TestFile>[] { sample => sample.Xml, sample => sample.Csv })
        {
            var loaded = Site.Load([.. EveryField.All.Select(format)]).Expect(0);

            Assert.That(loaded.Codes, Is.All.EqualTo("held-rows"));
            foreach (var sample in EveryField.All)
            {
                Assert.That(Site.View(sample.View), Is.EqualTo(sample.Expected), sample.View);
                Assert.That(Site.ColumnsOf(sample.View), Is.SupersetOf(Headers[sample.Transaction].Split(',').Append("FileID")));
            }

            Assert.That(Site.View("DeviceDataStreams"), Is.EqualTo(["AV|D01|S01", "AV|D01|S02", "AV|D02|S03"]));
            Site.AssertBalanced();
            Site.Wipe();
        }
    }

    [Test]
    public void Identifiers_are_case_sensitive_normalised_and_scoped_to_the_utility()
    {
        Site.Load(
                Streams(1, "abc", "Zoe\u0308"),
                Measurements(2, Hourly("abc", 0, 1), Hourly("ABC", 0, 2), Hourly("Zo\u00EB", 0, 3), Hourly("Zoe", 0, 4)),
                Csv("Measurement", [Hourly("abc", 0, 5)], utility: "FH")
            )
            .Expect(0);

        Assert.That(Site.Query("SELECT UtilityID, DataStreamID, Value FROM pnwsgd.Measurements"), Is.EqualTo(["AV|Zoë|3", "AV|abc|1"]));
        Assert.That(
            Site.Query("SELECT UtilityID, DataStreamID, Value FROM pnwsgd.HeldMeasurements"),
            Is.EqualTo(["AV|ABC|2", "AV|Zoe|4", "FH|abc|5"])
        );
        Assert.That(Site.Query("SELECT Value FROM pnwsgd.HeldMeasurements WHERE DataStreamID = 'ABC'"), Is.EqualTo(["2"]));
    }

    [Test]
    public void Times_one_microsecond_apart_are_different_keys()
    {
        Site.Load(
                Csv(
                    "DeviceEvent",
                    [
                        .. ((string[])["000001", "0000029", "999999"]).Select(fraction =>
                            $"D01,2012-01-01T00:00:00.{fraction}Z,Switch setting,Open"
                        ),
                    ]
                )
            )
            .Expect(0);

        Assert.That(
            Site.Query("SELECT EffectiveDateTime FROM pnwsgd.HeldDeviceEvents"),
            Is.EqualTo(["2012-01-01T00:00:00.000001Z", "2012-01-01T00:00:00.000002Z", "2012-01-01T00:00:00.999999Z"])
        );
    }

    [Test]
    public void The_longest_texts_and_the_most_extreme_numbers_are_kept_whole()
    {
        var (id, prose) = (new string('電', 200), new string('é', 4000));
        Site.Load(
                Csv("DataStreamInformation", [$"{id},{prose},{id},{id},Count,Quantity"]),
                Csv("Customer", [$"{id},,{id},,"]),
                Measurements(1, Hourly(id, 0, "1.7976931348623157E+308"), Hourly(id, 1, "-2.5E-300"), Hourly(id, 2, "0.1"))
            )
            .Expect(0);

        Assert.That(Site.Query("SELECT DataStreamDescription FROM pnwsgd.DataStreams"), Is.EqualTo([prose]));
        Assert.That(Site.Query("SELECT CustomerID, ServiceLocationID FROM pnwsgd.Customers"), Is.EqualTo([$"{id}|{id}"]));
        Assert.That(Site.Query("SELECT Value FROM pnwsgd.Measurements"), Is.EqualTo(["-2.5E-300", "0.1", "1.7976931348623157E+308"]));
    }

    [Test]
    public void Held_rows_are_reported_and_appear_when_their_definition_arrives()
    {
        var measurements = Site.Load(Streams(1, "S01"), Measurements(2, Hourly("S01", 0, 1), Hourly("S02", 0, 2), Hourly("S02", 1, 3)));
        var events = Site.Load(Csv("DeviceEvent", ["D01,2012-01-01T00:00:00Z,Switch setting,Open"]));

        Assert.That(
            measurements.Messages,
            Is.EqualTo([
                "2 rows held for 1 undefined stream: \"S02\". Send a DataStreamInformationTransaction; the rows then appear without a resend.",
            ])
        );
        Assert.That(
            events.Messages.Single(),
            Does.StartWith("1 row held for 1 undefined device: \"D01\". Send a DeviceInformationTransaction")
        );
        Assert.That(Values("Measurements"), Is.EqualTo(["S01|1"]));
        Assert.That(Site.Count("DeviceEvents"), Is.Zero);
        Assert.That(Counts((long)measurements.Lines[1]["fileId"]), Is.EqualTo("loaded|3|1|2|0|0"));

        Site.Load(Streams(3, "S02"), Csv("DeviceInformation", ["D01,Switch,,,,,,,L,,S01"])).Expect(0);

        Assert.That(Values("Measurements"), Is.EqualTo(["S01|1", "S02|2", "S02|3"]));
        Assert.That(Site.View("DeviceEvents"), Is.EqualTo(["AV|D01|2012-01-01T00:00:00Z|Switch setting|Open"]));
        Assert.That(Site.Count("HeldMeasurements") + Site.Count("HeldDeviceEvents"), Is.Zero);
    }

    [Test]
    public void A_device_has_the_streams_of_its_current_record_and_those_that_name_it()
    {
        Site.Load(
                Csv("DeviceInformation", ["D01,Switch,,,,,,,L,,S02", "D01,Switch,,,,,,,L,,S03"], day: 2),
                Csv("DeviceInformation", ["D01,Switch,,,,,,,L,,S01", "D01,Switch,,,,,,,L,,S02"], day: 1),
                Csv("DataStreamInformation", ["S03,,D01,,Count,Quantity", "S04,,D01,,Count,Quantity"])
            )
            .Expect(0);

        Assert.That(Site.View("DeviceDataStreams"), Is.EqualTo(["AV|D01|S02", "AV|D01|S03", "AV|D01|S04"]));
    }

    [Test]
    public void A_late_bad_row_rolls_back_all_that_came_before_it()
    {
        Site.Load(ManyMeasurements(500)).Expect(0);
        var before = Site.Snapshot();

        var refused = Site.Load(ManyMeasurements(30_000, day: 2).Replace(",29999,kWh", ",29999,kwhr")).Expect(1);

        Assert.That((int)refused.Line["diagnostics"][0]["line"], Is.EqualTo(30_001));
        Assert.That(Counts(refused.FileId), Is.EqualTo("quarantined|30000|0|0|0|0"));
        Assert.That(Site.Snapshot(), Is.EqualTo(before));
    }

    [Test]
    public void The_samples_load_and_status_counts_them()
    {
        Site.Run("load", Repository.PathOf("samples/inbox"), Repository.PathOf("samples/refused")).Expect(1);
        Site.Load(Measurements(1, Hourly("S01", 0, 1)));

        var status = Site.Run("status", "--json").Expect(0).Line;
        Assert.That(
            ((string)status["source"], (int)status["loaded"], (int)status["quarantined"], (int)status["heldRows"]),
            Is.EqualTo(("load", Repository.Samples().Length + 1, Directory.GetFiles(Repository.PathOf("samples/refused")).Length, 1))
        );
    }
}
