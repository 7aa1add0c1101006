using Pnwsgd.Core.Diagnostics;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Xml;

namespace Pnwsgd.Core.GreenButton;

/// <summary>A first pass over a feed, which keeps all but its readings and summaries. With it, entries can come in any order.</summary>
internal sealed class FeedIndex
{
    private readonly PartValues _values;
    private readonly Allowance _allowance;
    private readonly List<Action<FeedEntry>> _pending = [];
    private bool _hasData;
    private int _line;

    public FeedIndex(XmlInput xml, ReadContext context)
    {
        (_values, _allowance) = (new PartValues(context), new Allowance(context.Options.Limits, "The feed, apart from its readings,"));
        var walk = new FeedWalk(xml, context.Options.Limits);
        var (root, sections) = (xml.Place, 0);
        var heading = walk.Run(
            () =>
            {
                _line = xml.Place.Line;
                sections += xml.Reader.LocalName == "UsagePoint" ? 1 : 0;
                ReadResource(xml, walk);
            },
            parts => EndEntry(parts, walk.Entry, sections));
        if (_line == 0)
        {
            throw new RefusalException(
                DiagnosticCode.UnknownDocument, $"The file is an Atom feed, but no entry holds anything in the namespace {Espi.Namespace}, so it has no usage data. Check the export.", root.Line);
        }

        Feed = FeedEntry.Of(heading, root.Line, _values);
        Updated = heading.Find(part => part.Name == "updated");
        IsOwnExport = heading.Find(part => part.Name == "generator")?.Text == Espi.Generator;
    }

    public FeedEntry Feed { get; }

    public XmlPart? Updated { get; }

    public bool IsOwnExport { get; }

    public LinkedEntries<UsagePoint> UsagePoints { get; } = new();

    public LinkedEntries<LocalTime> LocalTimes { get; } = new();

    public LinkedEntries<ReadingType> ReadingTypes { get; } = new();

    /// <summary>A MeterReading has nothing but its links.</summary>
    public LinkedEntries<bool> MeterReadings { get; } = new();

    /// <summary>The entries that hold readings or summaries, by their number.</summary>
    public Dictionary<int, FeedEntry> DataEntries { get; } = [];

    private void ReadResource(XmlInput xml, FeedWalk walk)
    {
        void Later<T>(LinkedEntries<T> kind, T resource, int characters = 0)
        {
            _allowance.Take(characters, xml.Place);
            _pending.Add(entry => kind.Add(entry, resource));
        }

        switch (xml.Reader.LocalName)
        {
            case "UsagePoint":
                var point = UsagePoint.Read(walk.ReadPart(), _values);
                Later(UsagePoints, point, $"{point.DeliveryPoint}{point.TariffProfile}{point.CustomerAgreement}".Length);
                break;
            case "LocalTimeParameters":
                var time = LocalTime.Read(walk.ReadPart(), _values);
                Later(LocalTimes, time, $"{time.StartRule}{time.EndRule}".Length);
                break;
            case "ReadingType":
                Later(ReadingTypes, ReadingType.Read(walk.ReadPart(), _values));
                break;
            case "MeterReading":
                Later(MeterReadings, true);
                xml.Skip();
                break;
            case var name:
                _hasData |= name == "IntervalBlock" || Summaries.TableOf(name) is not null;
                xml.Skip();
                break;
        }
    }

    private void EndEntry(List<XmlPart> parts, int number, int section)
    {
        if (_pending.Count == 0 && !_hasData)
        {
            return;
        }

        var entry = FeedEntry.Of(parts, _line, _values) with { Section = section };
        _pending.ForEach(add => add(entry));
        if (_hasData)
        {
            // There may be very many of these, so they keep only what finds their parents.
            DataEntries[number] = entry = entry with { Id = null, Title = null, Related = [] };
        }

        _allowance.Take(entry.Length, new Place(_line));
        _pending.Clear();
        _hasData = false;
    }
}
