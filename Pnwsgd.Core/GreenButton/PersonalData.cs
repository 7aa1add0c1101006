using System.Xml;

namespace Pnwsgd.Core.GreenButton;

/// <summary>ESPI's Retail Customer resources: names, addresses and accounts. They are never read, so no message can repeat them.</summary>
internal static class PersonalData
{
    private const string Namespace = Espi.Namespace + "/cust";
    private const string Erasing = "the operator can erase it with pnwsgd purge";

    public static Remark BesideUsage { get; } =
        new(
            FeedCodes.CustomerEntries,
            $"The feed holds personal data beside its usage. That was not read, but stays in the archived file: {Erasing}. "
                + "Leave the Retail Customer entries out."
        );

    /// <summary>Earlier versions of the standard had some of them in its main namespace.</summary>
    public static bool Is(XmlReader element) =>
        element.NamespaceURI.StartsWith(Namespace, StringComparison.Ordinal)
        || element is { NamespaceURI: Espi.Namespace, LocalName: "RetailCustomer" or "Customer" or "CustomerAccount" or "ServiceLocation" };

    public static RefusalException Refusal(int line) =>
        new(
            FeedCodes.PersonalData,
            "This is a Retail Customer feed: it holds personal data and no usage. Send the usage feed instead. "
                + $"A copy is kept, and {Erasing}.",
            line
        );
}
