using System.Globalization;
using System.Xml.Linq;

namespace Pnwsgd.Tests.Hsm;

/// <summary>aseXML as a monitor's owner, GRID, sends it to the operator, OPS, without any of the product's code. Each transaction starts a line, from line 3.</summary>
internal static class Ase
{
    public const string Monitor = "<StationEID>1042</StationEID><MonitorID>PMU_A</MonitorID>";
    public const string Fault = "2026-02-01T10:00:00.001";
    public const string Success = "<Code>0</Code>";

    public static TestFile Message(string id, params string[] transactions) =>
        Envelope(id, $"<Transactions>\n{string.Join('\n', transactions)}\n</Transactions>");

    /// <summary>An id that ends in a number n is of n seconds past noon.</summary>
    public static TestFile Envelope(string id, string content) =>
        new(
            $"{id}.xml",
            $"""
            <ase:aseXML xmlns:ase="urn:aseXML:r26" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
            <Header><From>GRID</From><To>OPS</To><MessageID>{id}</MessageID><MessageDate>2026-02-02T12:00:{id.TrimStart('M').PadLeft(
                2,
                '0'
            )}+10:00</MessageDate><TransactionGroup>HSMD</TransactionGroup></Header>{content}
            </ase:aseXML>
            """
        );

    public static string Response(
        string id,
        string name,
        string payload,
        string attributes = "",
        string initiating = "Q",
        string outcome = Success
    ) =>
        $"<Transaction transactionID='{id}' transactionDate='2026-02-02T12:00:00' initiatingTransactionID='{initiating}'><HSM{name}Response vendorSoftwareVersion='4.1'>"
        + $"<ResponseData xsi:type='ase:ElectricityHSM{name}ResponseData' {attributes}>{payload}</ResponseData><Event>{outcome}</Event></HSM{name}Response></Transaction>";

    public static string RollCall(string id, string status = "Synchronised", string initiating = "Q") =>
        Response(
            id,
            "Monitors",
            $"<MonitorRollCalls><MonitorRollCall>{Monitor}<Status>{status}</Status><CurrentMonitorTime>2026-02-02T12:00:00</CurrentMonitorTime><EarliestData>2026-01-01T00:00:00Z</EarliestData>"
                + "<LatestData>2026-02-02T12:00:00+11:00</LatestData><LastCapabilityUpdate xsi:nil='true'/></MonitorRollCall></MonitorRollCalls>",
            "responseName='RollCall'",
            initiating
        );

    public static string Capability(string id, string kind, string[] quantities, string initiating = "Q") =>
        Response(
            id,
            "Monitors",
            $"<MonitorCapabilities><MonitorCapability capabilityDate='2026-01-01T10:00:00'>{Monitor}<MonitorChannels>"
                + string.Concat(
                    quantities.Select(
                        (quantity, i) =>
                            $"<MonitorChannel><EID>7</EID><Index>{Text(i + 1)}</Index><Name>Line {Text(i + 1)}</Name><Plant>Bus</Plant><Quantity>{quantity}</Quantity></MonitorChannel>"
                    )
                )
                + "</MonitorChannels></MonitorCapability></MonitorCapabilities>",
            $"responseName='{kind}Capability'",
            initiating
        );

    public static string Trigger(
        string id,
        string condition = "<OverValue>400</OverValue>",
        string quantity = "Current Red",
        int channel = 1
    ) =>
        $"<Trigger>{Monitor}<TriggerID>{id}</TriggerID><Description xsi:nil='true'/><MonitorChannelIndex>{Text(channel)}</MonitorChannelIndex>"
        + $"<PreFaultLength>1</PreFaultLength><PostFaultLength>5</PostFaultLength><Quantity>{quantity}</Quantity>{condition}</Trigger>";

    public static string Triggers(string id, string[] triggers, string initiating = "Q") =>
        Response(id, "Triggers", $"<Triggers>{string.Concat(triggers)}</Triggers>", initiating: initiating);

    public static string Inventory(string id, int? last, string trigger = "OC", string initiating = "Q") =>
        Response(
            id,
            "DataInventory",
            $"<TriggeredEvents><TriggeredEvent>{Monitor}<FaultTime>{Fault}</FaultTime>{(last is null ? "" : $"<LastBlockNumber>{Text(last.Value)}</LastBlockNumber>")}"
                + $"<TriggerID>{trigger}</TriggerID></TriggeredEvent></TriggeredEvents>",
            initiating: initiating
        );

    public static string Block(string id, int number, string payload, string initiating = "Q") =>
        Data(id, "Triggered", payload, $"<FaultTime>{Fault}</FaultTime><BlockNumber>{Text(number)}</BlockNumber>", initiating);

    public static string Continuous(string id, string payload) =>
        Data(id, "Continuous", payload, "<StartTime>2026-02-01T10:00:00</StartTime><EndTime>2026-02-01T10:01:00</EndTime>", "Q");

    /// <summary>A carriage return survives XML only as a reference.</summary>
    public static string ComtradeText(string configuration, string data) =>
        $"<ComtradeText>{(configuration is null ? "<Configuration xsi:nil='true'/>" : $"<Configuration>{configuration}</Configuration>")}<Data>{data}</Data></ComtradeText>".Replace(
            "\r",
            "&#13;",
            StringComparison.Ordinal
        );

    public static string Compressed(byte[] archive, string format = "Zip") =>
        $"<ComtradeCompressed format='{format}'>{Convert.ToBase64String(archive, Base64FormattingOptions.InsertLineBreaks)}</ComtradeCompressed>";

    /// <summary>Parses a file that we wrote, once xmllint has found it valid.</summary>
    public static XElement Valid(string path)
    {
        Child.Run("xmllint", "--noout", "--schema", Repository.PathOf("schemas/aseXML-HSM.xsd"), path).Expect(0);
        return XElement.Load(path);
    }

    /// <summary>Each acknowledgement's id, status, duplicate flag and event codes.</summary>
    public static string[] Acknowledgements(this Site site, string name) =>
        [
            .. Valid(site.Files.PathOf($"GRID/receipts/{name}.ack"))
                .Element("Acknowledgements")
                .Elements()
                .Select(each =>
                    $"{each.FirstAttribute.Value} {each.Attribute("status").Value} {each.Attribute("duplicate").Value} {string.Join(',', each.Descendants("Code").Select(code => code.Value))}".TrimEnd()
                ),
        ];

    private static string Text(int number) => number.ToString(CultureInfo.InvariantCulture);

    private static string Data(string id, string kind, string payload, string times, string initiating) =>
        Response(
            id,
            "MonitorData",
            $"<{kind}Data>{Monitor}<CapabilityDate>2026-01-01T10:00:00</CapabilityDate><MonitorStatus>Synchronised</MonitorStatus>{payload}{times}</{kind}Data>",
            initiating: initiating
        );
}
