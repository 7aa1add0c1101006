using Pnwsgd.Core.Checks;
using Pnwsgd.Core.Hsm.Monitors;

namespace Pnwsgd.Core.Hsm.Checks;

/// <summary>A trigger that inventories name and that its monitor did not have at the fault time.</summary>
internal static class UnknownTrigger
{
    public const string Name = "unknown-trigger";

    public static IEnumerable<Finding> Find(MonitorHistory history)
    {
        var periods = history.Triggers.ToLookup(trigger => trigger.TriggerID, trigger => trigger.Tenure);
        return from faults in history.Faults()
               let unexplained = faults.Where(time => !periods[faults.Key].Any(tenure => tenure.Holds(time))).ToList()
               where unexplained.Count > 0
               select new Finding
               {
                   Check = Name,
                   Utility = history.Utility,
                   Subject = $"{history.Monitor}/{faults.Key}",
                   From = unexplained.Min(),
                   To = unexplained.Max(),
                   Amount = unexplained.Count,
                   Message =
                       $"The trigger is named by {Wording.Count(unexplained.Count, "event")}, but "
                       + (periods.Contains(faults.Key) ? "was not among the monitor's then." : "is not among the monitor's.")
                       + " Ask with: pnwsgd hsm request triggers",
               };
    }
}
