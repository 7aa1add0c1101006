using System.Xml;
using System.Xml.Schema;
using Pnwsgd.Core.Schemas;
using Pnwsgd.Core.Writing;

namespace Pnwsgd.Core.Messages.Writers;

/// <summary>Schema 2.3 in UTF-8. Neighbouring rows of one device, or of one stream's memberships, share an element.</summary>
internal sealed class XmlMessageWriter : MessageWriter
{
    private const string Prefix = "pnwns";

    private readonly XmlWriter _xml;
    private readonly Transaction _transaction;
    private readonly int _sharedFields;
    private Cell[]? _group;
    private int _groupLine;
    private bool _groupHasStream;
    private bool _hasRows;

    public XmlMessageWriter(Stream output, MessageFileName header, IReadOnlyList<Field> fields)
        : base(fields)
    {
        var transaction = _transaction = header.Transaction;
        _sharedFields =
            IsDevices ? fields.Count - 1
            : transaction == Transaction.MembershipConfig ? transaction.Table.IndexOf("TestCaseID")
            : 0;
        _xml = XmlOutput.Open(output);
        Start(SchemaCatalog.Root);
        _xml.WriteAttributeString("xmlns", "xsi", null, XmlSchema.InstanceNamespace);
        _xml.WriteElementString("SchemaVersion", SchemaCatalog.Namespace, "2.3");
        _xml.WriteElementString("MessageCreationDateTime", SchemaCatalog.Namespace, header.Created.Iso());
        _xml.WriteElementString("UtilityID", SchemaCatalog.Namespace, header.Utility);
        Start(transaction.Name);
    }

    private bool IsDevices => _transaction == Transaction.DeviceInformation;

    public override void Dispose() => _xml.Dispose();

    protected override void WriteRow(ReadOnlySpan<Cell> cells, int line)
    {
        _hasRows = true;
        if (_sharedFields > 0 && (_group is null || !cells[.._sharedFields].SequenceEqual(_group)))
        {
            EndGroup();
            (_group, _groupLine, _groupHasStream) = (cells[.._sharedFields].ToArray(), line, false);
            Start(IsDevices ? _transaction.RowElement : "DataStreamMembership");
            WriteFields(_group, 0);
            if (IsDevices)
            {
                Start("AssociatedDataStreams");
            }
        }

        if (IsDevices)
        {
            _groupHasStream |= !cells[^1].IsNull;
            WriteFields(cells, _sharedFields);
            return;
        }

        Start(_transaction.RowElement);
        WriteFields(cells, _sharedFields);
        _xml.WriteEndElement();
    }

    protected override void WriteEnd()
    {
        if (!_hasRows)
        {
            throw new RefusalException(DiagnosticCode.NoXmlForm, "A message without rows has no XML form. There is nothing to send.");
        }

        EndGroup();
        _xml.WriteEndElement();
        _xml.WriteEndElement();
        _xml.WriteWhitespace("\n");
        _xml.Flush();
    }

    private void Start(string name) => _xml.WriteStartElement(Prefix, name, SchemaCatalog.Namespace);

    private void EndGroup()
    {
        if (_group is null)
        {
            return;
        }

        if (IsDevices)
        {
            if (!_groupHasStream)
            {
                throw new RefusalException(
                    DiagnosticCode.NoXmlForm,
                    $"The device {Wording.Quote(_group[0].Text)} has no DataStreamID, which XML requires. Give it one, or send the file as CSV.",
                    _groupLine
                );
            }

            _xml.WriteEndElement();
        }

        _xml.WriteEndElement();
    }

    private void WriteFields(ReadOnlySpan<Cell> cells, int first)
    {
        for (var i = first; i < cells.Length; i++)
        {
            if (Fields[i].IsAttribute || (cells[i].IsNull && !Fields[i].IsNillable))
            {
                continue;
            }

            Start(Fields[i].Name);
            for (var attribute = i + 1; attribute < cells.Length && Fields[attribute].IsAttribute; attribute++)
            {
                if (!cells[attribute].IsNull)
                {
                    _xml.WriteAttributeString(Fields[attribute].Name, Format(Fields[attribute], cells[attribute]));
                }
            }

            if (cells[i].IsNull)
            {
                _xml.WriteAttributeString("nil", XmlSchema.InstanceNamespace, "true");
            }
            else
            {
                _xml.WriteString(Format(Fields[i], cells[i]));
            }

            _xml.WriteEndElement();
        }
    }
}
