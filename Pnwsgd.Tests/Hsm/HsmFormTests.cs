using Pnwsgd.Tests.Hsm.Comtrade;
using static Pnwsgd.Tests.Hsm.Ase;

namespace Pnwsgd.Tests.Hsm;

public sealed class HsmFormTests
{
    private static readonly TestFile Everything = Message(
        "M1",
        RollCall("T1"),
        Capability("T2", "Waveform", ["Frequency"]),
        Triggers("T3", [Trigger("OC")]),
        Inventory("T4", 1),
        Block("T5", 1, ComtradeText(Recordings.Cfg, Recordings.Dat))
    );

    [TestCase(":r26", ":r44")]
    [TestCase(Ase.Monitor, "<MonitorID>PMU_A</MonitorID><StationEID>1042</StationEID>")]
    [TestCase("<EID>7</EID><Index>1</Index>", "<Index>1</Index><EID>7</EID>")]
    [TestCase(" capabilityDate='2026-01-01T10:00:00'>", "><capabilityDate>2026-01-01T00:00:00Z</capabilityDate>")]
    [TestCase(
        "<MessageDate>2026-02-02T12:00:01+10:00</MessageDate><TransactionGroup>HSMD</TransactionGroup>",
        "<TransactionGroup>HSMD</TransactionGroup><Priority>Low</Priority><MessageDate>2026-02-02T12:00:01</MessageDate><Market>NEM</Market>"
    )]
    [TestCase("2026-01-01T00:00:00Z", "2025-12-31T24:00:00Z")]
    [TestCase("<Description xsi:nil='true'/>", "")]
    [TestCase("<LastCapabilityUpdate xsi:nil='true'/>", "<LastCapabilityUpdate>0001-01-01T00:00:00</LastCapabilityUpdate>")]
    [TestCase("<Data>1,0,10,0\n", "<Data>\n<![CDATA[1,0,10,0]]>\n<![CDATA[]]>")]
    [TestCase("</Configuration>", "      </Configuration>")]
    [TestCase("<From>GRID", "<From description='The grid'>grid")]
    public void What_the_sources_leave_open_is_read_either_way(string from, string to)
    {
        var (plain, other) = (Parsed.Of(Everything), Parsed.Of(Everything.Replace(from, to)));

        Assert.That(other.Diagnostics, Is.Empty);
        Assert.That((other.Header.Utility, other.Header.Created), Is.EqualTo(("GRID", plain.Header.Created)));
        Assert.That(
            other.Rows.Where(row => !row.Contains("ID|", StringComparison.Ordinal)),
            Is.EqualTo(plain.Rows.Where(row => !row.Contains("ID|", StringComparison.Ordinal))).And.Not.Empty
        );
    }

    [TestCase(
        "<PreFaultLength>1</PreFaultLength><PostFaultLength>5</PostFaultLength>",
        "<PostFaultLength>5</PostFaultLength><PreFaultLength>1</PreFaultLength>",
        "schema-violation 5"
    )]
    [TestCase("Current Red", "Angle Red", "schema-violation 5")]
    [TestCase("<TriggerID>OC</TriggerID><Desc", "<TriggerID>oc</TriggerID><Desc", "schema-violation 5")]
    [TestCase("<OverValue>400", "<OverValue>INF", "bad-number 5")]
    [TestCase(" xsi:type='ase:ElectricityHSMTriggersResponseData'", "", "schema-violation 5")]
    [TestCase("'WaveformCapability'", "'RollCall'", "schema-violation 4")]
    [TestCase("<LastBlockNumber>1", "<LastBlockNumber>999999999999", "bad-number 6")]
    [TestCase("transactionID='T2'", "transactionID='T1'", "reused-id 4")]
    [TestCase("transactionID='T2'", "transactionID=' '", "bad-text 4")]
    [TestCase("<From>GRID", "<From>../GRID", "bad-text 2")]
    [TestCase("HSMTriggersResponse v", "MeterDataNotification/><HSMTriggersResponse v", "unsupported-transaction 5")]
    public void The_rest_is_held_to_the_schema(string from, string to, string fault) =>
        Assert.That(
            Parsed
                .Of(Everything.Replace(from, to))
                .Diagnostics.Select(found => FormattableString.Invariant($"{found.Code} {found.Line}"))
                .Distinct(),
            Is.EqualTo(new[] { fault })
        );

    [Test]
    public void Every_kind_of_archive_is_unpacked([Values("Zip", "Tar", "Rar4", "Rar5", "LZMA2")] string kind)
    {
        var (archive, format) = Packer.Of(kind);

        Assert.That(
            Parsed.Of(Message("M1", Continuous("T1", Compressed(archive, format)))).RowsOf("HsmBlocks").Single()[^1],
            Is.EqualTo(Recordings.Dat)
        );
    }

    [Test]
    public void A_message_is_the_same_however_its_base64_is_wrapped()
    {
        var message = Message("M1", Continuous("T1", Compressed(Packer.Zip(Packer.Pair))));
        string DigestOf(TestFile file) => Parsed.Of(file).Header.Identifier.Digest;

        Assert.That(
            DigestOf(message.Replace("\r\n", "").Replace("<To>OPS", "<To>ops")),
            Is.EqualTo(DigestOf(message)).And.Not.EqualTo(DigestOf(message.Replace("PMU_A", "PMU_B")))
        );
    }

    [Test]
    public void A_channel_index_that_is_given_twice_is_warned_of() =>
        Assert.That(
            Parsed.Of(Message("M1", Capability("T1", "Triggered", ["Frequency", "Power Red"])).Replace("<Index>2", "<Index>1")).Codes,
            Is.EqualTo(new[] { "repeated-key" })
        );

    [Test]
    public void A_recording_that_miscounts_its_samples_loads_with_a_warning() =>
        Assert.That(Parsed.Of(Everything.Replace("1000,2", "1000,3")).Codes, Is.EqualTo(new[] { "comtrade-repaired" }));

    [Test]
    public void A_payload_may_pass_the_limit_on_other_text_but_not_its_own()
    {
        var rows = string.Concat(Enumerable.Range(1, 150_000).Select(i => FormattableString.Invariant($"{i},{i},1,0\n")));
        var (one, two) = (Block("T1", 2, ComtradeText(null, rows)), Block("T2", 3, Compressed(Packer.Zip(("r.dat", rows.Bytes())))));
        string[] Errors(long limit, params string[] blocks) =>
            Parsed.Of(Message("M1", blocks), Parsed.Lenient with { Limits = new() { PayloadBytes = limit } }).Errors;

        Assert.That(Errors(3 << 20, one), Is.Empty);
        Assert.That(Errors(3 << 20, one, two).Single(), Does.Contain("Limits:PayloadBytes"));
        Assert.That(Errors(100_000, one).Single(), Does.Contain("Limits:PayloadBytes"));
    }

    [TestCase(
        "data --monitor 1/A --start 2026-02-01T10:00Z --end 2026-02-01T21:00",
        "<Continuous startTime=\"2026-02-01T20:00:00.000+10:00\" endTime=\"2026-02-01T21:00:00.000+10:00\" />"
    )]
    [TestCase("data --monitor 1/A --fault-time 2026-02-01T10:00:00.123456", "faultTime=\"2026-02-01T10:00:00.123456+10:00\"")]
    [TestCase("capability --kind continuous", "requestName=\"ContinuousCapability\" allMonitors=\"true\"")]
    [TestCase("triggers --monitor 1/a --monitor 2/B", "<MonitorID>A</MonitorID>")]
    public void A_request_says_what_was_asked_and_need_not_be_recorded(string arguments, string expected)
    {
        using var site = new Site();

        var output = site.Run(["hsm", "request", .. arguments.Split(' '), "--sender", "OPS", "--recipient", "GRID", "--no-record"])
            .Expect(0)
            .Output;

        Assert.That(output, Does.Contain(expected));
        Assert.That(Valid(site.Files.Write("request.xml", output)).Descendants("Transaction"), Has.Exactly(1).Items);
        Assert.That(site.Files.Files("data"), Is.Empty);
    }

    [TestCase("data --monitor 1/A", "either --fault-time")]
    [TestCase("data --monitor 1/A --fault-time 2026-02-01 --block 0", "from 1 on")]
    [TestCase("rollcall --monitor A", "such as 1042/PMU_A")]
    [TestCase("inventory --start 2026-02-02 --end 2026-02-01", "--start is after --end")]
    [TestCase("inventory --start yesterday --end 2026-02-01", "must be a time")]
    public void A_request_that_makes_no_sense_is_a_usage_error(string arguments, string expected)
    {
        using var site = new Site();

        Assert.That(
            site.Run(["hsm", "request", .. arguments.Split(' '), "--sender", "OPS", "--recipient", "GRID"]).Expect(2).Error,
            Does.Contain(expected)
        );
    }
}
