using Pnwsgd.Core.Checks;

namespace Pnwsgd.Core.Messages.Checks;

/// <summary>The guides to the checks of PNWSGD's records.</summary>
internal static class MessageGuides
{
    public static readonly IReadOnlyList<CheckGuide> All =
    [
        new(NeverSent.Name)
        {
            OfMany = "are in a test case or have a device in service, but have had no reading since",
            IsTimeless = true,
            ToSend = "Send the readings. If there will be none, send the end of the membership and of the device's service.",
        },
        new(HeldRows.Name)
        {
            OfMany = "have rows that are held, because they are not defined",
            StreamTopic = "stream",
            IsTimeless = true,
            ToSend = "Send the definition. The rows need not be sent again.",
        },
        new(UnknownReference.Name)
        {
            OfMany = "are not defined, but other records name them",
            StreamTopic = "stream",
            IsTimeless = true,
            ToSend = "Send the definition, or the record that names it with the right id.",
        },
        new(OffsetMismatch.Name) { ToSend = "Send the locations again with the right TimeZone and UTCOffset." },
        new(CustomerOverlap.Name) { ToSend = "Send the earlier customer's record with its EndDateTime." },
        new(MembershipConflict.Name) { ToSend = "Send the membership or the event that is right, with the same EffectiveDateTime." },
    ];
}
