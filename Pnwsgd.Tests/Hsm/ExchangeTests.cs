using System.Xml.Linq;
using Pnwsgd.Tests.Hsm.Comtrade;
using static Pnwsgd.Tests.Hsm.Ase;

namespace Pnwsgd.Tests.Hsm;

public sealed class ExchangeTests(StoreKind store) : StoreContract(store)
{
    private const string Recording =
        "SELECT IsComplete, Blocks, LastBlockNumber, AnalogChannels, DigitalChannels, Samples FROM pnwsgd.HsmRecordings";

    [Test]
    public void The_whole_exchange_goes_through_an_inbox_and_the_export_equals_the_original()
    {
        Site.AddSource("GRID");
        var rows = Enumerable
            .Range(0, 45_184)
            .Select(i => FormattableString.Invariant($"{i + 1},{i * 1000},{(i * 37 % 200) - 100},{i / 100 % 2}\r\n"))
            .ToList();
        var (cfg, dat) = (Recordings.Cfg.Swap("1000,2", "1000,45184").Swap("\n", "\r\n"), string.Concat(rows));
        var cut = dat.LastIndexOf('\n', 512 * 1024) + 1;
        Assert.That(dat.Length / 1024, Is.EqualTo(923));

        Receive(Message("M1", RollCall("T1", initiating: IdOf(Ask("rollcall")))));
        Receive(Message("M2", Capability("T2", "Triggered", ["Current Red"], IdOf(Ask("capability", "--monitor", "1042/PMU_A")))));
        Receive(Message("M3", Triggers("T3", [Trigger("OC")], IdOf(Ask("triggers")))));
        Receive(
            Message("M4", Inventory("T4", last: 2, initiating: IdOf(Ask("inventory", "--start", "2026-02-01", "--end", "2026-02-02"))))
        );
        var second = IdOf(Ask("data", "--monitor", "1042/PMU_A", "--fault-time", Fault, "--block", "2"));
        Receive(TestFile.Zip("M5.zip", Message("M5", Block("T5", 2, ComtradeText(null, dat[cut..]), second))));

        Assert.That(Site.Query(Recording).Single(), Does.StartWith("0|1|2|NULL|NULL|"));
        Assert.That(
            Findings(),
            Is.EqualTo(new[] { "incomplete-recording 1042/PMU_A The recording lacks block 1. Ask with: pnwsgd hsm request missing" })
        );
        Assert.That(Site.Run("hsm", "export").Expect(1).Error, Does.Contain("lacks block 1"));

        var missing = Ask("missing");
        Assert.That(
            $"{missing.Descendants("From").Single().Value} {missing.Descendants("To").Single().Value} {missing.Descendants("Triggered").Single().ToString(SaveOptions.DisableFormatting)}",
            Is.EqualTo($"OPS GRID <Triggered faultTime=\"{Fault}+10:00\"><BlockNumber>1</BlockNumber></Triggered>")
        );
        Receive(Message("M6", Block("T6", 1, ComtradeText(cfg, dat[..cut]), IdOf(missing))));

        Assert.That(Site.Query(Recording), Is.EqualTo(new[] { "1|2|2|1|1|45184" }));
        Assert.That(
            Site.Query("SELECT DISTINCT UtilityID, IsAnswered, IsRequested, IsError FROM pnwsgd.HsmTransactions"),
            Is.EqualTo(new[] { "GRID|NULL|1|0", "OPS|1|NULL|0" })
        );
        Assert.That(Findings(), Is.Empty);
        Assert.That(Site.Run("hsm", "request", "missing").Expect(0).Output, Is.Empty);
        Assert.That(Site.Acknowledgements("M5"), Is.EqualTo(new[] { "M5 Accept No", "T5 Accept No" }));

        Site.Run(
                "hsm",
                "export",
                "--monitor",
                "1042/PMU_A",
                "--fault-time",
                "2026-02-01T00:00:00.001Z",
                "--out",
                Site.Files.PathOf("fault.cfg")
            )
            .Expect(0);
        Assert.That(File.ReadAllBytes(Site.Files.PathOf("fault.cfg")), Is.EqualTo(cfg.Bytes()));
        Assert.That(File.ReadAllBytes(Site.Files.PathOf("fault.dat")).SequenceEqual(dat.Bytes()));
        Assert.That(
            Site.Run("hsm", "export", "--format", "csv").Expect(0).Output.Split('\n')[1],
            Is.EqualTo("1,0,2026-02-01T10:00:00.000000,-49,0")
        );
        Assert.That(Site.Run("hsm", "export", "--format", "html").Expect(0).Output, Does.Contain("<svg").And.Contain("GRID 1042/PMU_A"));
    }

    [Test]
    public void Binary_blocks_may_come_repeated_and_before_their_inventory()
    {
        var dat = Recordings.Binary("BINARY", (0, 10), (1000, -20));
        string First(string id) =>
            Block(id, 1, Compressed(Packer.Zip(("r.cfg", Recordings.Cfg.Swap("ASCII", "BINARY").Bytes()), ("r.dat", dat[..12]))));

        Site.Load(Message("M1", Block("T1", 2, Compressed(Packer.BZip2(dat[12..]), "BZip2")), First("T2")), Message("M2", First("T3")))
            .Expect(0);
        Assert.That(Site.Query(Recording), Is.EqualTo(new[] { "0|2|NULL|1|1|2" }));

        Site.Load(Message("M3", Inventory("T4", last: 2))).Expect(0);
        Assert.That(Site.Query(Recording), Is.EqualTo(new[] { "1|2|2|1|1|2" }));

        Site.Run("withdraw", "2").Expect(0);
        Site.Run("hsm", "export", "--out", Site.Files.Folder("out")).Expect(0);
        Assert.That(File.ReadAllBytes(Site.Files.PathOf("out/1042_PMU_A_20260201T000000.001Z.dat")), Is.EqualTo(dat));
    }

    [Test]
    public void A_block_that_does_not_fit_its_recordings_configuration_is_refused_or_if_it_came_first_counts_as_missing()
    {
        const string Next = "3,2000,5,0\n";
        string[] Missing() => [.. Ask("missing", "--no-record").Descendants("BlockNumber").Select(number => number.Value)];
        Site.Load(
                Message(
                    "M1",
                    Inventory("T1", last: 2),
                    Block("T2", 2, ComtradeText(null, "3,2000,5\n")),
                    Block("T3", 5, ComtradeText(null, Next))
                )
            )
            .Expect(0);

        Assert.That(
            Site.Load(Message("M2", Block("T4", 1, ComtradeText(Recordings.Cfg, Recordings.Dat)))).Expect(0).Codes,
            Is.EqualTo(new[] { "misfit-block" })
        );
        Assert.That(Missing(), Is.EqualTo(new[] { "2" }));
        Assert.That(
            Site.Load(Message("M3", Block("T5", 2, ComtradeText(null, "3,2000,5,7\n")))).Expect(1).Codes,
            Is.EqualTo(new[] { "bad-comtrade" })
        );

        Site.Load(Message("M4", Block("T6", 2, ComtradeText(Recordings.Cfg.Swap("0.5", "5"), Next)))).Expect(0);
        Assert.That(Missing(), Is.EqualTo(new[] { "2" }));

        Site.Load(Message("M5", Block("T7", 2, ComtradeText(null, Next)))).Expect(0);
        Assert.That(Site.Query(Recording), Is.EqualTo(new[] { "1|2|2|1|1|3" }));
    }

    [Test]
    public void A_recording_needs_a_configuration_and_keeps_it_and_its_last_block_number_when_later_messages_leave_them_out()
    {
        Site.Load(
                Message(
                    "M1",
                    Inventory("T1", last: 2),
                    Block("T2", 1, ComtradeText(null, Recordings.Dat)),
                    Block("T3", 2, ComtradeText(null, "3,2000,5,0\n"))
                )
            )
            .Expect(0);
        Assert.That(Site.Query(Recording), Is.EqualTo(new[] { "0|2|2|NULL|NULL|3" }));
        Assert.That(Site.Run("hsm", "export").Expect(1).Error, Does.Contain("lacks block 1"));

        Site.Load(Message("M2", Block("T4", 1, Compressed(Packer.Zip(Packer.Pair[0]))))).Expect(0);
        Assert.That(Site.Query(Recording), Is.EqualTo(new[] { "1|2|2|1|1|1" }));

        Site.Load(Message("M3", Inventory("T5", last: null), Block("T6", 1, ComtradeText(null, Recordings.Dat)))).Expect(0);
        Assert.That(Site.Query(Recording), Is.EqualTo(new[] { "1|2|2|1|1|3" }));
    }

    [Test]
    public void The_views_show_the_latest_of_each_record_in_any_order_of_arrival()
    {
        string[] conditions =
        [
            Trigger("A"),
            Trigger("B", "<UnderValue>0.9</UnderValue>"),
            Trigger("C", "<WindowMinValue>49.5</WindowMinValue><WindowMaxValue>50.5</WindowMaxValue>"),
            Trigger("D", "<ChangeRateValue>1E-1</ChangeRateValue><ChangeRateDenominatorUnit>s</ChangeRateDenominatorUnit>"),
        ];
        Site.Load(
                Message(
                    "M2",
                    RollCall("T1", "Offline"),
                    Capability("T2", "Triggered", ["Frequency"]),
                    Triggers("T3", conditions),
                    Continuous("T4", ComtradeText(Recordings.Cfg, Recordings.Dat))
                ),
                Message(
                    "M1",
                    RollCall("T5"),
                    Capability("T6", "Triggered", ["Power Red", "Power Blue"]),
                    Capability("T7", "Continuous", ["Voltage Red"]),
                    Inventory("T8", null, "A</TriggerID><TriggerID>B")
                )
            )
            .Expect(0);

        Assert.That(
            Site.View("HsmMonitors"),
            Is.EqualTo(new[] { "GRID|1042|PMU_A|Offline|2026-02-02T02:00:00Z|2026-01-01T00:00:00Z|2026-02-02T01:00:00Z|NULL" })
        );
        Assert.That(
            Site.Query("SELECT Capability, ChannelIndex, Name, Quantity FROM pnwsgd.HsmChannels"),
            Is.EqualTo(new[] { "Continuous|1|Line 1|Voltage Red", "Triggered|1|Line 1|Frequency" })
        );
        Assert.That(
            Site.Query(
                    "SELECT TriggerID, TriggerType, OverValue, UnderValue, WindowMinValue, WindowMaxValue, ChangeRateValue, ChangeRateDenominatorUnit FROM pnwsgd.HsmTriggers"
                )
                .Select(row => row.Replace("|NULL", "", StringComparison.Ordinal)),
            Is.EqualTo(new[] { "A|over|400", "B|under|0.9", "C|window|49.5|50.5", "D|rate of change|0.1|s" })
        );
        Assert.That(Site.View("HsmTriggeredEvents"), Is.EqualTo(new[] { "GRID|1042|PMU_A|2026-02-01T00:00:00.001000Z|NULL|A B" }));
        Assert.That(
            Site.Query("SELECT Category, FaultTime, EndDateTime, IsComplete, Samples FROM pnwsgd.HsmRecordings"),
            Is.EqualTo(
                new[]
                {
                    "Continuous|NULL|2026-02-01T00:01:00Z|1|2",
                    "Triggered|2026-02-01T00:00:00.001000Z|2026-02-01T00:00:00.001000Z|0|NULL",
                }
            )
        );
        Assert.That(Site.Run("hsm", "export").Expect(2).Error, Does.Contain("2 recordings match"));
    }

    [Test]
    public void A_nil_payload_with_an_error_is_recorded_as_that_error()
    {
        Site.Load(
                Message(
                    "M1",
                    Response(
                        "T1",
                        "MonitorData",
                        "<TriggeredData xsi:nil='true'/>",
                        outcome: "<Code description='No records'>200</Code><Explanation>Disk wiped</Explanation>"
                    )
                )
            )
            .Expect(0);

        Assert.That(
            Site.Query("SELECT Category, IsError, EventCode, EventSeverity, EventExplanation, IsRequested FROM pnwsgd.HsmTransactions"),
            Is.EqualTo(new[] { "Triggered|1|200|Fatal|No records; Disk wiped|0" })
        );
        Assert.That(Site.Count("HsmRecordings"), Is.Zero);
    }

    [Test]
    public void Reconciliation_finds_each_fault_once_and_closes_it_when_it_is_mended()
    {
        Site.Settings["Reconciliation"] = new System.Text.Json.Nodes.JsonObject { ["UnansweredRequest"] = "00:00:00" };
        var request = IdOf(Ask("rollcall"));
        Site.Load(
                Message(
                    "M1",
                    Capability("T1", "Triggered", ["Frequency"]),
                    Triggers("T2", [Trigger("OC"), Trigger("FAR", channel: 9)]),
                    Inventory("T3", last: 4, trigger: "GHOST")
                ),
                Message("M2", Block("T4", 2, ComtradeText(null, Recordings.Dat))),
                Envelope(
                    "M3",
                    $"<Acknowledgements><TransactionAcknowledgement initiatingTransactionID='{request}' receiptDate='2026-02-02T12:00:00' status='Reject'/></Acknowledgements>"
                )
            )
            .Expect(0);

        Assert.That(
            Findings(),
            Is.EqualTo(
                new[]
                {
                    "incomplete-recording 1042/PMU_A The recording lacks blocks 1, 3 to 4. Ask with: pnwsgd hsm request missing",
                    "trigger-quantity 1042/PMU_A/FAR The trigger watches Current Red on channel 9, which the monitor's triggered capability does not have.",
                    "trigger-quantity 1042/PMU_A/OC The trigger watches Current Red on channel 1, but that channel measures Frequency.",
                    $"unanswered-request {request} OPS's HSMMonitorsRequest to GRID was rejected. The view HsmTransactions has the reason.",
                    "unknown-trigger 1042/PMU_A/GHOST The trigger is named by 1 event, but is not among the monitor's. Ask with: pnwsgd hsm request triggers",
                }
            )
        );
        Assert.That(
            Ask("missing", "--no-record").Descendants("BlockNumber").Select(number => number.Value),
            Is.EqualTo(new[] { "1", "3", "4" })
        );

        Site.Load(
                Message(
                    "M4",
                    RollCall("T5", initiating: request),
                    Capability("T6", "Triggered", ["Current Red"]),
                    Triggers("T7", [Trigger("GHOST"), Trigger("FAR")]),
                    Inventory("T8", last: 2, trigger: "GHOST"),
                    Block("T9", 1, ComtradeText(Recordings.Cfg, Recordings.Dat))
                )
            )
            .Expect(0);

        Assert.That(Findings(), Is.Empty);
    }

    private static string IdOf(XElement request) => request.Descendants("Transaction").Single().Attribute("transactionID").Value;

    private XElement Ask(params string[] arguments)
    {
        var folder = Site.Files.Folder($"outbox/{Guid.NewGuid():N}");
        Site.Run([
                "hsm",
                "request",
                .. arguments,
                "--out",
                folder,
                .. arguments[0] == "missing" ? Array.Empty<string>() : ["--sender", "OPS", "--recipient", "GRID"],
            ])
            .Expect(0);
        Assert.That(Path.GetFileName(Directory.GetFiles(folder).Single()), Does.Match(@"^hsmd[hml]_ops_\d{17}\.xml$"));
        return Valid(Directory.GetFiles(folder).Single());
    }

    private void Receive(TestFile message)
    {
        Site.Drop("GRID", message);
        Assert.That(Site.RunOnce().Expect(0).Codes, Is.Empty);
    }

    private string[] Findings() =>
        [.. Site.Run("reconcile", "--json").Expect(0).Lines.Select(found => $"{found["check"]} {found["subject"]} {found["message"]}")];
}
