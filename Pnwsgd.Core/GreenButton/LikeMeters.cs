using System.Runtime.InteropServices;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Xml;

namespace Pnwsgd.Core.GreenButton;

/// <summary>Notices meters of one type that run side by side under one usage point. Both count, which is wrong if they are one.</summary>
internal sealed class LikeMeters(ReadContext context)
{
    private static readonly Remark SideBySide = new(
        FeedCodes.LikeMeters,
        "Another MeterReading of this usage point and reading type covers the same time. They were taken as two meters, and both count. "
            + "If they are one meter sent twice, ask for the feed to be withdrawn, and send it once."
    );

    private readonly Allowance _allowance = new(context.Options.Limits, "The feed, in its meters,");
    private readonly Dictionary<ulong, Span> _meters = [];

    public void Note(in IntervalReading reading)
    {
        ref var span = ref CollectionsMarshal.GetValueRefOrAddDefault(_meters, reading.Owner.MeterKey, out var isKnown);
        var (from, to) = (reading.Start.Ticks, Math.Max(reading.End.Ticks, reading.Start.Ticks + 1));
        span = isKnown
            ? span with { From = Math.Min(span.From, from), To = Math.Max(span.To, to) }
            : new Span(reading.Owner.SeriesKey, from, to, reading.Line);
        _allowance.Take(0, new Place(reading.Line), parts: isKnown ? 0 : 1);
    }

    public void Report()
    {
        var reached = default(Span);
        foreach (var span in _meters.Values.OrderBy(span => (span.Series, span.From)))
        {
            var overlaps = span.Series == reached.Series && span.From < reached.To;
            if (overlaps)
            {
                context.Log.Add(SideBySide, new Place(Math.Max(span.Line, reached.Line)));
            }

            reached = overlaps && span.To < reached.To ? reached : span;
        }
    }

    private readonly record struct Span(ulong Series, long From, long To, int Line);
}
