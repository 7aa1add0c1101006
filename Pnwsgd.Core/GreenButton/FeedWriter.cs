using System.Xml;
using Pnwsgd.Core.Writing;

namespace Pnwsgd.Core.GreenButton;

/// <summary>Streams a feed out: each usage point, then its readings. A series' entries are written before its first block.</summary>
internal sealed class FeedWriter : IDisposable
{
    private const string Root = "/espi/1_1/resource";

    private static readonly string[] Collections = ["MeterReading", "UsageSummary", "ElectricPowerQualitySummary"];

    private readonly XmlWriter _xml;
    private readonly DateTime _updated;
    private readonly HashSet<string> _points = [];
    private readonly HashSet<string> _types = [];
    private readonly HashSet<string> _series = [];
    private string _point = "";
    private long _numbered;

    public FeedWriter(Stream output, DateTime updated)
    {
        _updated = updated;
        _xml = XmlOutput.Open(output);
        _xml.WriteStartElement("feed", Espi.Atom);
        Heading(updated.Iso(), "Green Button usage feed");
        _xml.WriteStartElement("author", Espi.Atom);
        _xml.WriteElementString("name", Espi.Atom, Espi.Generator);
        _xml.WriteEndElement();
        _xml.WriteElementString("generator", Espi.Atom, Espi.Generator);
    }

    /// <summary>What is written next is this usage point's. Its own entry is written only the first time.</summary>
    public void Begin(string utility, ExportedPoint point)
    {
        _point = $"{Root}/RetailCustomer/{Uri.EscapeDataString(utility)}/UsagePoint/{point.Id}";
        _series.Clear();
        if (!_points.Add(point.Id))
        {
            return;
        }

        var time = point.Time is { Offset: not null } ? $"{_point}/LocalTimeParameters/1" : null;
        var children = Collections.Select(name => ("related", (string?)$"{_point}/{name}"));
        Entry(_point, point.Title, "UsagePoint", [.. children, ("related", time), ("via", point.Link)], () =>
            EspiElements.WriteUsagePoint(_xml, point.Facts)
        );
        if (time is not null)
        {
            Entry(time, "Local time", "LocalTimeParameters", [], () => EspiElements.WriteLocalTime(_xml, point.Time!));
        }
    }

    /// <summary>Writes the type if that has not been done, and gives its link.</summary>
    public string Write(ReadingType type, string name)
    {
        var link = $"{Root}/ReadingType/{type.Id}";
        if (_types.Add(type.Id))
        {
            Entry(link, name, "ReadingType", [], () => EspiElements.WriteReadingType(_xml, type));
        }

        return link;
    }

    /// <summary>Writes a summary, and gives the number of its values that ESPI cannot hold exactly.</summary>
    public int Write(Table table, IReadOnlyDictionary<string, Cell> summary)
    {
        var (resource, inexact) = (SummaryElements.ResourceOf(table), 0);
        var self = $"{_point}/{resource}/{Wording.Id(++_numbered)}";
        Entry(self, "", resource, [], () => inexact = SummaryElements.Write(_xml, table, summary));
        return inexact;
    }

    /// <summary>Writes one block. The readings are in order of time, and there is at least one.</summary>
    public void Write(ReadingType type, string name, string meter, IReadOnlyList<ExportedReading> readings)
    {
        var (typeLink, series) = (Write(type, name), $"{_point}/MeterReading/{MeterId.Segment(type, meter)}");
        if (_series.Add(series))
        {
            var via = MeterId.Via(meter);
            Entry(series, name, "MeterReading", [("related", $"{series}/IntervalBlock"), ("related", typeLink), ("via", via)], () => { });
        }

        Entry(FormattableString.Invariant($"{series}/IntervalBlock/{++_numbered}"), "", "IntervalBlock", [], () =>
            EspiElements.WriteBlock(_xml, type, readings)
        );
    }

    public void Complete()
    {
        _xml.WriteEndElement();
        _xml.WriteWhitespace("\n");
        _xml.Flush();
    }

    public void Dispose() => _xml.Dispose();

    /// <summary>The id is a name-based UUID, so that a usage point has the same one in every export.</summary>
    private void Heading(string name, string? title)
    {
        var bytes = StableId.HashOf([name]).AsSpan(0, 16);
        (bytes[6], bytes[8]) = ((byte)((bytes[6] & 0x0F) | 0x80), (byte)((bytes[8] & 0x3F) | 0x80));
        _xml.WriteElementString("id", Espi.Atom, $"urn:uuid:{new Guid(bytes, bigEndian: true)}");
        _xml.WriteElementString("title", Espi.Atom, title);
        _xml.WriteElementString("updated", Espi.Atom, _updated.Iso());
    }

    private void Entry(string self, string? title, string resource, (string Relation, string? Href)[] links, Action writeContent)
    {
        _xml.WriteStartElement("entry", Espi.Atom);

        // A link that only numbers its entry means another one in each export.
        var isNumbered = resource == "IntervalBlock" || resource.EndsWith("Summary", StringComparison.Ordinal);
        Heading(isNumbered ? self + _updated.Iso() : self, title);
        foreach (
            var (relation, href) in links
                .Prepend(("up", self[..self.LastIndexOf('/')]))
                .Prepend(("self", self))
                .Where(link => link.Item2 is not null)
        )
        {
            _xml.WriteStartElement("link", Espi.Atom);
            _xml.WriteAttributeString("rel", relation);
            _xml.WriteAttributeString("href", href);
            _xml.WriteEndElement();
        }

        _xml.WriteStartElement("content", Espi.Atom);
        _xml.WriteAttributeString("type", "application/xml");
        _xml.WriteStartElement(resource, Espi.Namespace);
        writeContent();
        _xml.WriteEndElement();
        _xml.WriteEndElement();
        _xml.WriteEndElement();
    }
}

/// <summary>The link is the one that the usage point had in the feed that it came from.</summary>
internal sealed record ExportedPoint(string Id, string? Title, string? Link, UsagePoint Facts, LocalTime? Time = null);

/// <summary>The value is in the reading type's unit, without any multiplier.</summary>
internal readonly record struct ExportedReading(DateTime Start, DateTime End, DecimalNumber? Value, string? Quality)
{
    public double? Cost { get; init; }

    public (long? Tier, long? TimeOfUse, long? CriticalPeak) Rate { get; init; }
}
