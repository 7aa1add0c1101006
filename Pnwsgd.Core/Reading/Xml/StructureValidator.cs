using System.Xml;
using System.Xml.Schema;

namespace Pnwsgd.Core.Reading.Xml;

/// <summary>
/// Validates a document against a schema that takes any text as a value. The verdict on a record then depends on its
/// shape alone, and a million records have only a few shapes, so one that has passed is not shown to the validator
/// again. At the first node that leaves the known shapes, the validator is caught up and takes over.
/// </summary>
internal sealed class StructureValidator
{
    private const int RecordDepth = 2;
    private const int MostRemembered = 20_000;
    private const int MostAlternatives = 16;

    private readonly XmlReader _node;
    private readonly XmlSchemaValidator _validator;
    private NodeShape[] _records = [];
    private NodeShape? _matched;
    private NodeShape? _shown;
    private bool _isInRecord;
    private bool _isWorthRemembering;
    private int _shapes;

    public StructureValidator(XmlReader node, XmlSchemaSet schemas, Action<XmlSchemaException> report)
    {
        _node = node;
        _validator = new XmlSchemaValidator(
            node.NameTable,
            schemas,
            (IXmlNamespaceResolver)node,
            XmlSchemaValidationFlags.ReportValidationWarnings
        )
        {
            XmlResolver = null,
        };
        _validator.ValidationEventHandler += (_, e) =>
        {
            _isWorthRemembering = false;
            report(e.Exception);
        };
        _validator.Initialize();
    }

    /// <summary>Takes the node that the reader is on.</summary>
    public void Validate(XmlNodeType type, int depth)
    {
        if (!_isInRecord)
        {
            foreach (var shape in _matched?.Next ?? _records)
            {
                if (shape.Matches(_node, type))
                {
                    _matched = depth == RecordDepth && type == XmlNodeType.EndElement ? null : shape;
                    return;
                }
            }
        }

        if (type is XmlNodeType.Element or XmlNodeType.EndElement or XmlNodeType.Text or XmlNodeType.CDATA)
        {
            Show(type, depth);
        }
    }

    private void Show(XmlNodeType type, int depth)
    {
        if (!_isInRecord)
        {
            CatchUp();
            (_shown, _matched, _isWorthRemembering) = (_matched, null, true);
        }

        var shape = new NodeShape(_node, _isWorthRemembering ? _shown : null);
        var text = type is XmlNodeType.Text or XmlNodeType.CDATA ? _node.Value : "";

        // Blank text is allowed between elements, where other text of the same shape is not.
        _isWorthRemembering &=
            !shape.HasOwnType
            && _shapes < MostRemembered
            && !(type is XmlNodeType.Text or XmlNodeType.CDATA && text.AsSpan().IsWhiteSpace());
        _shapes += _isWorthRemembering ? 1 : 0;
        shape.ShowTo(_validator, text, _node);
        _shown = shape;
        _isInRecord = depth > RecordDepth || (depth == RecordDepth && type == XmlNodeType.Element && !_node.IsEmptyElement);
        if (_isInRecord)
        {
            return;
        }

        if (!(depth == RecordDepth && type == XmlNodeType.EndElement && RepeatsFreely()))
        {
            _records = [];
        }
        else if (_isWorthRemembering)
        {
            Remember(shape);
        }
    }

    private void CatchUp()
    {
        var skipped = new Stack<NodeShape>();
        for (var shape = _matched; shape is not null; shape = shape.Previous)
        {
            skipped.Push(shape);
        }

        foreach (var shape in skipped)
        {
            shape.ShowTo(_validator, "text", null);
        }
    }

    /// <summary>Only then is the validator in the same state after any number of further records.</summary>
    private bool RepeatsFreely() =>
        _validator.GetExpectedParticles() is [XmlSchemaElement { MinOccurs: <= 1, MaxOccurs: decimal.MaxValue } next]
        && next.QualifiedName.Name == _node.LocalName;

    private void Remember(NodeShape last)
    {
        var added = last;
        while (added.Previous is { Next: [] } previous)
        {
            previous.Next = [added];
            added = previous;
        }

        if (added.Previous is { Next.Length: < MostAlternatives } fork)
        {
            fork.Next = [.. fork.Next, added];
        }
        else if (added.Previous is null && _records.Length < MostAlternatives)
        {
            _records = [.. _records, added];
        }
    }
}
