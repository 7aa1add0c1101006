using Pnwsgd.Core.Checks;
using Pnwsgd.Core.Hsm.Monitors;

namespace Pnwsgd.Core.Hsm.Checks;

/// <summary>A trigger must watch the quantity that its channel measures in the monitor's triggered capability of the same time.</summary>
internal static class TriggerQuantity
{
    public const string Name = "trigger-quantity";

    /// <summary>
    /// A mismatch that is over counts only if the trigger fired during it. A rewiring seldom changes the channels and the triggers at
    /// one instant, and the minutes between them harm nothing.
    /// </summary>
    public static IEnumerable<Finding> Find(MonitorHistory history)
    {
        var faults = history.Faults();
        return from periods in history.Triggers.GroupBy(trigger => trigger.TriggerID)
               from mismatch in Joined(Mismatches(periods, history, faults[periods.Key]))
               where mismatch.Tenure.End is null || mismatch.IsFired
               select new Finding
               {
                   Check = Name,
                   Utility = history.Utility,
                   Subject = $"{history.Monitor}/{periods.Key}",
                   From = mismatch.Tenure.Start,
                   To = mismatch.Tenure.End,
                   Message = Describe(mismatch.Wiring, isOver: mismatch.Tenure.End is not null),
               };
    }

    /// <summary>
    /// A channel that names no quantity cannot be compared. A fault before either's own date does not count, because what
    /// the monitor had then is only assumed.
    /// </summary>
    private static IEnumerable<Mismatch> Mismatches(
        IEnumerable<TriggerPeriod> periods,
        MonitorHistory history,
        IEnumerable<DateTime> faults
    ) =>
        from trigger in periods
        from capability in history.Capabilities
        where capability.Kind == "Triggered"
        let overlap = trigger.Tenure.Overlap(capability.Tenure)
        where overlap is not null
        let channel = capability.Channel(trigger.ChannelIndex)
        where channel is null || (channel.Quantity ?? trigger.Quantity) != trigger.Quantity
        select new Mismatch(
            new Wiring(trigger.Quantity, trigger.ChannelIndex, channel?.Quantity),
            overlap.Value,
            faults.Any(time => overlap.Value.Holds(time) && !(time < trigger.LastUpdated) && !(time < capability.Date))
        );

    /// <summary>A change of something else, such as a threshold or another channel, does not end a mismatch.</summary>
    private static List<Mismatch> Joined(IEnumerable<Mismatch> mismatches)
    {
        var joined = new List<Mismatch>();
        foreach (var next in mismatches)
        {
            if (joined is [.., var last] && last.Wiring == next.Wiring && last.Tenure.End == next.Tenure.Start)
            {
                joined[^1] = new(last.Wiring, last.Tenure with { End = next.Tenure.End }, last.IsFired || next.IsFired);
            }
            else
            {
                joined.Add(next);
            }
        }

        return joined;
    }

    private static string Describe(Wiring wiring, bool isOver) =>
        $"The trigger {(isOver ? "fired while it watched" : "watches")} {wiring.Watched} on channel {Wording.Id(wiring.Channel)}, "
        + (
            wiring.Measured is null
                ? $"which the monitor's triggered capability {(isOver ? "did" : "does")} not have."
                : $"but that channel {(isOver ? "measured" : "measures")} {wiring.Measured}."
        );

    /// <summary>Nothing is measured if the capability has no such channel.</summary>
    private sealed record Wiring(string Watched, long Channel, string? Measured);

    private sealed record Mismatch(Wiring Wiring, Tenure Tenure, bool IsFired);
}
