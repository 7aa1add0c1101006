using Pnwsgd.Core.Hsm;
using Pnwsgd.Core.Hsm.Monitors;

namespace Pnwsgd.Loader.Hsm;

/// <summary>The part of a recording's page that says which triggers and channels its monitor had then, and what is in doubt.</summary>
internal sealed record RecordingPageMonitor(RecordingPageMonitor.Part? Triggers, RecordingPageMonitor.Part Channels)
{
    private const int MostRows = 200;
    private const int LongestText = 120;

    /// <param name="recording">Its start decides.</param>
    /// <param name="history">Its monitor's.</param>
    /// <param name="named">The CapabilityDate that its blocks give.</param>
    public static RecordingPageMonitor Of(Recording recording, MonitorHistory history, DateTime? named)
    {
        var capability = history.CapabilityAt(recording.Category, recording.Start);
        return new(
            recording.IsTriggered ? TriggersOf(recording.Start, history, capability) : null,
            Part.Of(
                (capability?.Channels ?? []).Select(c => new[] { Wording.Id(c.Index), c.Name, c.Quantity, c.Plant, Id(c.EID) }),
                ChannelNotes(recording, capability, named)
            )
        );
    }

    private static Part TriggersOf(DateTime fault, MonitorHistory history, CapabilityPeriod? capability)
    {
        var fired = history.Events.FirstOrDefault(each => each.FaultTime == fault)?.TriggerIDs;
        var triggers = history.Triggers.Where(trigger => trigger.Tenure.Holds(fault)).ToList();
        bool? IsFired(TriggerPeriod trigger) => fired?.Contains(trigger.TriggerID);
        string?[] Row(TriggerPeriod trigger) =>
            [
                trigger.TriggerID,
                IsFired(trigger) switch { true => "yes", false => "no", null => "" },
                $"{trigger.Quantity} {Condition(trigger)}",
                $"{Wording.Id(trigger.ChannelIndex)} {capability?.Channel(trigger.ChannelIndex)?.Name}".TrimEnd(),
                trigger.LastUpdated?.Iso(),
                trigger.Description,
            ];

        return Part.Of(triggers.OrderByDescending(IsFired).Select(Row), TriggerNotes(fault, triggers, fired));
    }

    private static IEnumerable<string> TriggerNotes(DateTime fault, List<TriggerPeriod> triggers, IReadOnlyList<string>? fired)
    {
        if (fired is null)
        {
            yield return "No inventory has said which triggers fired. Ask with: pnwsgd hsm request inventory";
        }
        else if (fired.Except(triggers.Select(trigger => trigger.TriggerID)).ToList() is [_, ..] unknown)
        {
            var ids = string.Join(", ", unknown);
            yield return $"Fired, but not among the monitor's triggers then: {ids}. Ask with: pnwsgd hsm request triggers";
        }

        if (triggers.Exists(trigger => trigger.LastUpdated > fault))
        {
            yield return "A trigger that was updated after the fault is shown as it is first known.";
        }
    }

    private static IEnumerable<string> ChannelNotes(Recording recording, CapabilityPeriod? capability, DateTime? named)
    {
        var ask = $"Ask with: pnwsgd hsm request capability --kind {(recording.IsTriggered ? "triggered" : "continuous")}";
        if (capability is null)
        {
            yield return $"The monitor's capability is not known. {ask}";
            yield break;
        }

        var source = capability.Date is null ? $"sent undated at {capability.Since.Iso()}" : $"of {capability.Since.Iso()}";
        yield return capability.Channels.Count == 0 ? $"The capability {source} has no channels." : $"From the capability {source}.";
        if (capability.Date > recording.Start)
        {
            yield return "It is the first that is known, and the recording is older.";
        }

        // A date after the recording's start can only be that of a later change, so it says nothing of the time in question.
        if (named <= recording.Start && (capability.Date is null ? named > capability.Since : named != capability.Date))
        {
            yield return $"The recording itself names a capability of {named.Value.Iso()}, whose channels may differ. {ask}";
        }

        if (capability.Tenure.End < recording.End)
        {
            yield return $"The capability changed during the recording, at {capability.Tenure.End.Value.Iso()}.";
        }
    }

    private static string Condition(TriggerPeriod trigger) =>
        trigger switch
        {
            { OverValue: { } over } => FormattableString.Invariant($"over {over}"),
            { UnderValue: { } under } => FormattableString.Invariant($"under {under}"),
            { WindowMinValue: { } least } => FormattableString.Invariant($"outside {least} to {trigger.WindowMaxValue}"),
            _ => FormattableString.Invariant($"changing by over {trigger.ChangeRateValue} per {trigger.ChangeRateDenominatorUnit}"),
        };

    private static string? Id(long? number) => number is null ? null : Wording.Id(number.Value);

    /// <summary>A table of bounded size, and the sentences above it.</summary>
    internal sealed record Part(List<string[]> Rows, List<string> Notes, int LeftOut)
    {
        public static Part Of(IEnumerable<string?[]> rows, IEnumerable<string> notes)
        {
            var all = rows.ToList();
            return new(
                [.. all.Take(MostRows).Select(row => Array.ConvertAll(row, cell => Wording.OneLine(Wording.Shorten(cell, LongestText))))],
                [.. notes],
                Math.Max(0, all.Count - MostRows)
            );
        }
    }
}
