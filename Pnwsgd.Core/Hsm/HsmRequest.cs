using System.Xml.Linq;

namespace Pnwsgd.Core.Hsm;

/// <summary>One request transaction. An empty list of monitors asks about all of them.</summary>
internal sealed record HsmRequest(XElement Body, string Priority)
{
    public static HsmRequest RollCall(IReadOnlyList<MonitorIdentity> monitors) =>
        Of("Monitors", "High", new XAttribute("requestName", "RollCall"), Selection(monitors));

    /// <summary>The kind is Continuous, Triggered or Waveform.</summary>
    public static HsmRequest Capability(string kind, IReadOnlyList<MonitorIdentity> monitors) =>
        Of("Monitors", "Medium", new XAttribute("requestName", $"{kind}Capability"), Selection(monitors));

    public static HsmRequest Triggers(IReadOnlyList<MonitorIdentity> monitors) => Of("Triggers", "Medium", Selection(monitors));

    public static HsmRequest Inventory(string kind, DateTime start, DateTime end, IReadOnlyList<MonitorIdentity> monitors) =>
        Of(
            "DataInventory",
            "High",
            new XAttribute("dataCategory", kind),
            new XElement("StartTime", AseXml.MarketTime(start)),
            new XElement("EndTime", AseXml.MarketTime(end)),
            Selection(monitors)
        );

    public static HsmRequest ContinuousData(MonitorIdentity monitor, DateTime start, DateTime end) =>
        Of(
            "MonitorData",
            "Low",
            Identity(monitor),
            new XElement(
                "Continuous",
                new XAttribute("startTime", AseXml.MarketTime(start)),
                new XAttribute("endTime", AseXml.MarketTime(end))
            )
        );

    public static HsmRequest TriggeredData(MonitorIdentity monitor, DateTime faultTime, IEnumerable<long> blocks) =>
        Of(
            "MonitorData",
            "Low",
            Identity(monitor),
            new XElement(
                "Triggered",
                new XAttribute("faultTime", AseXml.MarketTime(faultTime)),
                blocks.Select(block => new XElement("BlockNumber", block))
            )
        );

    /// <summary>A message of requests of one priority, and the name that such a file gets.</summary>
    public static (string Name, byte[] Bytes) Message(string from, string to, DateTime now, IReadOnlyList<HsmRequest> requests)
    {
        static string NewId() => Guid.NewGuid().ToString("N").ToUpperInvariant();

        var priority = requests[0].Priority;
        var transactions = requests.Select(request => new XElement(
            "Transaction",
            new XAttribute("transactionID", NewId()),
            new XAttribute("transactionDate", AseXml.MarketTime(now)),
            request.Body
        ));
        return (
            string.Create(CultureInfo.InvariantCulture, $"hsmd{priority[0]}_{from}_{now + AseXml.MarketOffset:yyyyMMddHHmmssfff}.xml")
                .ToLowerInvariant(),
            AseXml.Bytes(
                AseXml.Root(
                    "aseXML",
                    AseXml.FirstRelease,
                    AseXml.Header(from, to, NewId(), now, AseXml.Group, priority),
                    new XElement("Transactions", transactions)
                )
            )
        );
    }

    /// <summary>Two of the requests were not changed in r26, and keep their version.</summary>
    private static HsmRequest Of(string name, string priority, params object[] content) =>
        new(
            new XElement(
                $"HSM{name}Request",
                new XAttribute("version", name is "Monitors" or "MonitorData" ? "r21" : "r26"),
                new XElement(
                    "RequestData",
                    new XAttribute(AseXml.Instance + "type", $"ase:ElectricityHSM{name}RequestData"),
                    new XAttribute("version", "r26"),
                    content
                )
            ),
            priority
        );

    private static object[] Selection(IReadOnlyList<MonitorIdentity> monitors) =>
        [
            new XAttribute("allMonitors", monitors.Count == 0),
            new XElement(
                "MonitorIdentities",
                monitors.Count == 0 ? new XAttribute(AseXml.Instance + "nil", true) : monitors.Select(Identity)
            ),
        ];

    private static XElement Identity(MonitorIdentity monitor) =>
        new("MonitorIdentity", new XElement("StationEID", monitor.StationEID), new XElement("MonitorID", monitor.MonitorID));
}
