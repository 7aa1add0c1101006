using System.Collections.Frozen;
using System.Xml;
using Pnwsgd.Core.Reading;

namespace Pnwsgd.Core.GreenButton;

/// <summary>The names in a Green Button feed: ESPI resources inside Atom entries.</summary>
internal static class Espi
{
    public const string Namespace = "http://naesb.org/espi";
    public const string Atom = "http://www.w3.org/2005/Atom";

    /// <summary>Of what our exports add inside ESPI's own extension element, for values that its schema cannot hold.</summary>
    public const string Extensions = "urn:pnwsgd:espi";

    /// <summary>A feed that names this generator is one of our exports, and its links end in the ids that were exported.</summary>
    public const string Generator = "pnwsgd";

    /// <summary>What the ledger calls a feed.</summary>
    public const string TransactionType = "GreenButton";

    private static readonly FrozenSet<string> Known = new[]
    {
        "timePeriod", "start", "end", "duration", "timeStamp", "endTimeStamp", "value", "cost", "ReadingQuality", "quality",
        "extension", "numerator", "denominator", "ServiceCategory", "serviceDeliveryPoint", "name", "tariffProfile",
        "customerAgreement", "status", "tzOffset", "dstOffset", "dstStartRule", "dstEndRule",
    }
        .Concat(ReadingType.Elements)
        .Concat(Summaries.Elements)
        .Concat(BlockHeading.Elements)
        .ToFrozenSet(StringComparer.OrdinalIgnoreCase);

    private static readonly FrozenSet<string> Containers = FrozenSet.Create(
        StringComparer.OrdinalIgnoreCase,
        "UsagePoint", "LocalTimeParameters", "ReadingType", "MeterReading", "IntervalBlock", "interval", "IntervalReading",
        "UsageSummary", "ElectricPowerUsageSummary",
        "ElectricPowerQualitySummary"
    );

    /// <summary>Earlier editions took periods and links as they stood, and refused no feed for what it repeated or disclosed.</summary>
    public static bool JudgesFeeds(this ReadOptions options) => options.Edition >= 2;

    /// <summary>Producers are careless with capitals.</summary>
    public static string Spelling(string name) => Containers.TryGetValue(name, out var usual) ? usual : name;

    /// <summary>The model requires that an element which is not understood be ignored.</summary>
    public static bool IsKnown(XmlReader element) =>
        element.NamespaceURI == Namespace ? Known.Contains(element.LocalName) : element.NamespaceURI == Extensions;

    /// <summary>A known name whose prefix was forgotten, which leaves it in the feed's namespace or in none.</summary>
    public static bool LacksPrefix(XmlReader element) => element.NamespaceURI is "" or Atom && Known.Contains(element.LocalName);
}
