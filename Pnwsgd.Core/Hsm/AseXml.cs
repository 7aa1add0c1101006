using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using System.Xml.Schema;
using Pnwsgd.Core.Writing;

namespace Pnwsgd.Core.Hsm;

/// <summary>The envelope's names, and how every message that we send is written.</summary>
internal static partial class AseXml
{
    public const int FirstRelease = 26;
    public const string Group = "HSMD";
    public const string AcknowledgementGroup = "MSGS";

    /// <summary>What the ledger calls a message, which may hold several transactions.</summary>
    public const string TransactionType = "aseXML";

    /// <summary>The market keeps no daylight saving.</summary>
    public static readonly TimeSpan MarketOffset = TimeSpan.FromHours(10);

    public static readonly XNamespace Instance = XmlSchema.InstanceNamespace;

    public static string NamespaceOf(int release) => FormattableString.Invariant($"urn:aseXML:r{release}");

    /// <summary>Null unless the reader is on the root of an aseXML message.</summary>
    public static int? ReleaseOf(XmlReader root) =>
        root.LocalName is "aseXML" or "Event" && Namespace().Match(root.NamespaceURI) is { Success: true } match
            ? int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture)
            : null;

    /// <summary>Whether a file has the name that HSM messages are known to get.</summary>
    public static bool IsNamed(string fileName) => FileName().IsMatch(fileName);

    /// <summary>With milliseconds, and microseconds where there are any.</summary>
    public static string MarketTime(DateTime time) =>
        time.Year == DateTime.MaxValue.Year
            ? time.Iso()
            : (time + MarketOffset).ToString(
                $"yyyy-MM-dd'T'HH:mm:ss.{(time.Microsecond == 0 ? "fff" : "ffffff")}'+10:00'",
                CultureInfo.InvariantCulture
            );

    public static XElement Root(string name, int release, params object?[] content) =>
        new(
            XName.Get(name, NamespaceOf(release)),
            new XAttribute(XNamespace.Xmlns + "ase", NamespaceOf(release)),
            new XAttribute(XNamespace.Xmlns + "xsi", Instance),
            content
        );

    public static XElement Header(string from, string to, string id, DateTime date, string group, string priority) =>
        new(
            "Header",
            new XElement("From", from),
            new XElement("To", to),
            new XElement("MessageID", id),
            new XElement("MessageDate", MarketTime(date)),
            new XElement("TransactionGroup", group),
            new XElement("Priority", priority)
        );

    public static byte[] Bytes(XElement root)
    {
        using var output = new MemoryStream();
        using (var xml = XmlOutput.Open(output))
        {
            root.Save(xml);
        }

        output.Write("\n"u8);
        return output.ToArray();
    }

    [GeneratedRegex(@"\Aurn:aseXML:r([1-9][0-9]?)\z")]
    private static partial Regex Namespace();

    [GeneratedRegex(@"hsmd[hml]_.*\.(xml|zip)\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex FileName();
}
