using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Xml;

namespace Pnwsgd.Core.GreenButton;

/// <summary>
/// Reads a Green Button feed once for its links and once for its readings. An autumn hour and a repeated period each take one pass more.
/// </summary>
internal sealed class FeedReader(XmlInput first, ReadContext context) : IMessageReader
{
    private FeedIndex? _feed;
    private IntervalBlocks? _blocks;
    private PeriodSet? _stamps;

    public long Rows => _blocks?.Rows ?? 0;

    public MessageHeader? ReadHeader()
    {
        var utility = context.FindUtility("A Green Button feed", "usage.xml");
        _feed = new FeedIndex(first, context);
        var updated = new PartValues(context).Side.Time(_feed.Updated);
        if (updated is not null)
        {
            context.CheckCreationTime(updated.Value, _feed.Updated!.Place);
        }

        return utility is null
            ? null
            : new MessageHeader(utility, Espi.TransactionType, updated ?? context.Options.Arrival ?? context.Options.Clock.Now())
            {
                HasAnyName = true,
            };
    }

    public void ReadRows(IRowSink sink)
    {
        var repeats = new RepeatedPeriods(context.Log, new PeriodMemory(context.Options.Limits));
        var (meters, isJudged) = (new LikeMeters(context), context.Options.JudgesFeeds());
        sink = new RowsUntilError(sink, context.Log);
        Pass(context, sink, isJudged, reading =>
        {
            reading.WriteTo(sink);
            if (isJudged)
            {
                repeats.Note(reading);
                meters.Note(reading);
            }
        });
        if (Rows == 0)
        {
            context.Log.Add(DiagnosticCode.NoRows, "The feed has no IntervalReading. If it should have, check the export.");
        }

        meters.Report();
        if (repeats.NeedsValues && !context.Log.HasErrors)
        {
            Pass(Quiet(), DiscardedRows.Sink, isJudged, reading => repeats.Weigh(reading));
            repeats.Report();
        }
    }

    public void Dispose() => first.Dispose();

    private ReadContext Quiet() => context with { Log = new DiagnosticLog() };

    private bool IsStamped(IntervalReading wanted)
    {
        if (_stamps is null)
        {
            _stamps = new PeriodSet(new PeriodMemory(context.Options.Limits));
            Pass(Quiet(), DiscardedRows.Sink, isJudged: false, reading => _stamps.Add(reading));
        }

        return _stamps.Contains(Slot.Of(wanted));
    }

    private void Pass(ReadContext pass, IRowSink sink, bool isJudged, Action<IntervalReading> take)
    {
        using var xml = XmlInput.Reopen(pass);
        var (walk, values) = (new FeedWalk(xml, pass.Options.Limits), new PartValues(pass));
        var (links, summaries) = (new FeedLinks(_feed!, pass, sink), new Summaries(pass, values.Side, sink));
        var blocks = new IntervalBlocks(xml, walk, pass, isJudged ? new DoubledHour(pass.Log, IsStamped) : null, take);
        _blocks ??= blocks;
        links.WriteDescriptions();
        walk.Run(resource =>
        {
            var line = xml.Place.Line;
            if (resource == "IntervalBlock")
            {
                blocks.Read(heading => links.SeriesOf(_feed!.EntryAt(walk, line, values), heading));
            }
            else if (Summaries.TableOf(resource) is { } table && links.PointOfSummary(_feed!.EntryAt(walk, line, values)) is { } point)
            {
                summaries.Write(walk.ReadPart(), table, point);
            }
            else
            {
                walk.Skip();
            }
        });
        if (isJudged && walk.Skipped is ( > 0 and var count, var firstLine))
        {
            pass.Log.Add(
                FeedCodes.StrayReadings,
                $"{Wording.Count(count, "reading")} {(count == 1 ? "was" : "were")} left out, because ESPI has none in this place or "
                    + $"namespace. Put each in an IntervalBlock of {Espi.Namespace}, and that right in an Atom entry's content.",
                new Place(firstLine)
            );
        }
    }
}
