using Pnwsgd.Core;
using Pnwsgd.Core.Messages;

namespace Pnwsgd.Tests;

public sealed class DataFilesTests
{
    private static readonly DataFiles Files = new();
    private static readonly DateTimeOffset Noon = new(2012, 3, 1, 4, 0, 0, TimeSpan.FromHours(-8));

    private static readonly MeasurementRecord Reading = new()
    {
        DataStreamID = "=S1",
        StartDateTime = Noon,
        EndDateTime = Noon.AddHours(1),
        IntervalDuration = "PT1H",
        Value = 0.1 + 0.2,
        Units = "kWh",
        MeasurementValueStatus = "Actual Reading",
    };

    [Test]
    public void A_file_is_never_replaced_by_other_records()
    {
        using var scratch = new Scratch();
        var path = scratch.PathOf(Files.Write(scratch.Root, "AV", Noon, [Reading]).FileName);
        var written = File.ReadAllBytes(path);

        Files.Write(scratch.Root, "AV", Noon, [Reading]);

        Assert.That(
            () => Files.Write(scratch.Root, "AV", Noon, [Reading with { Value = 1 }]),
            Throws.TypeOf<IOException>().With.Message.Contains("its own creation time")
        );
        Assert.That(Directory.GetFiles(scratch.Root).Select(File.ReadAllBytes), Is.EqualTo([written]));
        Assert.That(() => Files.Validate(scratch.Root), Throws.TypeOf<IOException>().With.Message.Contains("is a folder"));
    }

    [Test]
    public void Each_kind_of_record_is_written_with_each_value_under_its_own_column([Values] MessageFormat format)
    {
        using var scratch = new Scratch();
        string Written<T>(params T[] records)
            where T : MessageRecord
        {
            var name = Files.Write(scratch.Root, "AV", Noon, records, format).FileName;
            var parsed = Parsed.Of(new TestFile(name, File.ReadAllBytes(scratch.PathOf(name))), Parsed.Strict);
            Assert.That(parsed.Errors, Is.Empty);
            return string.Join(" / ", parsed.Rows).Replace("2012-03-01T", "", StringComparison.Ordinal);
        }

        string[] rows =
        [
            Written(Reading, Reading with { Value = null }),
            Written(
                new DataStreamInformationRecord
                {
                    DataStreamID = "S01",
                    DataStreamDescription = "a \"b\", <c>",
                    DeviceID = "D01",
                    ServiceLocationID = "L",
                    MeasurementType = "Count",
                    MeasurementQualifier = "Quantity",
                }
            ),
            Written(
                new DeviceInformationRecord
                {
                    DeviceID = "D01",
                    Device = "Transactive Node",
                    Model = "m",
                    Manufacturer = "f",
                    HardwareVersion = "h",
                    SoftwareVersion = "s",
                    InServiceDateTime = Noon,
                    OutServiceDateTime = Noon.AddHours(2),
                    ServiceLocationID = "L",
                    CustomerID = "C",
                    DataStreamIDs = ["S01"],
                }
            ),
            Written(
                new DeviceEventRecord
                {
                    DeviceID = "D01",
                    EffectiveDateTime = Noon,
                    DeviceEvent = "Equipment failures",
                    DeviceStatus = "Retired",
                }
            ),
            Written(
                new ServiceLocationInformationRecord
                {
                    ServiceLocationID = "L",
                    ServiceLocationDescription = "d",
                    TimeZone = "PT",
                    DSTEnabled = true,
                    UTCOffset = -8,
                    SubstationID = "U",
                    FeederID = "F",
                    PhaseCode = "AB",
                }
            ),
            Written(
                new CustomerRecord
                {
                    CustomerID = "C",
                    CustomerType = "Residential",
                    ServiceLocationID = "L",
                    StartDateTime = Noon,
                    EndDateTime = Noon.AddHours(3),
                }
            ),
            Written(
                new MembershipConfigRecord
                {
                    DataStreamID = "S01",
                    DeviceID = "D01",
                    TestCaseID = "AV-05-1.4",
                    Membership = "EM",
                    EffectiveDateTime = Noon,
                }
            ),
            Written(
                new MembershipEventRecord
                {
                    DataStreamID = "S01",
                    TestCaseID = "AV-05-1.4",
                    MembershipEvent = "Enter",
                    Membership = "CM",
                    MembershipEventCause = "Change in customer participation",
                    EffectiveDateTime = Noon,
                }
            ),
            Written(
                new TestCaseEventRecord
                {
                    TestCaseID = "AV-05-1.4",
                    EffectiveDateTime = Noon,
                    TestCaseEvent = "Changed asset system engagement - water heater",
                    TestCaseStatus = "Curtailed",
                }
            ),
        ];

        Assert.That(
            rows,
            Is.EqualTo(
                new[]
                {
                    "=S1|12:00:00Z|13:00:00Z|PT1H|0.30000000000000004|kWh|Actual Reading / =S1|12:00:00Z|13:00:00Z|PT1H|NULL|kWh|Actual Reading",
                    "S01|a \"b\", <c>|D01|L|Count|Quantity",
                    "D01|Transactive Node|m|f|h|s|12:00:00Z|14:00:00Z|L|C|0 / D01|S01",
                    "D01|12:00:00Z|Equipment failures|Retired",
                    "L|d|PT|1|-8|U|F|AB",
                    "C|Residential|L|12:00:00Z|15:00:00Z",
                    "S01|D01|AV-05-1.4|EM|12:00:00Z",
                    "S01|AV-05-1.4|Enter|CM|Change in customer participation|12:00:00Z",
                    "AV-05-1.4|12:00:00Z|Changed asset system engagement - water heater|Curtailed",
                }
            )
        );
    }

    [Test]
    public void Records_that_would_be_refused_leave_no_file_and_are_named_by_number()
    {
        using var scratch = new Scratch();
        MeasurementRecord[] records =
        [
            Reading,
            Reading with
            {
                Units = "kwhr",
            },
            Reading with
            {
                Value = double.PositiveInfinity,
            },
            Reading with
            {
                DataStreamID = "half \uD83D",
            },
        ];

        var refusal = Assert.Throws<InvalidRecordsException>(() => Files.Write(scratch.Root, "AV", Noon, records));

        Assert.That(
            refusal.Diagnostics.Select(found => (found.Line, found.Code)),
            Is.EqualTo(new[] { (2, "unknown-term"), (3, "bad-number"), ((int?)4, "bad-text") })
        );
        Assert.That(refusal.Message, Does.Contain("record 2, Units: \"kwhr\" is not a known unit"));
        Assert.That(() => Files.Write(scratch.Root, "../x", Noon, [Reading]), Throws.TypeOf<InvalidRecordsException>());
        Assert.That(() => Files.Write<MeasurementRecord>(scratch.Root, "AV", Noon, []), Throws.TypeOf<InvalidRecordsException>());
        Assert.That(scratch.Files(""), Is.Empty);
    }

    [Test]
    public void Validation_gives_a_verdict_on_each_file_of_a_zip()
    {
        using var scratch = new Scratch();
        var padded = TestFile.Measurements(1, TestFile.Hourly("S01", 0, " 1"));
        var zip = scratch.Write(
            "both.zip",
            TestFile.Zip("both.zip", padded, TestFile.Measurements(2, TestFile.Hourly("S01", 0, "x"))).Bytes
        );

        Assert.That(
            Files.Validate(zip).Select(verdict => (verdict.IsValid, verdict.Rows, verdict.Diagnostics[0].Code)),
            Is.EqualTo(new[] { (true, 1L, "padded-value"), (false, 1L, "bad-number") })
        );
        Assert.That(
            new DataFiles { Strict = true }
                .Validate(zip)[0]
                .IsValid,
            Is.False
        );
        Assert.That(Files.Validate(Repository.PathOf("samples/green-button/usage.xml"), "coop").Single().Diagnostics, Is.Empty);
        Assert.That(() => new DataFiles(scratch.Root), Throws.TypeOf<InvalidDataException>());
    }
}
