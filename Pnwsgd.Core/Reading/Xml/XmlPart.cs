using System.Xml;
using System.Xml.Schema;

namespace Pnwsgd.Core.Reading.Xml;

/// <summary>An element or attribute held in memory with its place, for the small parts of a document whose children come in any order.</summary>
internal sealed class XmlPart(string name, Place place)
{
    private List<XmlPart>? _children;

    /// <summary>The local name. An attribute's starts with @.</summary>
    public string Name => name;

    public Place Place => place with { Field = name.TrimStart('@') };

    /// <summary>As sent, and empty if there are child elements.</summary>
    public string Text { get; private set; } = "";

    public bool IsNil { get; private set; }

    public IReadOnlyList<XmlPart> Children => _children ?? (IReadOnlyList<XmlPart>)[];

    /// <summary>The first child of this name, in any case, that is not nil.</summary>
    public XmlPart? this[string child]
    {
        get
        {
            for (var i = 0; i < _children?.Count; i++)
            {
                if (_children[i].Is(child))
                {
                    return _children[i];
                }
            }

            return null;
        }
    }

    /// <summary>Reads the element that the input is on, and leaves the input on its end.</summary>
    /// <param name="xml">The input.</param>
    /// <param name="isWanted">Says of each element within whether to keep it. Others are passed over with all that they hold.</param>
    /// <param name="allowance">Bounds what is kept.</param>
    public static XmlPart Read(XmlInput xml, Func<XmlReader, bool> isWanted, Allowance allowance)
    {
        var (node, part) = (xml.Reader, new XmlPart(xml.Reader.LocalName, xml.Place));
        while (node.MoveToNextAttribute())
        {
            part.IsNil |= node is { LocalName: "nil", NamespaceURI: XmlSchema.InstanceNamespace } && node.Value.Trim() is "true" or "1";
            if (node.NamespaceURI.Length == 0)
            {
                allowance.Take(node.Value.Length, xml.Place);
                part.Add(new XmlPart($"@{node.LocalName}", xml.Place) { Text = node.Value });
            }
        }

        node.MoveToElement();
        part.Text = xml.ReadText(() =>
            {
                if (isWanted(node))
                {
                    part.Add(Read(xml, isWanted, allowance));
                }
                else
                {
                    xml.Skip();
                }
            })
            .ToString();
        allowance.Take(part.Text.Length, part.Place);
        return part;
    }

    public IEnumerable<XmlPart> All(string child) => Children.Where(part => part.Is(child));

    private bool Is(string wanted) => !IsNil && name.Equals(wanted, StringComparison.OrdinalIgnoreCase);

    private void Add(XmlPart child) => (_children ??= []).Add(child);
}
