using static Pnwsgd.Tests.MeterData.Exported;

namespace Pnwsgd.Tests.MeterData;

/// <summary>Intervals of 480 minutes keep the days short.</summary>
public sealed class Nem12Tests
{
    private const string Channel = "200,NMI0000001,E1B1,1,E1,N1,M1,kWh,480,";
    private const string Day = "300,20250610,1,2,3,A,,,20250611030000,";

    [Test]
    public void Meters_channels_directions_and_a_change_of_interval_are_all_read_in_market_time()
    {
        var parsed = Read(
            File(
                Channel,
                Day,
                "500,O,S1,20250611030000,100",
                "200,NMI0000001,E1B1,1,E1,N1,M2,MWH,720,",
                "300,20250611,4,,E52",
                "200,NMI0000001,E1B1,2,B1,N1,M2,wh,1440,",
                "300,20250610,5,F14,76,,,",
                "200,NMI0000002,Q1,1,Q1,,M3,KVARH,1440,",
                "300,20250610,0,N,,,,"
            )
        );

        Assert.That(
            parsed.Readings(),
            Is.EqualTo([
                "NMI0000001:E1:delivered 2025-06-09T14:00 PT8H 1 kWh Actual",
                "NMI0000001:E1:delivered 2025-06-09T22:00 PT8H 2 kWh Actual",
                "NMI0000001:E1:delivered 2025-06-10T06:00 PT8H 3 kWh Actual",
                "NMI0000001:E1:delivered 2025-06-10T14:00 PT12H 4 MWh Estimated",
                "NMI0000001:E1:delivered 2025-06-11T02:00 PT12H NULL MWh Missed",
                "NMI0000001:B1:received 2025-06-09T14:00 P1D 5 Wh Estimated",
                "NMI0000002:Q1:delivered 2025-06-09T14:00 P1D NULL kVARh Missed",
            ])
        );
        Assert.That((parsed.Header.Created, parsed.Codes.Length), Is.EqualTo((new DateTime(2025, 6, 11, 18, 0, 0), 0)));
    }

    [Test]
    public void Quality_is_given_by_range() =>
        Assert.That(
            Read(File(Channel, "300,20250610,1,2,0,V,,,,", "400,1,1,A,,", "400,2,2,S14,1,", "400,3,3,N,,"))
                .Readings()
                .Select(reading => reading[46..]),
            Is.EqualTo(["1 kWh Actual", "2 kWh Estimated", "NULL kWh Missed"])
        );

    [TestCase("300,20250610,7,8,9,A,,,20250612000000,", "7 8 9")]
    [TestCase("300,20250610,7,8,9,A,,,20250610000000,", "1 2 3")]
    [TestCase("300,20250610,0,0,9,V,,,20250612000000,\n400,1,2,N,,\n400,3,3,A,,", "1 2 9")]
    public void Of_a_day_that_comes_twice_the_later_version_counts_and_no_null_replaces_a_value(string again, string values)
    {
        var parsed = Read(File(Channel, Day, Channel, again));

        Assert.That(string.Join(' ', parsed.RowsOf("Measurements").TakeLast(3).Select(row => row[4])), Is.EqualTo(values));
        Assert.That(parsed.Codes, Is.EqualTo(["repeated-key"]));
    }

    [Test]
    public void A_file_without_its_first_record_loads_with_a_warning()
    {
        var parsed = Read(Lines(Channel, Day, "900"));

        Assert.That((parsed.Readings().Length, parsed.Codes.Single()), Is.EqualTo((3, "missing-record")));
    }

    [TestCase("900\n", "", "short-row")]
    [TestCase("900\n", "100,NEM12,202506120400,MDP,RETAILER\n900\n", "short-row")]
    [TestCase("1,2,3", "1,2", "short-row")]
    [TestCase("1,2,3", "1,2,3,4", "long-row")]
    [TestCase("1,2,3", "1,x2x,3", "bad-number")]
    [TestCase("20250610", "20250631", "bad-time")]
    [TestCase(",A,", ",V,", "bad-record")]
    [TestCase(",A,", ",T,", "unknown-term")]
    [TestCase("900", "400,2,4,A,,\n900", "bad-number")]
    [TestCase("900", "200,NMI0000001,E1,1,E1,,,kWh,720,\n300,20250610,1,2,A\n900", "bad-record")]
    [TestCase("900", "200,NMI0000001,E1,1,E1,,,kVArh,480,\n900", "bad-record")]
    [TestCase(Channel + "\n", "", "bad-record")]
    [TestCase("kWh,480", "kWh,7", "bad-duration")]
    [TestCase("kWh", "", "missing-value")]
    [TestCase("NEM12", "NEM13", "unsupported-version")]
    public void A_fault_refuses_the_file(string from, string to, string code)
    {
        var parsed = Read(File(Channel, Day).Replace(from, to));

        Assert.That((parsed.IsValid, parsed.Codes[0]), Is.EqualTo((false, code)));
    }

    private static TestFile File(params string[] records) => Lines(["100,NEM12,202506120400,MDP,RETAILER", .. records, "900"]);
}
