using System.Xml;
using System.Xml.Schema;
using Pnwsgd.Core.Reading.Xml;

namespace Pnwsgd.Core.Hsm;

/// <summary>Turns the validator's complaints into diagnostics, with words of our own where its would mislead.</summary>
internal sealed class HsmViolations(XmlInput xml, DiagnosticLog log, int release)
{
    private const int TransactionDepth = 3;

    private bool _isInUnsupported;

    public void Report(XmlSchemaException fault)
    {
        var node = xml.Reader;
        _isInUnsupported &= node.Depth > TransactionDepth;
        if (
            node is { Depth: TransactionDepth, NodeType: XmlNodeType.Element, NamespaceURI: "" }
            && fault.Message.Contains("'Transaction' has invalid child", StringComparison.Ordinal)
            && !(
                node.LocalName.StartsWith("HSM", StringComparison.Ordinal)
                && (
                    node.LocalName.EndsWith("Request", StringComparison.Ordinal)
                    || node.LocalName.EndsWith("Response", StringComparison.Ordinal)
                )
            )
        )
        {
            _isInUnsupported = true;
            log.Add(
                HsmCodes.UnsupportedTransaction,
                node.LocalName == "HSMTriggeredDataNotification"
                    ? "HSMTriggeredDataNotification was removed in r26. List the recording in an HSMDataInventoryResponse, and send it in an HSMMonitorDataResponse."
                    : $"{Wording.Quote(node.LocalName)} is not a High Speed Monitoring transaction, and no other kind is taken.",
                xml.Place
            );
        }
        else if (node.LocalName == "ComtradeCompressed" && node.NodeType == XmlNodeType.EndElement && fault.InnerException is not null)
        {
            log.Add(
                DiagnosticCode.SchemaViolation,
                "ComtradeCompressed is not valid base64, so it is damaged or cut off. Encode the archive again.",
                xml.Place
            );
        }
        else if (release >= AseXml.FirstRelease && !_isInUnsupported && !IsMidnight(fault))
        {
            var message = fault
                .Message.Replace($"{AseXml.NamespaceOf(release)}:", "", StringComparison.Ordinal)
                .Replace("http://www.w3.org/2001/XMLSchema:", "", StringComparison.Ordinal);
            log.Add(
                DiagnosticCode.SchemaViolation,
                $"{Wording.Shorten(message, 600)} Make the XML follow {HsmSchema.FileName}.",
                xml.Place
            );
        }
    }

    /// <summary>24:00:00 is a legal xs:dateTime that .NET's validator refuses. The value parser judges it.</summary>
    private static bool IsMidnight(XmlSchemaException fault) =>
        fault.Message.Contains("T24:00:00", StringComparison.Ordinal)
        && fault.Message.Contains("XMLSchema:dateTime", StringComparison.Ordinal);
}
