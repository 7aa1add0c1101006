using static Pnwsgd.Tests.MeterData.Exported;

namespace Pnwsgd.Tests.MeterData;

public sealed class CmepTests
{
    private const string Head = "MEPMD01,19970819,SENDER,A1,RECEIVER,A2,202506111200,M1,OK,E,";
    private const string One = "KWH,1,00000015,1,202506100815,,3";

    [Test]
    public void Times_are_ends_in_utc_and_those_left_out_follow_from_the_interval()
    {
        var parsed = Read(Lines(Head + "KWH,0.1,00000015,5,202506100815,,3,,E,1D1,,A,2,202506101000,N32,0,,R4,,H1A2B"));

        Assert.That(
            parsed.Readings(),
            Is.EqualTo([
                "A2:M1:delivered 2025-06-10T08:00 PT15M 0.3 kWh Actual",
                "A2:M1:delivered 2025-06-10T08:15 PT15M 1 kWh Estimated",
                "A2:M1:delivered 2025-06-10T08:30 PT15M 0.2 kWh Edited",
                "A2:M1:delivered 2025-06-10T09:45 PT15M NULL kWh Missed",
                "A2:M1:delivered 2025-06-10T10:00 PT15M NULL kWh Missed",
            ])
        );
        Assert.That((parsed.Header.Created, parsed.Codes.Length), Is.EqualTo((new DateTime(2025, 6, 11, 12, 0, 0), 0)));
    }

    [TestCase("GKWH", "A2:M1:received", "kWh", "Electrical (real) energy")]
    [TestCase("NKVARH", "A2:M1:net:VARh", "kVARh", "Electrical (reactive) energy")]
    [TestCase("KW", "A2:M1:delivered:W", "kW", "Electrical (real) power")]
    [TestCase("GAL", "A2:M1:delivered:gal", "gal", "Volume")]
    [TestCase("PULSE", "A2:M1:pulses:delivered", "kWh", "Electrical (real) energy")]
    [TestCase("SKWHREG", "A2:M1:total:register", "kWh", "Register")]
    public void The_units_give_the_direction_and_mark_a_register(string units, string stream, string unit, string type)
    {
        var parsed = Read(Lines(Head + One.Replace("KWH", units)));

        Assert.That(
            parsed.Readings().Single(),
            Is.EqualTo($"{stream} 2025-06-10T08:{(type == "Register" ? "15 PT0S" : "00 PT15M")} 3 {unit} Actual")
        );
        Assert.That(parsed.RowsOf("DataStreams").Single()[4], Is.EqualTo(type));
    }

    [TestCase("01000000,1,202503010000,,3", "2025-02-01T00:00 P28D")]
    [TestCase(",2,202506100830,,3,202506100900,,4", "2025-06-10T08:00 PT30M")]
    public void The_length_is_the_records_interval_or_the_step_of_its_times(string rest, string first) =>
        Assert.That(Read(Lines($"{Head}KWH,,{rest}")).Readings()[0], Does.Contain(first));

    [Test]
    public void Other_records_are_left_out_aloud_and_a_summary_is_not_added_to_the_readings()
    {
        var parsed = Read(
            Lines("MEPAD01,19970819,Occupant Secret", Head + One, Head.Replace("OK", "REJECT") + One, Head.Replace("OK", "SUMMARY") + One)
        );

        Assert.That(parsed.Readings().Select(reading => reading.Split(' ')[0]), Is.EqualTo(["A2:M1:delivered", "A2:M1:summary:delivered"]));
        Assert.That(parsed.Codes, Is.EqualTo(["left-out", "left-out"]));
        Assert.That(parsed.Diagnostics.Select(diagnostic => $"{diagnostic}"), Has.None.Contains("Secret"));
    }

    [Test]
    public void Gas_and_water_of_one_account_are_two_streams_and_the_latest_record_ranks_the_file()
    {
        var volume = One.Replace("KWH", "CCF");
        var parsed = Read(Lines(Head.Replace(",E,", ",G,") + volume, Head.Replace(",E,", ",W,").Replace("1200", "2300") + volume));

        Assert.That(
            parsed.RowsOf("DataStreams").Select(row => row[0]),
            Is.EqualTo(["A2:M1:gas:delivered:CCF", "A2:M1:water:delivered:CCF"])
        );
        Assert.That(parsed.Header.Created, Is.EqualTo(new DateTime(2025, 6, 11, 23, 0, 0)));
    }

    [TestCase(",1,2025", ",2,2025", "short-row")]
    [TestCase(",,3", ",,3,202506100830,,4", "long-row")]
    [TestCase(",,3", ",X,3", "unknown-term")]
    [TestCase("KWH", "FURLONG", "unknown-term")]
    [TestCase("KWH,1", "KWH,0", "bad-number")]
    [TestCase("00000015", "", "bad-duration")]
    [TestCase("202506100815", "2.02506E+11", "bad-time")]
    [TestCase("A1,RECEIVER,A2,202506111200,M1", ",,,,", "missing-value")]
    public void A_fault_refuses_the_file(string from, string to, string code)
    {
        var parsed = Read(Lines(Head + One).Replace(from, to));

        Assert.That((parsed.IsValid, parsed.Codes[0]), Is.EqualTo((false, code)));
    }
}
