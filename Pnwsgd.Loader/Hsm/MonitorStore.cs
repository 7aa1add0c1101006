using Pnwsgd.Core.Hsm;
using Pnwsgd.Core.Hsm.Monitors;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Hsm;

/// <summary>The monitors' capabilities and triggers over time, and the events that they recorded.</summary>
internal sealed class MonitorStore(StoreSession session)
{
    private const string OfMonitor = "WHERE UtilityID = @Utility AND StationEID = @StationEID AND MonitorID = @MonitorID";

    public List<MonitorHistory> All() => Read("", null);

    public MonitorHistory Of(Recording recording) =>
        Read(OfMonitor, new { recording.Utility, recording.Monitor.StationEID, recording.Monitor.MonitorID }).SingleOrDefault()
        ?? new(recording.Utility, recording.Monitor, [], [], []);

    private static IEnumerable<CapabilityPeriod> Capabilities(IEnumerable<ChannelRow> rows) =>
        rows.GroupBy(row => (row.Capability, row.CapabilityDate, row.Since, Span: new Tenure(row.StartDateTime, row.EndDateTime)))
            .OrderBy(period => period.Key.Since)
            .Select(period => new CapabilityPeriod(
                period.Key.Capability,
                period.Key.CapabilityDate,
                period.Key.Since,
                period.Key.Span,
                [
                    .. period
                        .Where(row => row.ChannelIndex is not null)
                        .Select(row => new MonitorChannel(row.ChannelIndex!.Value, row.Name, row.Plant, row.EID, row.Quantity))
                        .OrderBy(channel => channel.Index),
                ]
            ));

    private List<MonitorHistory> Read(string where, object? values)
    {
        var channels = session
            .Query<ChannelRow>($"SELECT * FROM pnwsgd_store.HsmChannelTenures {where}", values)
            .ToLookup(row => (row.UtilityID, row.StationEID, row.MonitorID));
        var triggers = session
            .Query<TriggerPeriod>($"SELECT * FROM pnwsgd_store.HsmTriggerTenures {where}", values)
            .ToLookup(row => (row.UtilityID, row.StationEID, row.MonitorID));
        var events = session
            .Query<(string UtilityID, long StationEID, string MonitorID, DateTime FaultTime, string Ids)>(
                $"SELECT UtilityID, StationEID, MonitorID, FaultTime, TriggerIDs FROM pnwsgd_store.HsmTriggeredEvents {where}",
                values
            )
            .ToLookup(row => (row.UtilityID, row.StationEID, row.MonitorID), row => new TriggeredEvent(row.FaultTime, row.Ids.Split(' ')));
        return
        [
            .. channels
                .Select(rows => rows.Key)
                .Union(triggers.Select(rows => rows.Key))
                .Union(events.Select(rows => rows.Key))
                .Select(key => new MonitorHistory(
                    key.UtilityID,
                    new MonitorIdentity(key.StationEID, key.MonitorID),
                    [.. Capabilities(channels[key])],
                    [.. triggers[key].OrderBy(period => period.TriggerID, StringComparer.Ordinal).ThenBy(period => period.StartDateTime)],
                    [.. events[key]]
                )),
        ];
    }

    private sealed record ChannelRow
    {
        public required string UtilityID { get; init; }

        public long StationEID { get; init; }

        public required string MonitorID { get; init; }

        public required string Capability { get; init; }

        public DateTime? CapabilityDate { get; init; }

        public DateTime Since { get; init; }

        public DateTime? StartDateTime { get; init; }

        public DateTime? EndDateTime { get; init; }

        public long? ChannelIndex { get; init; }

        public string? Name { get; init; }

        public string? Plant { get; init; }

        public long? EID { get; init; }

        public string? Quantity { get; init; }
    }
}
