using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Xml;

namespace Pnwsgd.Core.Hsm;

/// <summary>Reads an aseXML message in two passes. The first validates it and finds its ids, which decide whether it is new; the second makes the rows.</summary>
internal sealed class HsmReader(XmlInput first, ReadContext context, int release) : IMessageReader
{
    private const string MessageId = "MessageID";
    private const string TransactionId = "transactionID";
    private const int IdLength = 36;

    private readonly PartValues _values = new(context);
    private readonly Envelope _envelope = new(release);
    private readonly Allowance _allowance = new(context.Options.Limits, "The message");
    private readonly Dictionary<string, MessageIdentifier> _transactions = [];
    private readonly List<string> _digests = [];
    private MessageHeader? _header;
    private TransactionRows? _rows;
    private DateTime? _created;
    private int _idLine;

    public long Rows => _rows?.Count ?? 0;

    public string? Envelope => _envelope.ToString();

    private DiagnosticLog Log => context.Log;

    public MessageHeader? ReadHeader()
    {
        if (first.Reader.LocalName == "Event")
        {
            _envelope.IsAcknowledgement = true;
            var fault = XmlPart.Read(first, _ => true, _allowance);
            throw new RefusalException(
                DiagnosticCode.UnknownDocument,
                $"The file is a bare aseXML Event, by which its sender says that it could not read a file: code {Wording.Quote(fault["Code"]?.Text)}, "
                    + $"{Wording.Quote(fault["Explanation"]?.Text)}. It names no message, so find that file by this one's name and send it again."
            );
        }

        if (release < AseXml.FirstRelease)
        {
            Log.Add(
                DiagnosticCode.UnsupportedVersion,
                $"aseXML r{Wording.Id(release)} is older than the HSM transactions that are read. Send r26 or later.",
                first.Place
            );
        }

        first.Validate(HsmSchema.For(context.Options.Schemas, release), new HsmViolations(first, Log, release).Report);
        HsmWalk.Run(first, context.Options.Limits, Survey, Note);
        if (_envelope is not { From: { } from, MessageId: { } id, To: { } to } || _created is null || !UtilityId.IsValid(from))
        {
            return null;
        }

        return _header = new MessageHeader(from.ToUpperInvariant(), AseXml.TransactionType, _created.Value)
        {
            HasAnyName = true,
            Identifier = new MessageIdentifier(MessageId, id, XmlDigest.Of([to.ToUpperInvariant(), .. _digests]), _idLine),
            Parts = [.. _transactions.Values],
        };
    }

    public void ReadRows(IRowSink sink)
    {
        // The rows are made on trust that the schema holds.
        if (Log.HasErrors || _header is null)
        {
            return;
        }

        using var xml = XmlInput.Reopen(context);
        var fresh = _header.Parts.ToDictionary(part => part.Id);
        _rows = new TransactionRows(context, _values, new RowsUntilError(sink, Log), _envelope);
        sink.Add(MessageIdentifier.Table, _header.Identifier!.Row(), _idLine);
        HsmWalk.Run(xml, context.Options.Limits, part =>
        {
            if (part.Name.EndsWith("Acknowledgement", StringComparison.Ordinal))
            {
                _rows.AddAcknowledgement(part);
            }
            else if (part.Name == "Transaction" && fresh.Remove(Id(part["@transactionID"]) ?? "", out var identifier))
            {
                sink.Add(MessageIdentifier.Table, identifier.Row(), identifier.Line);
                _rows.AddTransaction(part, identifier.Id);
            }
        });
    }

    public void Dispose() => first.Dispose();

    /// <summary>Null for what could not be quoted in a valid acknowledgement.</summary>
    private static string? Quotable(string? text, int length) =>
        text?.Trim().Normalize() is { Length: > 0 } trimmed && trimmed.Length <= length && !trimmed.Any(char.IsControl) ? trimmed : null;

    private static string? Id(XmlPart? part) => Quotable(part?.Text, IdLength);

    private void Note()
    {
        _allowance.Take(0, first.Place);
        _envelope.IsAcknowledgement |= first.Reader.LocalName == "MessageAcknowledgement";
        if (first.Reader.LocalName == "Transaction" && Quotable(first.Reader.GetAttribute(TransactionId), IdLength) is { } id)
        {
            _envelope.Transactions.Add((id, first.Place.Line));
        }
    }

    private void Survey(XmlPart part)
    {
        if (part.Name == "Header")
        {
            ReadEnvelope(part);
            return;
        }

        _digests.Add(XmlDigest.Of(part, base64: "ComtradeCompressed"));
        if (
            part.Name == "Transaction"
            && Checked(part["@transactionID"], IdLength) is { } id
            && !_transactions.TryAdd(id, new MessageIdentifier(TransactionId, id, _digests[^1], part.Place.Line))
        )
        {
            var isSame = _transactions[id].Digest == _digests[^1];
            _values.Report(
                isSame ? DiagnosticCode.RepeatedTransaction : DiagnosticCode.ReusedId,
                part["@transactionID"]!,
                $"is also on line {Wording.Id(_transactions[id].Line)}, with {(isSame ? "the same content, and was read once." : "other content. Give each transaction its own id.")}"
            );
        }
    }

    private void ReadEnvelope(XmlPart header)
    {
        (_envelope.From, _envelope.To) = (Checked(header["From"], Column.IdentifierLength), Checked(header["To"], Column.IdentifierLength));
        (_envelope.MessageId, _idLine) = (Checked(header[MessageId], IdLength), header[MessageId]?.Place.Line ?? 0);
        _envelope.Priority = header["Priority"]?.Text is ("High" or "Medium" or "Low") and var priority ? priority : null;
        if (_envelope.From is { } from && UtilityId.IsValid(from))
        {
            context.CheckSender(from.ToUpperInvariant(), header["From"]!.Place);
        }
        else if (_envelope.From is not null)
        {
            _values.Report(DiagnosticCode.BadText, header["From"]!, $"cannot be a sender's id, which is {UtilityId.Form}.");
        }

        if (header["TransactionGroup"] is { } group && group.Text.Trim() is not (AseXml.Group or AseXml.AcknowledgementGroup))
        {
            _values.Report(HsmCodes.UnknownGroup, group, $"is not the group of High Speed Monitoring. Only {AseXml.Group} is taken.");
        }

        if ((_created = _values.MarketTime(header["MessageDate"])) is { } created)
        {
            context.CheckCreationTime(created, header["MessageDate"]!.Place);
        }
        else if (!Log.HasErrors)
        {
            Log.Add(DiagnosticCode.MissingValue, "MessageDate is missing. Give the time at which the message was made.", header.Place);
        }
    }

    /// <summary>The schema lets through an id of blanks, or one with a line end in it.</summary>
    private string? Checked(XmlPart? part, int length)
    {
        if (part is not null && Quotable(part.Text, length) is null && !Log.HasErrors)
        {
            _values.Report(DiagnosticCode.BadText, part, $"is not an id. Write 1 to {Wording.Id(length)} visible characters.");
        }

        return Quotable(part?.Text, length);
    }
}
