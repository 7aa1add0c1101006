using Pnwsgd.Core.Checks;

namespace Pnwsgd.Core.Hsm.Checks;

/// <summary>The guides to the checks of HSM.</summary>
internal static class HsmGuides
{
    public static readonly IReadOnlyList<CheckGuide> All =
    [
        new(IncompleteRecording.Name) { Retell = WithoutCommand, ToSend = "Send the missing blocks, and an inventory with the last one." },
        new(UnknownTrigger.Name) { Retell = WithoutCommand, ToSend = "Send the monitor's triggers as they were at the fault time." },
        new(TriggerQuantity.Name) { ToSend = "Send the trigger or the capability that is right." },

        // Who asked is another participant's matter.
        new(UnansweredRequest.Name)
        {
            Retell = _ => "The request with this TransactionID has had no response.",
            ToSend = "Send the response, with an error if there is no data.",
        },
    ];

    private static string WithoutCommand(Finding finding) => finding.Message.Split(" Ask with: ")[0];
}
