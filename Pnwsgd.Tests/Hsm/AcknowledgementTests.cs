using Pnwsgd.Tests.Hsm.Comtrade;
using static Pnwsgd.Tests.Hsm.Ase;

namespace Pnwsgd.Tests.Hsm;

public sealed class AcknowledgementTests(StoreKind store) : StoreContract(store)
{
    [SetUp]
    public void AddInbox() => Site.AddSource("GRID");

    [Test]
    public void Damage_gives_a_report_and_a_rejection_and_nothing_of_the_message_loads()
    {
        var zip = Packer.Zip(Packer.Pair);
        string[] payloads =
        [
            Compressed(zip).Swap("UEsD", "U!sD"),
            Compressed(zip[..^30]),
            ComtradeText(Recordings.Cfg, Recordings.Dat.Swap("-20", "&lt;x&gt;")),
        ];
        foreach (var (i, payload) in payloads.Index())
        {
            Site.Drop("GRID", Message(FormattableString.Invariant($"M{i}"), RollCall("GOOD"), Block("BAD", 1, payload)));
        }

        Assert.That(Site.RunOnce().Expect(1).Codes, Is.EquivalentTo(new[] { "schema-violation", "damaged-archive", "bad-comtrade" }));
        Assert.That(Site.Acknowledgements("M0"), Is.EqualTo(new[] { "M0 Reject No 2", "GOOD Reject No 999", "BAD Reject No 2" }));
        Assert.That(Site.Acknowledgements("M1"), Is.EqualTo(new[] { "M1 Reject No 5", "GOOD Reject No 999", "BAD Reject No 5" }));
        Assert.That(Site.Acknowledgements("M2"), Is.EqualTo(new[] { "M2 Reject No 202", "GOOD Reject No 999", "BAD Reject No 202" }));
        Assert.That(
            File.ReadAllText(Site.Files.PathOf("data/quarantine/GRID/M2.xml.report.txt")),
            Does.Contain("line 4: COMTRADE data row 2: \"<x>\"")
        );
        Assert.That(Site.Snapshot(), Is.Empty);
    }

    [Test]
    public void An_id_that_was_used_is_a_duplicate_or_with_other_content_is_refused()
    {
        string[] Send(TestFile message)
        {
            Site.Drop("GRID", message);
            return [Site.RunOnce().Outcomes.Single(), .. Site.Acknowledgements(Path.GetFileNameWithoutExtension(message.Name))];
        }

        var first = Message("M1", RollCall("T1"));
        Assert.That(Send(first), Is.EqualTo(new[] { "loaded", "M1 Accept No", "T1 Accept No" }));
        Assert.That(
            Send(first.Replace("><", ">\n  <").Replace("'", "\"")),
            Is.EqualTo(new[] { "duplicate", "M1 Accept Yes", "T1 Accept Yes" })
        );
        Assert.That(Send(Message("M2", RollCall("T1"))), Is.EqualTo(new[] { "duplicate", "M2 Accept Yes", "T1 Accept Yes" }));
        Assert.That(Send(Message("M1", RollCall("T2"))), Is.EqualTo(new[] { "quarantined", "M1 Reject No 10", "T2 Reject No 999" }));
        Assert.That(
            Send(Message("M3", RollCall("T1", "Offline"))),
            Is.EqualTo(new[] { "quarantined", "M3 Reject No 10", "T1 Reject No 10" })
        );
        Assert.That(
            Send(Message("M4", RollCall("T4", "Offline"), RollCall("T1"))),
            Is.EqualTo(new[] { "loaded", "M4 Accept No 0", "T4 Accept No", "T1 Accept Yes 0" })
        );
        Assert.That(Site.Query("SELECT Status FROM pnwsgd.HsmMonitors"), Is.EqualTo(new[] { "Offline" }));
        Assert.That(Site.Load(Message("M1", RollCall("T1", "Offline")).Replace("GRID", "OTHER")).Outcomes, Is.EqualTo(new[] { "loaded" }));

        Site.Run("withdraw", "1").Expect(0);
        Assert.That(Send(Message("M1", RollCall("T1", "Unsynchronised")))[0], Is.EqualTo("loaded"));
    }

    [Test]
    public void Each_fault_of_the_envelope_has_its_standard_code()
    {
        TestFile Roll(string id) => Message(id, RollCall("T"));
        TestFile[] messages =
        [
            Roll("M1").Edit(text => text[..^120]),
            Message(
                "M3",
                "<Transaction transactionID='T' transactionDate='2026-02-02T12:00:00'><HSMTriggeredDataNotification/></Transaction>"
            ),
            Roll("M4").Replace(":r26", ":r24"),
            Roll("M7").Replace("GRID", "OTHER"),
            Roll("M9").Replace("HSMD", "NMID"),
        ];
        Array.ForEach(messages, message => Site.Drop("GRID", message));
        Site.Drop("GRID", new TestFile("hsmdl_grid_1.zip", "not a zip"));

        Assert.That(Site.RunOnce().Expect(1).Messages, Has.One.StartWith("HSMTriggeredDataNotification was removed in r26."));
        Assert.That(
            messages.Select(message => Site.Acknowledgements(message.Name[..2])[0]),
            Is.EqualTo(new[] { "M1 Reject No 1", "M3 Reject No 3", "M4 Reject No 4", "M7 Reject No 7", "M9 Reject No 9" })
        );
        Assert.That(Valid(Site.Files.PathOf("GRID/receipts/hsmdl_grid_1.ack")).Element("Code").Value, Is.EqualTo("5"));
        Assert.That(Site.Query("SELECT DISTINCT UtilityID FROM pnwsgd.Files"), Is.EqualTo(new[] { "GRID" }));
    }

    [Test]
    public void An_acknowledgement_is_addressed_back_loads_and_gets_none_itself()
    {
        Site.Drop("GRID", Message("M1", RollCall("T1")));
        Site.RunOnce().Expect(0);
        Site.AddSource("OPS");
        File.Copy(Site.Files.PathOf("GRID/receipts/M1.ack"), Site.Files.PathOf("OPS/M1.ack"));

        Assert.That((string)Site.RunOnce().Expect(0).Line["utility"], Is.EqualTo("OPS"));
        Assert.That(Site.Query("SELECT TransactionID, Acknowledgement FROM pnwsgd.HsmTransactions"), Is.EqualTo(new[] { "T1|Accept" }));

        Site.Drop(
            "OPS",
            new TestFile(
                "hsmdl_ops_1.ack",
                "<ase:Event xmlns:ase='urn:aseXML:r26'><Code>5</Code><Explanation>Bad zip</Explanation></ase:Event>"
            )
        );

        Assert.That(Site.RunOnce().Expect(1).Messages.Single(), Does.Contain("code \"5\", \"Bad zip\""));
        Assert.That(Site.Files.Files("OPS/receipts"), Is.Empty);
    }
}
