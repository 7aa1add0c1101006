using System.Xml;
using System.Xml.Schema;

namespace Pnwsgd.Core.Reading.Xml;

/// <summary>All that a schema which takes any text as a value can see of one node. Names are the name table's, so they compare by reference.</summary>
internal sealed class NodeShape
{
    private const string Declarations = "http://www.w3.org/2000/xmlns/";

    private readonly XmlNodeType _type;
    private readonly string _name;
    private readonly string _namespace;
    private readonly bool _isEmpty;
    private readonly (string Name, string Namespace, string? Value)[] _attributes;

    /// <param name="node">The reader, on the node.</param>
    /// <param name="previous">The node before it in its record.</param>
    public NodeShape(XmlReader node, NodeShape? previous)
    {
        (_type, _name, _namespace, _isEmpty, Previous) = (node.NodeType, node.LocalName, node.NamespaceURI, node.IsEmptyElement, previous);
        _attributes = new (string, string, string?)[_type == XmlNodeType.Element ? node.AttributeCount : 0];
        for (var i = 0; i < _attributes.Length; i++)
        {
            node.MoveToAttribute(i);
            _attributes[i] = (node.LocalName, node.NamespaceURI, node.NamespaceURI == XmlSchema.InstanceNamespace ? node.Value : null);
        }

        node.MoveToElement();
        HasOwnType = Instance("type") is not null;
    }

    public NodeShape? Previous { get; }

    /// <summary>The nodes that have followed this one in a valid record.</summary>
    public NodeShape[] Next { get; set; } = [];

    /// <summary>The meaning of xsi:type depends on the prefixes in scope, which are no part of a shape.</summary>
    public bool HasOwnType { get; }

    public bool Matches(XmlReader node, XmlNodeType type) => type == _type && (type != XmlNodeType.Element || MatchesElement(node));

    /// <param name="validator">Takes the node.</param>
    /// <param name="text">What a text node holds.</param>
    /// <param name="reader">The reader if it is on this node, so that a fault in an attribute is reported at its place.</param>
    public void ShowTo(XmlSchemaValidator validator, string text, XmlReader? reader)
    {
        if (_type == XmlNodeType.Element)
        {
            validator.ValidateElement(_name, _namespace, null, Instance("type"), Instance("nil"), null, null);
            foreach (var (i, (name, space, value)) in _attributes.Index().Where(attribute => attribute.Item.Namespace != Declarations))
            {
                reader?.MoveToAttribute(i);
                validator.ValidateAttribute(name, space, value ?? "", null);
            }

            reader?.MoveToElement();
            validator.ValidateEndOfAttributes(null);
        }

        if (_isEmpty || _type == XmlNodeType.EndElement)
        {
            validator.ValidateEndElement(null);
        }
        else if (_type is XmlNodeType.Text or XmlNodeType.CDATA)
        {
            validator.ValidateText(text);
        }
    }

    private string? Instance(string name) =>
        Array.Find(_attributes, attribute => attribute.Value is not null && attribute.Name == name).Value;

    private bool MatchesElement(XmlReader node)
    {
        if (
            !ReferenceEquals(node.LocalName, _name)
            || !ReferenceEquals(node.NamespaceURI, _namespace)
            || node.IsEmptyElement != _isEmpty
            || node.AttributeCount != _attributes.Length
        )
        {
            return false;
        }

        var matches = true;
        foreach (var (name, space, value) in _attributes)
        {
            node.MoveToNextAttribute();
            matches &=
                ReferenceEquals(node.LocalName, name)
                && ReferenceEquals(node.NamespaceURI, space)
                && (value is null || value == node.Value);
        }

        if (_attributes.Length > 0)
        {
            node.MoveToElement();
        }

        return matches;
    }
}
