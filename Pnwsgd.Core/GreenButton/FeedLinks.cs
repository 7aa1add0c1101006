using System.Text.RegularExpressions;
using Pnwsgd.Core.Diagnostics;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Tables;

namespace Pnwsgd.Core.GreenButton;

/// <summary>Works out whose readings an entry holds and what they measure, and writes each usage point and reading type once.</summary>
internal sealed partial class FeedLinks(FeedIndex feed, ReadContext context, IRowSink sink)
{
    private readonly HashSet<string> _written = [];
    private readonly Dictionary<FeedEntry, (string Point, ReadingType Type)> _series = new(ReferenceEqualityComparer.Instance);

    /// <summary>Writes what the feed describes, whether or not it has readings for it.</summary>
    public void WriteDescriptions()
    {
        feed.UsagePoints.All.ForEach(point => IdOf(point));
        feed.ReadingTypes.All.Where(type => type.Resource.Id.Length > 0).ToList().ForEach(type => Write(type.Resource, type.Entry));
    }

    public (string Point, ReadingType Type) SeriesOf(FeedEntry block)
    {
        var path = block.Self ?? block.Up;
        var parents = feed.MeterReadings.ParentsOf(block, "MeterReading") is [_, ..] found ? found : Href.Through(path, "MeterReading") is null ? Sole(feed.MeterReadings, block, "MeterReading") : [];
        if (parents.Count == 0)
        {
            return (PointOf(block), TypeOf([], block, Href.Through(path, "MeterReading") ?? block.Up));
        }

        if (parents is [var only] && _series.TryGetValue(only.Entry, out var known))
        {
            return known;
        }

        var types = parents.Select(parent => parent.Entry).SelectMany(parent => feed.ReadingTypes.NamedBy(parent) is var named
            && (named.Count > 0 || parent.Related.Any(link => Href.Through(link, "ReadingType") is not null)) ? named : Sole(feed.ReadingTypes, parent, "ReadingType"));
        var series = (One([.. parents.Select(parent => PointOf(parent.Entry))], block), TypeOf([.. types.Select(type => type.Resource)], block, parents[0].Entry.Self));
        return parents.Count == 1 ? _series[parents[0].Entry] = series : series;
    }

    public string PointOf(FeedEntry child)
    {
        var link = Href.Through(child.Self ?? child.Up, "UsagePoint");
        var points = feed.UsagePoints.ParentsOf(child, "UsagePoint") is [_, ..] found ? found : link is null ? Sole(feed.UsagePoints, child, "UsagePoint") : [];
        if (points.Count > 0)
        {
            return One([.. points.Select(IdOf)], child);
        }

        Report(DiagnosticCode.LinkAssumed, child, "No UsagePoint entry claims this entry, so its usage point is known only by its links and the feed's heading. Send the UsagePoint with its readings.");
        var standIn = Href.IsSpecific(link)
            ? new FeedEntry(child.Line, null, null, link, null, null, [])
            : feed.Feed with { Line = child.Line, Self = link ?? child.Up ?? child.Self ?? feed.Feed.Self, Title = feed.Feed.Id is null ? context.File.MessageName : feed.Feed.Title };
        return IdOf(new Linked<UsagePoint>(standIn, new UsagePoint()));
    }

    [GeneratedRegex(@"\A[A-Za-z0-9_-]{1,40}-[0-9a-f]{16}\z")]
    private static partial Regex OwnId();

    private string? ExportedId(string? link) => feed.IsOwnExport && Href.LastSegment(link ?? "") is var id && OwnId().IsMatch(id) ? id : null;

    private string IdOf(Linked<UsagePoint> point)
    {
        var (entry, exported) = (point.Entry, ExportedId(point.Entry.Self));
        var id = exported ?? point.Resource.IdIn(entry);
        if (_written.Add($"point {id}"))
        {
            var times = feed.LocalTimes.NamedBy(entry).Select(time => time.Resource).Distinct().ToList();
            sink.Add(FeedTables.UsagePoints, point.Resource.Row(id, entry.Title, exported is null ? entry.Self : entry.Via, times is [var time] ? time : null), entry.Line);
            if (exported is null && !Href.IsSpecific(entry.Self))
            {
                Report(
                    DiagnosticCode.WeakIdentity,
                    entry,
                    $"The usage point {(entry.Self is null ? "has no link" : $"has the link {Wording.Quote(entry.Self)}, which could be anybody's")}, so its id and title also tell it from others. "
                    + "If another customer's feed has the same ones, their readings merge. Put the account or meter number in the link.");
            }
        }

        return id;
    }

    private ReadingType TypeOf(List<ReadingType> rivals, FeedEntry block, string? meterReading)
    {
        rivals = [.. rivals.DistinctBy(rival => rival.Id)];
        var type = rivals is [{ Id.Length: > 0 } only] ? only : ReadingType.AgreedBy(rivals, ExportedId(meterReading) ?? StableId.Of("unknown", [Href.Key(meterReading ?? "")]));
        if (rivals.Count > 1)
        {
            Report(DiagnosticCode.LinkAssumed, block, "Several different ReadingTypes claim these readings, so only the fields on which they agree were kept. Give each its own link.");
        }

        if (type.Units is null)
        {
            Report(DiagnosticCode.UnknownUnit, block, "These readings have no ReadingType with a uom, so their unit stays unknown. Send the ReadingType with its readings.");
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

    /// <summary>Where the feed has only one of a kind, a missing link can mean no other.</summary>
    private List<Linked<T>> Sole<T>(LinkedEntries<T> kind, FeedEntry asker, string name)
    {
        if (kind.All.Count != 1)
        {
            return [];
        }

        Report(DiagnosticCode.LinkAssumed, asker, $"No link joins this entry to a {name}, so the feed's only one was taken. Add the link.");
        return kind.All;
    }

    private string One(HashSet<string> points, FeedEntry entry)
    {
        if (points.Count > 1)
        {
            Report(DiagnosticCode.AmbiguousLink, entry, $"{Wording.Number(points.Count)} different usage points claim this entry, and nothing shows whose it is. Give each usage point its own links.");
        }

        return points.First();
    }

    private void Report(DiagnosticCode code, FeedEntry entry, string text) => context.Log.Add(new Remark(code, text, code == DiagnosticCode.LinkAssumed ? text : ""), new Place(entry.Line));
}
