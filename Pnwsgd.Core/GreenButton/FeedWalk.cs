using System.Xml;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Xml;

namespace Pnwsgd.Core.GreenButton;

/// <summary>Goes through a feed once, entry by entry.</summary>
internal sealed class FeedWalk(XmlInput xml, Limits limits)
{
    private readonly Allowance _allowance = new(limits, "One entry of the feed");

    /// <summary>The number of the entry that the input is in, from 0.</summary>
    public int Entry { get; private set; }

    /// <summary>Gives the feed's own Atom elements.</summary>
    /// <param name="resource">Is called with the input on each ESPI resource, and must leave it on that resource's end.</param>
    /// <param name="entryEnded">Takes each entry's Atom elements, which may stand before or after its content. Null passes them over.</param>
    public List<XmlPart> Run(Action resource, Action<List<XmlPart>>? entryEnded)
    {
        var (own, allowance) = (new List<XmlPart>(), new Allowance(limits, "The feed's heading"));
        if (xml.Reader.LocalName == "entry")
        {
            own = ReadEntry(resource, entryEnded);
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
    public XmlPart ReadPart()
    {
        _allowance.Reset();
        return XmlPart.Read(xml, Espi.IsKnown, _allowance);
    }

    private static bool IsAtom(XmlReader element) => element is { NamespaceURI: Espi.Atom, LocalName: "id" or "title" or "link" or "updated" or "generator" };

    private List<XmlPart> ReadEntry(Action resource, Action<List<XmlPart>>? entryEnded)
    {
        var (parts, allowance) = (new List<XmlPart>(), new Allowance(limits, "One entry of the feed"));
        xml.ReadChildren(() =>
        {
            if (xml.Reader is { NamespaceURI: Espi.Atom, LocalName: "content" })
            {
                xml.ReadChildren(() => (xml.Reader.NamespaceURI == Espi.Namespace ? resource : xml.Skip)());
            }
            else
            {
                Keep(entryEnded is null ? null : parts, allowance);
            }
        });
        entryEnded?.Invoke(parts);
        Entry++;
        return parts;
    }

    private void Keep(List<XmlPart>? parts, Allowance allowance)
    {
        if (parts is not null && IsAtom(xml.Reader))
        {
            parts.Add(XmlPart.Read(xml, _ => false, allowance));
        }
        else
        {
            xml.Skip();
        }
    }
}
