using Pnwsgd.Core.Checks.Files;
using Pnwsgd.Core.Checks.Streams;

namespace Pnwsgd.Core.Checks.Listing;

/// <summary>The guides to the checks that belong to no one format.</summary>
internal static class CommonGuides
{
    private const string Correction = "Send the readings again, corrected, in a new file.";

    public static readonly IReadOnlyList<CheckGuide> All =
    [
        new(LedgerBalance.Name),
        new(AlteredRows.Name),
        new(JournalIntegrity.Name),
        new(ArchiveIntegrity.Name),
        new(GrownAfterIntake.Name),
        new(StuckInInbox.Name) { Retell = StuckInInbox.ToSender, ToSend = "Upload what is missing, or remove the file." },
        new(AgingQuarantine.Name)
        {
            Retell = _ => "The file was refused, and no later upload of its name has loaded.",
            ToSend = "Mend the errors that its receipt lists, and upload it again under the same name.",
        },
        new(RejectedRows.Name)
        {
            Retell = _ => "The file loaded without its bad rows, and they have not come again.",
            ToSend = "Mend the rows that its receipt lists, and upload it again under the same name.",
        },
        new(SilentUtility.Name) { Retell = _ => "No file has come since then.", ToSend = "Send the files that are due." },
        new(Gap.Check.Name) { OfMany = "lack readings", IsAbsence = true, ToSend = "Send the readings for this time." },
        new(SilentStream.Name)
        {
            OfMany = "have stopped, while the utility's others go on",
            IsAbsence = true,
            ToSend = "Send the readings for this time, or the device's retirement.",
        },
        new(MissedReadings.Check.Name)
        {
            OfMany = "have readings that are marked as missed, or have no value",
            IsAbsence = true,
            ToSend = "Send the readings for this time, if they can be had.",
        },
        new(Overlap.Check.Name) { OfMany = "have time that two readings cover", ToSend = "Tell the operator which file is wrong." },
        new(UnitMismatch.Check.Name)
        {
            OfMany = "have readings in a unit that does not suit their type",
            ToSend = "Send the readings again in the right unit, or the stream's definition with the right type.",
        },
        new(UnitChange.Check.Name) { OfMany = "change their unit", ToSend = $"If the change is meant, tell the operator. {Otherwise}" },
        new(DurationMismatch.Check.Name) { OfMany = "have durations that are not the time from start to end", ToSend = Correction },
        new(Spike.Check.Name) { OfMany = "have a spike", ToSend = $"If the value is real, tell the operator. {Otherwise}" },
        new(FlatLine.Check.Name) { OfMany = "stay at exactly one value", ToSend = $"If the value is real, tell the operator. {Otherwise}" },
        new(OutsideServicePeriod.Check.Name)
        {
            OfMany = "have readings from a time when their devices were not in service",
            ToSend = "Send the device's record with the right dates.",
        },
    ];

    private static string Otherwise => "If not, send the right readings.";
}
