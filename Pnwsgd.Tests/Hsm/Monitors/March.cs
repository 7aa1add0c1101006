using System.Text.RegularExpressions;
using Pnwsgd.Tests.Hsm.Comtrade;
using static System.FormattableString;

namespace Pnwsgd.Tests.Hsm.Monitors;

/// <summary>Messages about station 1042 whose times are all days of one month, at midnight UTC.</summary>
internal static partial class March
{
    public static string Day(int day) => Invariant($"2026-03-{day:00}T00:00:00Z");

    /// <summary>Writes each such time as #DAY.</summary>
    public static string Short(string text) => Midnight().Replace(text, "#$1");

    /// <summary>Each transaction is given an id of its own.</summary>
    public static TestFile Sent(int day, params string[] transactions) =>
        new(
            Invariant($"M{day}.xml"),
            Invariant(
                $"""
                <ase:aseXML xmlns:ase="urn:aseXML:r26" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
                <Header><From>GRID</From><To>OPS</To><MessageID>M{day}</MessageID><MessageDate>{Day(day)}</MessageDate>
                <TransactionGroup>HSMD</TransactionGroup></Header>
                <Transactions>{string.Concat(transactions.Select((text, i) => text.Swap("'T'", Invariant($"'T{day}-{i}'"))))}</Transactions>
                </ase:aseXML>
                """
            )
        );

    /// <summary>The channels are numbered from 1, and one that is null is left out.</summary>
    public static string Wired(int? dated, string[] quantities, string monitor = "A", string kind = "Triggered")
    {
        var channels = string.Concat(
            quantities.Select(
                (quantity, i) =>
                    quantity is null
                        ? ""
                        : Invariant($"<MonitorChannel><Index>{i + 1}</Index><Name>{quantity} &lt;in&gt;</Name><Plant>Bus</Plant>")
                            + $"<EID xsi:nil='true'/><Quantity>{quantity}</Quantity></MonitorChannel>"
            )
        );
        return Ase.Response(
            "T",
            "Monitors",
            $"<MonitorCapabilities><MonitorCapability{Date("capabilityDate", dated)}>{Identity(monitor)}"
                + (channels == "" ? "<MonitorChannels xsi:nil='true'/>" : $"<MonitorChannels>{channels}</MonitorChannels>")
                + "</MonitorCapability></MonitorCapabilities>",
            $"responseName='{kind}Capability'"
        );
    }

    public static string Trigger(string id, int? dated, int over = 400, int channel = 1, string monitor = "A") =>
        Ase.Trigger(id, Invariant($"<OverValue>{over}</OverValue>"), channel: channel)
            .Swap($"<Trigger>{Ase.Monitor}", $"<Trigger{Date("lastUpdated", dated)}>{Identity(monitor)}");

    public static string Listed(params string[] triggers) => Ase.Triggers("T", triggers);

    public static string WithError(string response) => response.Swap(Ase.Success, "<Code>101</Code>");

    public static string Fired(int day, string trigger) => OfMonitorAt(Ase.Inventory("T", last: 1, trigger), day);

    public static string Recorded(int day, int capabilityDate) =>
        OfMonitorAt(Ase.Block("T", 1, Ase.ComtradeText(Recordings.Cfg, Recordings.Dat)), day)
            .Swap("2026-01-01T10:00:00", Day(capabilityDate));

    public static string RecordedBetween(int start, int end, int capabilityDate) =>
        Ase.Continuous("T", Ase.ComtradeText(Recordings.Cfg, Recordings.Dat))
            .Swap(Ase.Monitor, Identity("A"))
            .Swap("2026-02-01T10:00:00", Day(start))
            .Swap("2026-02-01T10:01:00", Day(end))
            .Swap("2026-01-01T10:00:00", Day(capabilityDate));

    public static string[] Rows(this Site site, string columns, string view) =>
        [.. site.Query($"SELECT {columns} FROM pnwsgd.{view}").Select(row => Short(Regex.Replace(row, "NULL|0001-01-01T00:00:00Z", "")))];

    /// <summary>The findings on triggers.</summary>
    public static string[] TriggerFindings(this Site site) =>
        [
            .. site.Run("reconcile", "--json")
                .Expect(0)
                .Lines.Where(found => ((string)found["check"]).Contains("trigger", StringComparison.Ordinal))
                .Select(found => Short($"{found["subject"]} {found["from"]}..{found["to"]} {found["message"]}")),
        ];

    /// <summary>The text of a page from its monitor's part on, with a line for each row and paragraph, and "|" between cells.</summary>
    public static string[] MonitorOnPage(this Site site, string option, int day)
    {
        var page = site.Run("hsm", "export", "--format", "html", option, Day(day)).Expect(0).Output;
        return
        [
            .. page[page.IndexOf("<h2>The monitor", StringComparison.Ordinal)..]
                .Split('\n')
                .Where(line => line.Contains("<td>", StringComparison.Ordinal) || line.Contains("<p", StringComparison.Ordinal))
                .Select(line => Tag().Replace(line.Replace("</td><td>", "|", StringComparison.Ordinal), "").Trim())
                .Select(line => Short(System.Net.WebUtility.HtmlDecode(line))),
        ];
    }

    private static string OfMonitorAt(string transaction, int day) =>
        transaction.Swap(Ase.Monitor, Identity("A")).Swap(Ase.Fault, Day(day));

    private static string Identity(string monitor) => $"<StationEID>1042</StationEID><MonitorID>{monitor}</MonitorID>";

    private static string Date(string attribute, int? day) => day is null ? "" : $" {attribute}='{Day(day.Value)}'";

    [GeneratedRegex(@"2026-03-0?(\d+)T00:00:00Z")]
    private static partial Regex Midnight();

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();
}
