using System.Xml.Linq;

namespace Pnwsgd.Core.Hsm;

/// <summary>The verdict on a message, as aseXML says it.</summary>
/// <param name="FileId">With the time, it makes the acknowledgement's own id.</param>
/// <param name="Date">Of the verdict.</param>
/// <param name="Diagnostics">What reading found.</param>
internal sealed record Acknowledgement(long FileId, DateTime Date, IReadOnlyList<Diagnostic> Diagnostics)
{
    private const int Unforeseen = 999;

    private static readonly (int Code, string Description, DiagnosticCode[] Causes)[] Events =
    [
        (
            1,
            "Not well formed",
            [
                DiagnosticCode.MalformedXml,
                DiagnosticCode.DtdNotAllowed,
                DiagnosticCode.BadEncoding,
                DiagnosticCode.EmptyFile,
                DiagnosticCode.WrongFileType,
            ]
        ),
        (2, "Fails the schema", [DiagnosticCode.SchemaViolation, DiagnosticCode.UnknownDocument]),
        (3, "Transaction not supported", [HsmCodes.UnsupportedTransaction]),
        (4, "Version not supported", [DiagnosticCode.UnsupportedVersion]),
        (5, "Cannot be unpacked", [DiagnosticCode.DamagedArchive, DiagnosticCode.UnsafeEntry]),
        (6, "Too large", [DiagnosticCode.LimitExceeded]),
        (7, "Header disagrees with the transport", [DiagnosticCode.WrongUtility]),
        (9, "Unknown transaction group", [HsmCodes.UnknownGroup]),
        (10, "Repeated transaction", [DiagnosticCode.ReusedId]),
        (201, "Data missing", [DiagnosticCode.MissingValue]),
        (Unforeseen, "Unforeseen error", [DiagnosticCode.ReaderCrashed]),
    ];

    public bool IsDuplicate { get; init; }

    /// <summary>Why nothing of the message is loaded. Null if it was accepted.</summary>
    public string? Rejection { get; init; }

    /// <summary>A message without a readable header is answered by a bare Event.</summary>
    public byte[] For(Envelope envelope)
    {
        var release = Math.Max(envelope.Release, AseXml.FirstRelease);
        if (envelope is not { From: { } from, To: { } to, MessageId: { } messageId })
        {
            var fault = EventsOf(Diagnostics).First();
            return AseXml.Bytes(AseXml.Root("Event", release, fault.Attributes(), fault.Elements()));
        }

        var id = string.Create(CultureInfo.InvariantCulture, $"ACK-{FileId}-{Date:yyyyMMddHHmmssfff}");
        var lines = envelope.Transactions.Select(transaction => transaction.Line).Append(int.MaxValue).ToList();
        var transactions = envelope.Transactions.Select(
            (transaction, i) =>
            {
                var own = Diagnostics
                    .Where(found => found.Line == lines[i] || (found.Line > lines[i] && found.Line < lines[i + 1]))
                    .ToList();
                return Verdict("TransactionAcknowledgement", "initiatingTransactionID", transaction.Id, id, own);
            }
        );
        return AseXml.Bytes(
            AseXml.Root(
                "aseXML",
                release,
                AseXml.Header(
                    to,
                    from,
                    id,
                    Date,
                    envelope.Transactions.Count > 0 ? AseXml.Group : AseXml.AcknowledgementGroup,
                    envelope.Priority ?? "Low"
                ),
                new XElement(
                    "Acknowledgements",
                    Verdict("MessageAcknowledgement", "initiatingMessageID", messageId, id, Diagnostics),
                    transactions
                )
            )
        );
    }

    private static XElement Event(int code, string description, string severity, string? context, string explanation) =>
        new(
            "Event",
            new XAttribute("class", code is > 0 and < 100 ? "Message" : "Application"),
            new XAttribute("severity", severity),
            new XElement("Code", new XAttribute("description", description), code),
            context is null ? null : new XElement("Context", context),
            new XElement(
                "Explanation",
                string.Concat(
                    explanation.EnumerateRunes().Select(rune => rune.Value is 0xFFFE or 0xFFFF ? System.Text.Rune.ReplacementChar : rune)
                )
            ),
            code == 4 ? new XElement("SupportedVersions", new XElement("Version", $"r{Wording.Id(AseXml.FirstRelease)}")) : null
        );

    private static XElement EventOf(Diagnostic found)
    {
        var (code, description, _) =
            found.Severity == Severity.Warning
                ? (0, "Accepted with a warning", [])
                : Events.FirstOrDefault(known => known.Causes.Any(cause => cause.Name == found.Code), (202, "Data invalid", []));
        return Event(code, description, found.Severity == Severity.Warning ? "Warning" : "Error", found.Code, found.ToString());
    }

    /// <summary>A rejection has its errors, or else says why a part without one was not loaded.</summary>
    private IEnumerable<XElement> EventsOf(IReadOnlyList<Diagnostic> diagnostics) =>
        Rejection is null
            ? diagnostics.Select(EventOf)
            : diagnostics
                .Where(found => found.Severity == Severity.Error)
                .Select(EventOf)
                .DefaultIfEmpty(Event(Unforeseen, "Not loaded", "Error", null, Rejection));

    private XElement Verdict(string name, string idName, string id, string receiptId, IReadOnlyList<Diagnostic> diagnostics) =>
        new(
            name,
            new XAttribute(idName, id),
            new XAttribute("receiptID", receiptId),
            new XAttribute("receiptDate", AseXml.MarketTime(Date)),
            new XAttribute("status", Rejection is null ? "Accept" : "Reject"),
            new XAttribute(
                "duplicate",
                IsDuplicate
                || (name[0] == 'T' && diagnostics.Any(found => found.Code == DiagnosticCode.RepeatedTransaction.Name && found.Value == id))
                    ? "Yes"
                    : "No"
            ),
            EventsOf(diagnostics)
        );
}
