using System.Text.RegularExpressions;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Xml;

namespace Pnwsgd.Core.GreenButton;

/// <summary>Works out whose readings an entry holds and what they measure, and writes each usage point and reading type once.</summary>
internal sealed partial class FeedLinks(FeedIndex feed, ReadContext context, IRowSink sink)
{
    private readonly HashSet<string> _written = [];
    private readonly HashSet<XmlPart> _refused = [];
    private readonly Dictionary<Linked<UsagePoint>, string> _points = new(ReferenceEqualityComparer.Instance);
    private List<Linked<ReadingType>>? _unclaimed;

    /// <summary>The first edition kept neither a reading's meter nor a usage point's Atom id.</summary>
    private bool IsFirstEdition => context.Options.Edition == 0;

    /// <summary>Writes what the feed describes, whether or not it has readings for it.</summary>
    public void WriteDescriptions()
    {
        feed.UsagePoints.All.ForEach(point => _points[point] = Write(point));
        foreach (var (entry, type) in feed.ReadingTypes.All.Where(type => type.Resource is { Id.Length: > 0, Unreadable: null }))
        {
            Write(type, entry);
        }
    }

    public BlockOwner SeriesOf(FeedEntry block, BlockHeading heading)
    {
        var meterLink = Href.Through(block.Self ?? block.Up, "MeterReading");
        var meters =
            feed.MeterReadings.ParentsOf(block, "MeterReading") is var found && (found.Count > 0 || meterLink is not null)
                ? found
                : Sole(feed.MeterReadings, block, "MeterReading");
        if (meters.Count > 0)
        {
            var types = meters.SelectMany(meter =>
                feed.ReadingTypes.NamedBy(meter.Entry) is [_, ..] named ? named
                : Unclaimed(meter.Entry) is var unclaimed && (unclaimed.Count > 0 || meter.Entry.NamesAReadingType) ? unclaimed
                : Sole(feed.ReadingTypes, meter.Entry, "ReadingType", canDoWithout: meter.Entry.Self is not null)
            );

            // Where several claim the block, their order in the feed must not decide.
            var names = meters.Select(meter => MeterOf(meter.Entry.Self ?? meterLink ?? block.Up, meter.Entry.Via));
            return new BlockOwner(
                One([.. meters.Select(meter => PointOf(meter.Entry))], block),
                TypeOf(types.Select(type => type.Resource), block, meters[0].Entry.Self),
                names.Min(StringComparer.Ordinal)!
            );
        }

        var own =
            heading.ToType() is { } stated ? [stated]
            : Unclaimed(block) is var sole && (sole.Count > 0 || meterLink is not null) ? sole.Select(type => type.Resource)
            : Sole(feed.ReadingTypes, block, "ReadingType").Select(type => type.Resource);
        var point =
            heading.ServicePoint is { } id && feed.UsagePoints.All.Count == 0
                ? Write(new Linked<UsagePoint>(new FeedEntry(block.Line, $"UsagePoint/{id}"), new UsagePoint(DeliveryPoint: id)))
                : PointOf(block);
        return new BlockOwner(point, TypeOf(own, block, meterLink ?? block.Up ?? Href.Collection(block.Self)), MeterOf(meterLink, null));
    }

    /// <summary>Null if nothing shows whose it is, which is no reason to lose the readings.</summary>
    public string? PointOfSummary(FeedEntry summary)
    {
        var claimants = feed.UsagePoints.ParentsOf(summary, "UsagePoint");
        var candidates = claimants.Count > 0 ? claimants.Select(point => _points[point]).Distinct().Count()
            : PointLink(summary) is null ? feed.UsagePoints.All.Count
            : 0;
        if (candidates > 1)
        {
            const string Text = "Nothing shows which usage point this summary is of, so it was left out. Give it its usage point's link.";
            Report(DiagnosticCode.SideField, summary, Text);
        }

        return candidates > 1 ? null : PointOf(summary);
    }

    private static string? PointLink(FeedEntry child) => Href.Through(child.Self ?? child.Up, "UsagePoint");

    private string PointOf(FeedEntry child)
    {
        var link = PointLink(child);
        var points =
            feed.UsagePoints.ParentsOf(child, "UsagePoint") is var found && (found.Count > 0 || link is not null)
                ? found
                : Sole(feed.UsagePoints, child, "UsagePoint");
        if (points.Count > 0)
        {
            return One([.. points.Take(context.Log.HasErrors ? 1 : points.Count).Select(point => _points[point])], child);
        }

        Report(
            FeedCodes.LinkAssumed,
            child,
            "No UsagePoint entry claims this entry, so its usage point is known only by its links and the feed's heading. Send the UsagePoint with its readings."
        );
        var standIn = Href.IsSpecific(link)
            ? new FeedEntry(child.Line, link)
            : new FeedEntry(
                child.Line,
                link ?? child.Up ?? Href.Collection(child.Self) ?? feed.Feed.Self,
                feed.Feed.Id,
                feed.Feed.Id is null ? context.File.MessageName : feed.Feed.Title
            );
        return Write(new Linked<UsagePoint>(standIn, new UsagePoint()));
    }

    [GeneratedRegex(@"\A[A-Za-z0-9_-]{1,40}-[0-9a-f]{16}\z")]
    private static partial Regex OwnId();

    private string? ExportedId(string? link) =>
        feed.IsOwnExport && Href.LastSegment(link ?? "").Split(MeterId.Separator)[0] is var id && OwnId().IsMatch(id) ? id : null;

    private string MeterOf(string? link, string? via) =>
        IsFirstEdition || link is null ? MeterId.None
        : ExportedId(link) is null ? MeterId.Of(link)
        : MeterId.OfExported(via);

    /// <summary>A link that the feed uses again after some readings is no one customer's, however it looks.</summary>
    private bool IsStrong(FeedEntry point) =>
        Href.IsSpecific(point.Self)
        && !(
            feed.UsagePoints.WithLink(point.Self) is [var first, .., var last]
            && first.Resource.DataBefore != last.Resource.DataBefore
            && first.Entry.Id != last.Entry.Id
        );

    private string Write(Linked<UsagePoint> point)
    {
        var (entry, exported, isStrong) = (point.Entry, ExportedId(point.Entry.Self), IsStrong(point.Entry));
        var entryId = exported is null ? UsagePoint.EntryIdOf(entry, isStrong) : null;
        var id = exported ?? point.Resource.IdWith(entry.Self, entry.Title, entryId);
        if (!_written.Add(id))
        {
            return id;
        }

        var times = feed.LocalTimes.NamedBy(entry).Select(time => time.Resource).Distinct().ToList();
        var link = exported is null ? entry.Self : entry.Via;
        sink.Add(
            FeedTables.UsagePoints,
            point.Resource.Row(id, entry.Title, link, times is [var time] ? time : null, IsFirstEdition ? null : entryId),
            entry.Line
        );
        if (exported is null && !isStrong)
        {
            Report(
                FeedCodes.WeakIdentity,
                entry,
                $"The usage point has {(entry.Self is null ? "no link" : $"the link {Wording.Quote(entry.Self)}, which could be anybody's")}, so its id and title also tell it "
                    + "from others. If another customer's feed has the same ones, their readings merge. Put the account or meter number in the link."
            );
        }

        return id;
    }

    private ReadingType TypeOf(IEnumerable<ReadingType> claimants, FeedEntry block, string? meterLink)
    {
        var rivals = claimants.DistinctBy(rival => (rival.Id, rival.Unreadable)).ToList();
        foreach (var part in rivals.Select(rival => rival.Unreadable).OfType<XmlPart>().Where(_refused.Add))
        {
            const string Text = "must be mended, because this type has readings, whose values mean nothing without it.";
            context.Log.Add(new Remark(DiagnosticCode.BadNumber, Text), part.Place, part.Text.Trim());
        }

        var type = rivals is [{ Id.Length: > 0 } only]
            ? only
            : ReadingType.AgreedBy(rivals, ExportedId(meterLink) ?? StableId.Of("unknown", [Href.Path(meterLink ?? "")]));
        if (rivals.Count > 1)
        {
            Report(
                FeedCodes.LinkAssumed,
                block,
                "Several different ReadingTypes claim these readings, so only the fields on which they agree were kept. Give each its own link."
            );
        }

        if (type.Units is null)
        {
            Report(
                FeedCodes.UnknownUnit,
                block,
                "These readings have no ReadingType with a uom, so their unit stays unknown. Send the ReadingType with its readings."
            );
        }

        Write(type, block);
        return type;
    }

    private void Write(ReadingType type, FeedEntry entry)
    {
        if (_written.Add($"type {type.Id}"))
        {
            sink.Add(FeedTables.ReadingTypes, type.Row(), entry.Line);
        }
    }

    /// <summary>The feed's only reading type, if no link can lead to it. One that has its own readings says nothing of others.</summary>
    private List<Linked<ReadingType>> Unclaimed(FeedEntry asker)
    {
        _unclaimed ??=
            context.Options.JudgesFeeds()
            && feed.ReadingTypes.All is [var first, ..] types
            && types.TrueForAll(type => type.Resource.Id == first.Resource.Id)
            && (feed.MeterReadings.All.Count == 0 || types.TrueForAll(type => type.Entry.Self is null))
                ? [first]
                : [];
        if (_unclaimed.Count > 0)
        {
            ReportSole(asker, "ReadingType");
        }

        return _unclaimed;
    }

    private void ReportSole(FeedEntry asker, string name) =>
        Report(FeedCodes.LinkAssumed, asker, $"No link joins this entry to a {name}, so the feed's only one was taken. Add the link.");

    /// <summary>Where the feed has only one of a kind, a missing link can mean no other. With several, series could be mixed up.</summary>
    private List<Linked<T>> Sole<T>(LinkedEntries<T> kind, FeedEntry asker, string name, bool canDoWithout = false)
    {
        if (kind.All.Count == 1)
        {
            ReportSole(asker, name);
            return kind.All;
        }

        if (kind.All.Count > 1 && !canDoWithout)
        {
            Report(FeedCodes.AmbiguousLink, asker, $"No link joins this entry to a {name}, and the feed has several. Add the link.");
        }

        return [];
    }

    private string One(HashSet<string> points, FeedEntry entry)
    {
        if (points.Count > 1)
        {
            Report(
                FeedCodes.AmbiguousLink,
                entry,
                "Different usage points claim this entry, and nothing shows whose it is. Give each usage point its own links."
            );
        }

        return points.First();
    }

    private void Report(DiagnosticCode code, FeedEntry entry, string text) =>
        context.Log.Add(new Remark(code, text, code == FeedCodes.LinkAssumed ? text : ""), new Place(entry.Line));
}
