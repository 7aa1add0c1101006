using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Xml;

namespace Pnwsgd.Core.GreenButton;

/// <summary>A first pass over a feed, which keeps all but its readings and summaries. With it, entries can come in any order.</summary>
internal sealed class FeedIndex
{
    private readonly FeedWalk _walk;
    private readonly PartValues _values;
    private readonly Allowance _allowance;
    private readonly List<Action<FeedEntry>> _pending = [];
    private readonly Dictionary<int, FeedEntry> _linkedLate = [];
    private int? _linksBeforeData;
    private bool _isPoint;
    private int _dataEntries;
    private int _line;

    public FeedIndex(XmlInput xml, ReadContext context)
    {
        (_values, _allowance) = (new PartValues(context), new Allowance(context.Options.Limits, "The feed, apart from its readings,"));
        _walk = new FeedWalk(xml, context.Options.Limits);
        var root = xml.Place;
        var heading = _walk.Run(resource => ReadResource(xml, resource), EndEntry);
        if (_walk.PersonalLine > 0 && context.Options.JudgesFeeds())
        {
            var remark = _dataEntries > 0 ? PersonalData.BesideUsage : throw PersonalData.Refusal(_walk.PersonalLine);
            context.Log.Add(remark, new Place(_walk.PersonalLine));
        }

        if (_line == 0)
        {
            throw new RefusalException(
                DiagnosticCode.UnknownDocument,
                $"The file is an Atom feed, but no entry holds anything in the namespace {Espi.Namespace}, so it has no usage data. Check the export.",
                root.Line
            );
        }

        Feed = FeedEntry.Of(heading, root.Line, _values, isNamed: true);
        Updated = heading.Find(part => part.Name == "updated");
        IsOwnExport = heading.Find(part => part.Name == "generator")?.Text == Espi.Generator;
    }

    public FeedEntry Feed { get; }

    public XmlPart? Updated { get; }

    public bool IsOwnExport { get; }

    public LinkedEntries<UsagePoint> UsagePoints { get; } = new((_, _) => false);

    public LinkedEntries<LocalTime> LocalTimes { get; } = new((one, other) => one == other);

    public LinkedEntries<ReadingType> ReadingTypes { get; } = new((one, other) => one.Id == other.Id && one.Unreadable == other.Unreadable);

    /// <summary>A MeterReading has nothing but its links, and its section stands in for it.</summary>
    public LinkedEntries<int> MeterReadings { get; } = new((one, other) => one == other);

    /// <summary>The entry with readings or a summary that a later pass is in. Only links that follow the content had to be kept for that.</summary>
    public FeedEntry EntryAt(FeedWalk later, int line, PartValues values) =>
        (_linkedLate.GetValueOrDefault(later.Entry) ?? FeedEntry.Of(later.Parts, line, values, isNamed: false)) with
        {
            Line = line,
            Section = later.Section,
        };

    private int Links => _walk.Parts.Count(part => part.Name == "link");

    private void ReadResource(XmlInput xml, string resource)
    {
        void Later(Action<FeedEntry> add, int characters = 0)
        {
            _allowance.Take(characters, xml.Place);
            _pending.Add(add);
        }

        _line = xml.Place.Line;
        switch (resource)
        {
            case "UsagePoint":
                var point = UsagePoint.Read(_walk.ReadPart(), _values) with { DataBefore = _dataEntries };
                Later(
                    entry => UsagePoints.Add(entry, point),
                    $"{point.DeliveryPoint}{point.TariffProfile}{point.CustomerAgreement}".Length
                );
                _isPoint = true;
                break;
            case "LocalTimeParameters":
                var time = LocalTime.Read(_walk.ReadPart(), _values.Side);
                Later(entry => LocalTimes.Add(entry, time), $"{time.StartRule}{time.EndRule}".Length);
                break;
            case "ReadingType":
                var type = ReadingType.Read(_walk.ReadPart(), _values);
                Later(entry => ReadingTypes.Add(entry, type));
                break;
            case "MeterReading":
                Later(entry => MeterReadings.Add(entry, entry.Section));
                xml.Skip();
                break;
            default:
                _linksBeforeData ??= resource == "IntervalBlock" || Summaries.TableOf(resource) is not null ? Links : null;
                xml.Skip();
                break;
        }
    }

    private void EndEntry()
    {
        var isLinkedLate = _linksBeforeData < Links;
        if (_pending.Count > 0 || isLinkedLate)
        {
            var entry = FeedEntry.Of(_walk.Parts, _line, _values, _isPoint) with { Section = _walk.Section };
            _allowance.Take(entry.Length, new Place(_line), parts: _pending.Count > 0 ? 0 : 1);
            _pending.ForEach(add => add(entry));
            if (isLinkedLate)
            {
                _linkedLate[_walk.Entry] = entry;
            }
        }

        _dataEntries += _linksBeforeData is null ? 0 : 1;
        _pending.Clear();
        (_linksBeforeData, _isPoint) = (null, false);
    }
}
