using Pnwsgd.Core.Reading.Clocks;

namespace Pnwsgd.Core.Messages.Readers;

/// <summary>What a sender is told of a local time that cannot be placed.</summary>
internal sealed class ClockRemarks(ZoneClock clock)
{
    public const string NoDurationFits = ", and the duration does not show which is meant";

    public Remark Skipped { get; } =
        new(
            DiagnosticCode.SkippedTime,
            $"is a time that the clocks skipped in {clock.Name}. Correct it, or write it with its offset. "
                + "If the file's clock keeps no daylight saving, ask the operator to change the source's TimeZone."
        );

    public static string OrderOf(string stream, int disorderLine) =>
        disorderLine == 0
            ? $", and the order of the rows of {Wording.Quote(stream)} does not show which is meant"
            : $", and the rows of {Wording.Quote(stream)} cannot show which is meant, because they leave the order of time at line "
                + Wording.Id(disorderLine);

    public Remark Twice(Placing placing, string reason)
    {
        var (one, other) = (placing.Interval, placing.Other);
        var (first, second) = one.Start == other.Start ? (one.End, other.End) : (one.Start, other.Start);
        return new(
            DiagnosticCode.AmbiguousTime,
            $"came twice in {clock.Name}, as the clocks went back{reason}. "
                + $"Write the offset: {OffsetAt(first)} for the first time, or {OffsetAt(second)} for the second."
        );
    }

    public Remark TwoEnds(Placing placing) =>
        new(
            DiagnosticCode.AmbiguousTime,
            $"follows a change of the clocks in {clock.Name}, but the duration is counted as if there were none, "
                + "and no next row shows which is right. Write the offset: "
                + $"{OffsetAt(placing.Interval.Start)} for the old clock, or {OffsetAt(placing.Interval.End)} for the new."
        );

    private string OffsetAt(long ticks) => ZoneClock.Write(clock.OffsetAt(new DateTime(ticks, DateTimeKind.Utc)));
}
