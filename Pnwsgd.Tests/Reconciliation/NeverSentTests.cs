using static Pnwsgd.Tests.Support.Month;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Reconciliation;

public sealed class NeverSentTests(StoreKind store) : StoreContract(store)
{
    [Test]
    public void A_member_or_a_devices_stream_without_a_reading_is_found_once_it_is_due()
    {
        Site.Load(
                [
                    .. Town.Records(),
                    Town.Readings(1, (_, _) => true),
                    Streams(2, "MEMBER", "LISTED", "RETIRED", "LEFT", "RECENT", "FUTURE", "IDLE", "RARE", "LAPSED", "OUTSIDER"),
                    Csv("DataStreamInformation", ["NAMING,,D-BARE,,Count,Quantity"], 3),
                    Csv(
                        "DeviceInformation",
                        [
                            $"D-1,Electric meter,,,,,{At(0)},,L-A,,LISTED",
                            $"D-2,Electric meter,,,,,{At(0)},{At(50)},L-A,,RETIRED",
                            $"D-BARE,Electric meter,,,,,{At(10)},,L-A,,",
                        ]
                    ),
                    Csv(
                        "MembershipConfig",
                        [
                            .. ((string[])["MEMBER", "LEFT", "RARE", "HELD", "A01"]).Select(stream => $"{stream},,AV-01-1.4,EM,"),
                            $"MEMBER,,AV-01-1.4,CM,{At(90)}",
                            $"LEFT,,AV-01-1.4,NM,{At(50)}",
                            $"RECENT,,AV-01-1.4,EM,{At(80)}",
                            $"LAPSED,,AV-01-1.4,EM,{At(40)}",
                            "FUTURE,,AV-01-1.4,EM,2999-01-01T00:00:00Z",
                            "OUTSIDER,,AV-01-1.4,NM,",
                        ]
                    ),
                    Measurements(2, Hourly("HELD", 1, 1), Hourly("RARE", 1, 1), Hourly("LAPSED", 1, 1)),
                ]
            )
            .Expect(0);

        Site.Run("reconcile").Expect(0);

        string[] others = [$"never-sent|LISTED|{At(0)}||1", $"never-sent|NAMING|{At(10)}||1", $"never-sent|LAPSED|{At(40)}||1"];
        Assert.That(Site.Findings("--check", "never-sent"), Is.EquivalentTo([.. others, "never-sent|MEMBER|2011-01-01T00:00:00Z||1"]));

        Site.Load(Measurements(3, Hourly("MEMBER", 95, 1)).Replace("kWh", "events")).Expect(0);
        Assert.That(Site.Run("reconcile").Expect(0).Output, Does.Contain("Since the last run: 1 closed."));
        Assert.That(Site.Findings("--check", "never-sent"), Is.EqualTo(others));
    }

    [Test]
    public void Neither_earlier_readings_nor_an_accepted_silence_hide_a_stream_that_is_expected_anew()
    {
        string Device(string id, int from, int? to, string stream) =>
            $"{id},Electric meter,,,,,{At(from)},{(to is { } end ? At(end) : "")},L-A,,{stream}";
        Site.Load(
                [
                    .. Town.Records(),
                    Town.Readings(1, (meter, hour) => (meter, hour) is not (("A01" or "A02" or "B01", >= 12) or ("B01", < 11))),
                    Csv("DeviceInformation", [Device("D-1", 0, 12, "A01"), Device("D-2", 0, 40, "A02")]),
                    Csv("MembershipConfig", [$"A01,,AV-01-1.4,EM,{At(50)}", $"B01,,AV-01-1.4,EM,{At(12)}"]),
                ]
            )
            .Expect(0);
        Site.Run("reconcile").Expect(0);
        Site.Run("findings", "accept", "--check", "silent-stream", "--reason", "Burnt", "--until", "2012-02-01").Expect(0);

        Site.Load(Csv("DeviceInformation", [Device("D-3", 60, null, "A02")], 2)).Expect(0);
        Site.Run("reconcile").Expect(0);

        Assert.That(
            Site.Findings(),
            Is.EqualTo([$"never-sent|B01|{At(12)}||1", $"never-sent|A01|{At(50)}||1", $"silent-stream|A02|{At(60)}|{At(96)}|1"])
        );
    }

    [Test]
    public void Streams_that_were_accepted_hide_none_that_is_enrolled_later()
    {
        TestFile Enrolled(int day, params string[] streams) => Csv("MembershipConfig", streams.Select(s => $"{s},,AV-01-1.4,EM,"), day);
        var first = Enumerable.Range(0, 25).Select(i => $"New{i}").ToArray();
        Site.Load(Streams(1, [.. first, "LATER"]), Enrolled(1, first)).Expect(0);
        Site.Run("reconcile").Expect(0);
        Site.Run("findings", "accept", "--check", "never-sent", "--reason", "Not installed").Expect(0);

        Site.Load(Enrolled(2, "LATER")).Expect(0);
        Site.Run("reconcile").Expect(0);

        Assert.That(Site.Findings(), Is.EqualTo(["never-sent|LATER|2011-01-01T00:00:00Z||1"]));
        Assert.That(Site.Findings("--accepted"), Is.EqualTo(["never-sent|AV|2011-01-01T00:00:00Z||25"]));
    }
}
