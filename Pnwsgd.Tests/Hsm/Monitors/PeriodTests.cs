using System.IO.Compression;
using static Pnwsgd.Tests.Hsm.Monitors.March;

namespace Pnwsgd.Tests.Hsm.Monitors;

/// <summary>The rules one at a time. <see cref="HistoryTests"/> holds both stores to them.</summary>
public sealed class PeriodTests
{
    private const string Ask = "Ask with: pnwsgd hsm request";

    private static readonly string[] Amps = ["Current Red"];
    private static readonly string[] Hertz = ["Frequency"];

    private Site _site;

    [SetUp]
    public void Open() => _site = new Site();

    [TearDown]
    public void Close() => _site.Dispose();

    [Test]
    public void A_later_date_is_a_change_and_any_other_a_correction()
    {
        (string Monitor, int? First, int? Second, string[] Then, string Periods)[] cases =
        [
            ("LATER", 2, 8, Hertz, "Current Red||#8, Frequency|#8|"),
            ("SAME", 2, 2, Hertz, "Frequency||"),
            ("EARLIER", 2, 1, Hertz, "Frequency||"),
            ("UNDATED", null, null, Hertz, "Current Red||#10, Frequency|#10|"),
            ("REPEATED", 2, null, Amps, "Current Red||"),
            ("DATED_AT_LAST", null, 2, Hertz, "Frequency||"),
            ("EMPTIED", 2, 8, [], "Current Red||#8"),
        ];
        _site.Load(
                Sent(10, [.. cases.Select(c => Wired(c.Second, c.Then, c.Monitor)), Wired(1, Hertz, "KINDS", "Continuous")]),
                Sent(3, [.. cases.Select(c => Wired(c.First, Amps, c.Monitor)), Wired(2, Amps, "KINDS")])
            )
            .Expect(0);

        string Periods(string monitor) =>
            string.Join(", ", _site.Rows("Quantity, StartDateTime, EndDateTime", $"HsmChannelPeriods WHERE MonitorID = '{monitor}'"));
        Assert.That(cases.Select(c => Periods(c.Monitor)), Is.EqualTo(cases.Select(c => c.Periods)));
        Assert.That(Periods("KINDS"), Is.EqualTo("Current Red||, Frequency||"));
    }

    [Test]
    public void A_trigger_is_unknown_only_where_its_monitor_did_not_have_it()
    {
        string[] kept = [Trigger("KEPT", 2), Trigger("NEW", 9), Trigger("FORGOTTEN", 2), Trigger("UNDATED", null)];
        _site.Load(
                Sent(3, Listed(Trigger("KEPT", 2), Trigger("GONE", 2))),
                Sent(10, Listed(kept)),
                Sent(11, WithError(Listed(Trigger("NEW", 9)))),
                Sent(20, Fired(1, "KEPT"), Fired(4, "NEW"), Fired(5, "FORGOTTEN"), Fired(6, "UNDATED"), Fired(7, "GONE")),
                Sent(21, Fired(9, "NEW"), Fired(10, "GONE"), Fired(12, "KEPT"), Fired(13, "GONE"))
            )
            .Expect(0);

        Assert.That(
            _site.TriggerFindings(),
            Is.EquivalentTo(
                new[]
                {
                    $"1042/A/GONE #10..#13 The trigger is named by 2 events, but was not among the monitor's then. {Ask} triggers",
                    $"1042/A/NEW #4..#4 The trigger is named by 1 event, but was not among the monitor's then. {Ask} triggers",
                }
            )
        );

        _site.Load(Sent(22, Listed(kept[0], Trigger("NEW", 3), kept[2], kept[3], Trigger("GONE", 2)))).Expect(0);

        Assert.That(_site.TriggerFindings(), Is.Empty);
    }

    [Test]
    public void A_mismatch_that_is_over_stays_only_if_the_trigger_fired_during_it()
    {
        _site.Load(
                Sent(3, Wired(2, Amps), Listed(Trigger("FIRED", 2), Trigger("QUIET", 2), Trigger("LEFT", 2))),
                Sent(6, Wired(5, [null, "Current Red"])),
                Sent(8, Wired(7, [null, "Current Red", "Frequency"])),
                Sent(10, Listed(Trigger("FIRED", 9, channel: 2), Trigger("QUIET", 9, channel: 2), Trigger("LEFT", 9, over: 7))),
                Sent(20, Fired(4, "QUIET"), Fired(6, "FIRED"), Fired(9, "QUIET"))
            )
            .Expect(0);

        const string Capability = "Current Red on channel 1, which the monitor's triggered capability";
        Assert.That(
            _site.TriggerFindings(),
            Is.EquivalentTo(
                new[]
                {
                    $"1042/A/FIRED #5..#9 The trigger fired while it watched {Capability} did not have.",
                    $"1042/A/LEFT #5.. The trigger watches {Capability} does not have.",
                }
            )
        );

        _site.Load(Sent(21, Listed(Trigger("FIRED", 5, channel: 2), Trigger("QUIET", 9, channel: 2)))).Expect(0);

        Assert.That(_site.TriggerFindings(), Is.Empty);
    }

    [Test]
    public void A_version_that_only_reaches_back_is_shown_with_a_caution_and_is_not_held_against_a_trigger()
    {
        _site.Load(
                Sent(3, Listed(Trigger("OC", 2))),
                Sent(11, Wired(10, ["Frequency", "Current Red"]), Listed(Trigger("OC", 10, channel: 2))),
                Sent(20, Fired(1, "OC</TriggerID><TriggerID>GHOST"), Recorded(1, capabilityDate: 10), Fired(5, "OC"))
            )
            .Expect(0);

        Assert.That(_site.TriggerFindings().Single(), Does.StartWith("1042/A/GHOST"));
        Assert.That(
            _site.MonitorOnPage("--fault-time", 1).Where(line => !line.Contains('|', StringComparison.Ordinal)),
            Is.EqualTo(
                new[]
                {
                    $"Fired, but not among the monitor's triggers then: GHOST. {Ask} triggers",
                    "A trigger that was updated after the fault is shown as it is first known.",
                    "From the capability of #10.",
                    "It is the first that is known, and the recording is older.",
                }
            )
        );
    }

    [Test]
    public void A_page_says_what_is_not_known_and_what_changed_during_its_recording()
    {
        _site.Load(
                Sent(3, Wired(2, Amps, kind: "Continuous")),
                Sent(9, Wired(8, Hertz, kind: "Continuous")),
                Sent(20, RecordedBetween(7, 9, capabilityDate: 6), Recorded(5, capabilityDate: 2))
            )
            .Expect(0);

        Assert.That(
            _site.MonitorOnPage("--start", 7),
            Is.EqualTo(
                new[]
                {
                    "From the capability of #2.",
                    $"The recording itself names a capability of #6, whose channels may differ. {Ask} capability --kind continuous",
                    "The capability changed during the recording, at #8.",
                    "1|Current Red <in>|Current Red|Bus|",
                }
            )
        );
        Assert.That(
            _site.MonitorOnPage("--fault-time", 5),
            Is.EqualTo(
                new[]
                {
                    $"No inventory has said which triggers fired. {Ask} inventory",
                    $"The monitor's capability is not known. {Ask} capability --kind triggered",
                }
            )
        );
    }

    [Test]
    public void Of_two_versions_in_one_message_the_last_is_kept_with_a_warning_and_a_page_lists_only_so_many_channels()
    {
        var message = Sent(9, Wired(2, Amps), Wired(4, [.. Enumerable.Repeat("Frequency", 203)]), Recorded(5, capabilityDate: 4));

        Assert.That(_site.Load(message).Expect(0).Codes, Is.EqualTo(new[] { "repeated-key" }));
        Assert.That(_site.Rows("DISTINCT Quantity, StartDateTime, EndDateTime", "HsmChannelPeriods"), Is.EqualTo(new[] { "Frequency||" }));
        Assert.That(
            _site.MonitorOnPage("--fault-time", 5)[^2..],
            Is.EqualTo(new[] { "200|Frequency <in>|Frequency|Bus|", "The view HsmRecordingChannels has 3 more." })
        );
    }

    [Test]
    public void A_recording_that_the_first_release_stored_keeps_its_channels_and_trigger_after_a_rewiring()
    {
        ZipFile.ExtractToDirectory(Repository.PathOf("Pnwsgd.Tests/Compatibility/Releases/0.1.0.zip"), _site.Files.Root);
        _site.Load(Sent(3, Wired(2, Hertz, "PMU_A"), Listed(Trigger("OTHER", 2, monitor: "PMU_A")))).Expect(0);

        Assert.That(
            Child.Run(
                    "sqlite3",
                    _site.Files.PathOf("data/pnwsgd.db"),
                    "SELECT Name FROM HsmRecordingChannels ORDER BY 1; SELECT TriggerID, IsFired FROM HsmRecordingTriggers"
                )
                .Expect(0)
                .Output,
            Is.EqualTo("Ia\nIb\nIc\nOVERCURRENT|1\n")
        );
    }
}
