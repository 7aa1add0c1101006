using System.Xml;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Xml;

namespace Pnwsgd.Core.GreenButton;

/// <summary>Goes through a feed once, entry by entry.</summary>
internal sealed class FeedWalk(XmlInput xml, Limits limits)
{
    private readonly Allowance _resource = new(limits, "One resource of the feed");
    private readonly Allowance _entry = new(limits, "One entry of the feed");

    /// <summary>The number of the entry that the input is in, from 0.</summary>
    public int Entry { get; private set; }

    /// <summary>How many usage points have begun.</summary>
    public int Section { get; private set; }

    /// <summary>The entry's Atom elements so far. They may stand before or after its content.</summary>
    public List<XmlPart> Parts { get; } = [];

    /// <summary>The line of the first resource with personal data, or 0.</summary>
    public int PersonalLine { get; private set; }

    /// <summary>How many IntervalReadings were skipped, and the line of the first.</summary>
    public (long Count, int Line) Skipped { get; private set; }

    /// <summary>The usual spelling of the ESPI element that the input is on. Null for a foreign one.</summary>
    public string? EspiName => xml.Reader.NamespaceURI == Espi.Namespace ? Espi.Spelling(xml.Reader.LocalName) : null;

    /// <summary>Gives the feed's own Atom elements.</summary>
    /// <param name="resource">Is called with the name of each ESPI resource, and must leave the input on that resource's end.</param>
    /// <param name="entryEnded">Is called once an entry's parts are all known.</param>
    public List<XmlPart> Run(Action<string> resource, Action? entryEnded = null)
    {
        var (own, allowance) = (new List<XmlPart>(), new Allowance(limits, "The feed's heading"));
        if (xml.Reader.LocalName == "entry")
        {
            ReadEntry(resource, entryEnded);
            own = Parts;
        }
        else
        {
            xml.ReadChildren(() =>
            {
                if (xml.Reader is { NamespaceURI: Espi.Atom, LocalName: "entry" })
                {
                    ReadEntry(resource, entryEnded);
                }
                else
                {
                    Keep(own, allowance);
                }
            });
        }

        xml.ReadToEnd();
        return own;
    }

    /// <summary>Reads the resource, or the part of one, that the input is on.</summary>
    public XmlPart ReadPart(Func<XmlReader, bool>? isWanted = null)
    {
        _resource.Reset();
        return XmlPart.Read(xml, isWanted ?? Espi.IsKnown, _resource);
    }

    /// <summary>Goes to the end of the element that the input is on, and counts the readings in it, of any namespace.</summary>
    public void Skip()
    {
        CountReading();
        xml.ReadChildren(CountReading);
    }

    private void CountReading()
    {
        if (xml.Reader.LocalName.Equals("IntervalReading", StringComparison.OrdinalIgnoreCase))
        {
            Skipped = (Skipped.Count + 1, Skipped.Count == 0 ? xml.Place.Line : Skipped.Line);
        }
    }

    private void ReadEntry(Action<string> resource, Action? entryEnded)
    {
        Parts.Clear();
        _entry.Reset();
        xml.ReadChildren(() =>
        {
            if (xml.Reader is { NamespaceURI: Espi.Atom, LocalName: "content" })
            {
                xml.ReadChildren(() => ReadResource(resource));
            }
            else
            {
                Keep(Parts, _entry);
            }
        });
        entryEnded?.Invoke();
        Entry++;
    }

    private void ReadResource(Action<string> resource)
    {
        PersonalLine = PersonalLine == 0 && PersonalData.Is(xml.Reader) ? xml.Place.Line : PersonalLine;
        if (EspiName is { } name)
        {
            Section += name == "UsagePoint" ? 1 : 0;
            resource(name);
        }
        else
        {
            Skip();
        }
    }

    private void Keep(List<XmlPart> parts, Allowance allowance)
    {
        if (xml.Reader is { NamespaceURI: Espi.Atom, LocalName: "id" or "title" or "link" or "updated" or "generator" })
        {
            parts.Add(XmlPart.Read(xml, _ => false, allowance));
        }
        else
        {
            Skip();
        }
    }
}
