using System.Globalization;
using CsCheck;
using static System.FormattableString;
using static Pnwsgd.Tests.Hsm.Monitors.March;

namespace Pnwsgd.Tests.Hsm.Monitors;

public sealed class HistoryTests(StoreKind store) : StoreContract(store)
{
    private static readonly string[][] Wirings = [[], ["Frequency"], ["Current Red"], ["Frequency", "Current Red"], [null, "Current Red"]];

    [Test]
    public void A_rewiring_leaves_the_past_alone_and_a_correction_rewrites_it_until_it_is_taken_back()
    {
        string[] Seen() =>
            [
                .. Site.Rows("StartDateTime, ChannelIndex, Quantity", "HsmRecordingChannels"),
                .. Site.Rows("FaultTime, TriggerID, IsFired, ChannelIndex, OverValue", "HsmRecordingTriggers"),
            ];
        string[] changed =
        [
            "#5|1|Current Red", "#10|1|Frequency", "#10|2|Current Red",
            "#5|OC|0|1|400", "#5|OC_OLD|1|1|400", "#10|OC|1|2|900", "#10|OC_OLD|0|1|400",
        ];

        // The second fault is at the very instant of the rewiring, and the newest message comes first.
        var load = Site.Load(
                Sent(12, Wired(10, ["Frequency", "Current Red"]), Listed(Trigger("OC", 10, over: 900, channel: 2))),
                Sent(13, Fired(5, "OC_OLD"), Recorded(5, capabilityDate: 2), Fired(10, "OC"), Recorded(10, capabilityDate: 10)),
                Sent(3, Wired(2, ["Current Red"]), Listed(Trigger("OC", 2), Trigger("OC_OLD", 2)))
            )
            .Expect(0);

        Assert.That(Seen(), Is.EquivalentTo(changed));
        Assert.That(Site.TriggerFindings(), Is.Empty);
        Assert.That(Site.Rows("ChannelIndex, Quantity", "HsmChannels"), Is.EqualTo(new[] { "1|Frequency", "2|Current Red" }));
        Assert.That(
            Site.MonitorOnPage("--fault-time", 5),
            Is.EqualTo(
                new[]
                {
                    "OC_OLD|yes|Current Red over 400|1 Current Red <in>|#2|",
                    "OC|no|Current Red over 400|1 Current Red <in>|#2|",
                    "From the capability of #2.",
                    "1|Current Red <in>|Current Red|Bus|",
                }
            )
        );

        var correction = Site.Load(Sent(20, Wired(2, ["Frequency"]), Listed(Trigger("OC", 2, over: 500)))).Expect(0).FileId;

        Assert.That(
            Seen(),
            Is.EquivalentTo(
                new[] { "#5|1|Frequency", "#10|1|Frequency", "#5|OC|0|1|500", "#5|OC_OLD|1|1|400", "#10|OC|1|1|500", "#10|OC_OLD|0|1|400" }
            )
        );
        Assert.That(
            Site.TriggerFindings(),
            Is.EquivalentTo(
                new[]
                {
                    "1042/A/OC .. The trigger watches Current Red on channel 1, but that channel measures Frequency.",
                    "1042/A/OC_OLD ..#12 The trigger fired while it watched Current Red on channel 1, but that channel measured Frequency.",
                }
            )
        );

        Site.Run("withdraw", Invariant($"{correction}")).Expect(0);
        Site.Run("reload", load.Lines[2]["fileId"].ToString()).Expect(0);
        Assert.That(Seen(), Is.EquivalentTo(changed));

        Site.LoseDatabase();
        Site.Run("rebuild").Expect(0);
        Assert.That(Seen(), Is.EquivalentTo(changed));

        Site.Run("purge", load.Lines[0]["fileId"].ToString(), "--yes").Expect(0);
        Assert.That(
            Site.Rows("Quantity, StartDateTime, EndDateTime", "HsmChannelPeriods")
                .Concat(Site.Rows("TriggerID, OverValue, StartDateTime, EndDateTime", "HsmTriggerPeriods")),
            Is.EqualTo(new[] { "Current Red||", "OC_OLD|400||", "OC|400||" })
        );
    }

    [Test]
    public void Random_histories_in_a_random_order_give_the_periods_of_a_plain_model()
    {
        int[] days = [16, 4, 24, 12, 8, 20];
        var version = Gen.Select(Gen.Int[-12, 26], Gen.Int[0, 4], (day, value) => new Version(day < 1 ? null : day, value));
        var said = Gen.Select(Gen.Int[0, 3], version, version, version);
        var reports = said.Samples(days.Length * 40, seed: 17)
            .Select((r, i) => (Monitor: Invariant($"R{i / days.Length}"), Day: days[i % days.Length], IsSent: r.Item1 > 0, Said: r))
            .Where(r => r.IsSent)
            .Select(r => (
                r.Monitor,
                r.Day,
                Wiring: r.Said.Item2,
                Triggers: new Dictionary<string, Version> { ["X"] = r.Said.Item3, ["Y"] = r.Said.Item4 }
                    .Where(pair => pair.Value.Value > 0)
                    .ToDictionary(pair => pair.Key, pair => pair.Value with { Value = pair.Value.Value % 2 })
            ))
            .ToList();

        Site.Load([
                .. days.Select(day =>
                    Sent(
                        day,
                        [
                            .. reports.Where(r => r.Day == day).Select(r => Wired(r.Wiring.Date, Wirings[r.Wiring.Value], r.Monitor)),
                            Listed([
                                .. from r in reports
                                   where r.Day == day
                                   from t in r.Triggers
                                   select Trigger(t.Key, t.Value.Date, t.Value.Value, monitor: r.Monitor),
                            ]),
                        ]
                    )
                ),
            ])
            .Expect(0);

        var monitors = reports.OrderBy(r => r.Day).GroupBy(r => r.Monitor).ToList();
        var channels =
            from monitor in monitors
            from period in Model(monitor.Select(r => (r.Day, r.Wiring)))
            from channel in Wirings[period.Value].Index()
            where channel.Item is not null
            select Invariant($"{monitor.Key}|{channel.Index + 1}|{channel.Item}|{period.Span}");
        var triggers =
            from monitor in monitors
            from id in monitor.SelectMany(r => r.Triggers.Keys).Distinct()
            let lists = monitor.Where(r => r.Triggers.Count > 0).Select(r => (r.Day, Version: r.Triggers.GetValueOrDefault(id))).ToList()
            let fillsBlank = lists.First(list => list.Version is not null).Version.Date is null
            from period in Model(lists.SkipWhile(list => fillsBlank && list.Version is null))
            select Invariant($"{monitor.Key}|{id}|{period.Value}|{period.Span}");
        Assert.That(
            Site.Rows("MonitorID, ChannelIndex, Quantity, StartDateTime, EndDateTime", "HsmChannelPeriods"),
            Has.Length.GreaterThan(60).And.EquivalentTo(channels)
        );
        Assert.That(
            Site.Rows("MonitorID, TriggerID, OverValue, StartDateTime, EndDateTime", "HsmTriggerPeriods"),
            Has.Length.GreaterThan(100).And.EquivalentTo(triggers)
        );
    }

    /// <summary>Takes messages from the oldest on. Each cuts off what stood from its time on. A null version is an absence.</summary>
    private static IEnumerable<(int Value, string Span)> Model(IEnumerable<(int Day, Version Version)> messages)
    {
        var standing = new List<(int Since, int? Value)>();
        foreach (var (day, version) in messages)
        {
            var since = version?.Date ?? day;
            standing.RemoveAll(earlier => earlier.Since >= since);
            if (version?.Date is not null || standing.Count == 0 || standing[^1].Value != version?.Value)
            {
                standing.Add((since, version?.Value));
            }
        }

        string Bound(int i) => i == 0 || i == standing.Count ? "" : "#" + standing[i].Since.ToString(CultureInfo.InvariantCulture);
        return standing
            .Index()
            .Where(p => p.Item.Value is not null)
            .Select(p => (p.Item.Value.Value, $"{Bound(p.Index)}|{Bound(p.Index + 1)}"));
    }

    private sealed record Version(int? Date, int Value);
}
