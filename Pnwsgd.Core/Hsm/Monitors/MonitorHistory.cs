namespace Pnwsgd.Core.Hsm.Monitors;

/// <summary>What one monitor had over time. The periods of a kind of capability, or of a trigger, are in order.</summary>
internal sealed record MonitorHistory(
    string Utility,
    MonitorIdentity Monitor,
    IReadOnlyList<CapabilityPeriod> Capabilities,
    IReadOnlyList<TriggerPeriod> Triggers,
    IReadOnlyList<TriggeredEvent> Events
)
{
    public CapabilityPeriod? CapabilityAt(string kind, DateTime time) =>
        Capabilities.FirstOrDefault(capability => capability.Kind == kind && capability.Tenure.Holds(time));

    /// <summary>The fault times of the events that name each trigger.</summary>
    public ILookup<string, DateTime> Faults() =>
        Events.SelectMany(each => each.TriggerIDs, (each, id) => (Id: id, each.FaultTime)).ToLookup(f => f.Id, f => f.FaultTime);
}

internal sealed record TriggeredEvent(DateTime FaultTime, IReadOnlyList<string> TriggerIDs);
