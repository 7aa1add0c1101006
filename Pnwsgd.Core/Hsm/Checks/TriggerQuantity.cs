using Pnwsgd.Core.Checks;

namespace Pnwsgd.Core.Hsm.Checks;

/// <summary>A trigger must watch the quantity that its channel in the monitor's triggered capability measures.</summary>
internal static class TriggerQuantity
{
    public const string Name = "trigger-quantity";

    /// <summary>For a monitor whose capability is known. The channel's quantity is null if it has no such channel.</summary>
    public static Finding? Find(MonitorTrigger trigger, long channel, string quantity, string? channelQuantity) =>
        quantity == channelQuantity
            ? null
            : new()
            {
                Check = Name,
                Utility = trigger.Utility,
                Subject = trigger.Subject,
                Message =
                    $"The trigger watches {quantity} on channel {Wording.Id(channel)}, "
                    + (
                        channelQuantity is null
                            ? "which the monitor's triggered capability does not have."
                            : $"but that channel measures {channelQuantity}."
                    ),
            };
}
