using Pnwsgd.Core.Checks;

namespace Pnwsgd.Core.Hsm.Checks;

/// <summary>A trigger that inventories name and that its monitor's triggers do not have.</summary>
internal static class UnknownTrigger
{
    public const string Name = "unknown-trigger";

    public static IEnumerable<Finding> Find(
        IEnumerable<(MonitorTrigger Trigger, DateTime FaultTime)> fired,
        IReadOnlySet<MonitorTrigger> known
    ) =>
        fired
            .Where(fault => !known.Contains(fault.Trigger))
            .GroupBy(fault => fault.Trigger, fault => fault.FaultTime)
            .Select(faults => new Finding
            {
                Check = Name,
                Utility = faults.Key.Utility,
                Subject = faults.Key.Subject,
                From = faults.Min(),
                To = faults.Max(),
                Message =
                    $"The trigger is named by {Wording.Count(faults.Count(), "event")}, but is not among the monitor's. Ask with: pnwsgd hsm request triggers",
            });
}

internal sealed record MonitorTrigger(string Utility, MonitorIdentity Monitor, string TriggerID)
{
    public string Subject => $"{Monitor}/{TriggerID}";
}
