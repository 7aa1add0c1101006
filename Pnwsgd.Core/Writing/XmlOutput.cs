using System.Xml;
using Pnwsgd.Core.Reading.Text;

namespace Pnwsgd.Core.Writing;

/// <summary>All XML that we write: UTF-8 without a mark, indented, with line feeds.</summary>
internal static class XmlOutput
{
    /// <summary>Disposing the writer leaves the stream open and closes no element, so a fragment never looks whole.</summary>
    public static XmlWriter Open(Stream output) =>
        XmlWriter.Create(
            output,
            new XmlWriterSettings { Encoding = Encodings.Utf8, Indent = true, NewLineChars = "\n", WriteEndDocumentOnClose = false }
        );
}
