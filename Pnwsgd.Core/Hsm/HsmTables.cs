using Pnwsgd.Core.Tables;
using static Pnwsgd.Core.Tables.Column;

namespace Pnwsgd.Core.Hsm;

/// <summary>The records of HSM messages. Their utility is the message's sender.</summary>
internal static class HsmTables
{
    public static readonly Table Transactions = new(
        "HsmTransactions",
        Key("TransactionID"),
        Value("TransactionType"),
        Value("TransactionDate", ColumnType.Time),
        Value("Recipient"),
        Value("MessageID"),
        Value("InitiatingTransactionID"),
        Value("Category"),
        Value("VendorSoftwareVersion", ColumnType.Text),
        Value("EventCode", ColumnType.Integer),
        Value("EventSeverity"),
        Value("EventExplanation", ColumnType.Text));

    public static readonly Table Acknowledgements = new(
        "HsmAcknowledgements",
        Key("Recipient"),
        Key("IsOfMessage", ColumnType.Flag),
        Key("InitiatingID"),
        Value("Status"),
        Value("EventExplanation", ColumnType.Text));

    public static readonly Table RollCalls = OfMonitor(
        "HsmRollCalls",
        Value("Status"),
        Value("CurrentMonitorTime", ColumnType.Time),
        Value("EarliestData", ColumnType.Time),
        Value("LatestData", ColumnType.Time),
        Value("LastCapabilityUpdate", ColumnType.Time));

    public static readonly Table Capabilities = OfMonitor("HsmCapabilities", Key("Capability"), Value("CapabilityDate", ColumnType.Time), Value("TransactionID"));

    /// <summary>They count while their capability's transaction is the current one, so a channel that is no longer listed is gone.</summary>
    public static readonly Table Channels = new(
        "HsmChannels",
        [
            .. Monitor, Key("Capability"), Key("ChannelIndex", ColumnType.Integer),
            Value("Name", ColumnType.Text), Value("Plant"), Value("EID", ColumnType.Integer), Value("Quantity"), Value("TransactionID"),
        ])
    { IsCounted = false };

    public static readonly Table Triggers = OfMonitor(
        "HsmTriggers",
        Key("TriggerID"),
        Value("Description", ColumnType.Text),
        Value("ChannelIndex", ColumnType.Integer),
        Value("PreFaultLength", ColumnType.Integer),
        Value("PostFaultLength", ColumnType.Integer),
        Value("Quantity"),
        Value("TriggerType"),
        Value("OverValue", ColumnType.Number),
        Value("UnderValue", ColumnType.Number),
        Value("WindowMinValue", ColumnType.Number),
        Value("WindowMaxValue", ColumnType.Number),
        Value("ChangeRateValue", ColumnType.Number),
        Value("ChangeRateDenominatorUnit", ColumnType.Text),
        Value("LastUpdated", ColumnType.Time));

    public static readonly Table TriggeredEvents = OfMonitor(
        "HsmTriggeredEvents", Key("FaultTime", ColumnType.Time), Value("LastBlockNumber", ColumnType.Integer), Value("TriggerIDs", ColumnType.Text));

    /// <summary>COMTRADE as it was sent. A triggered block starts and ends at its fault time, and continuous data is always block 1.</summary>
    public static readonly Table Blocks = OfMonitor(
        "HsmBlocks",
        Key("Category"),
        Key("StartDateTime", ColumnType.Time),
        Key("EndDateTime", ColumnType.Time),
        Key("BlockNumber", ColumnType.Integer),
        Value("CapabilityDate", ColumnType.Time),
        Value("MonitorStatus"),
        Value("Revision", ColumnType.Integer),
        Value("DataFormat"),
        Value("AnalogChannels", ColumnType.Integer),
        Value("DigitalChannels", ColumnType.Integer),
        Value("DeclaredSamples", ColumnType.Integer),
        Value("SampleBytes", ColumnType.Integer),
        Value("Samples", ColumnType.Integer),
        Value("DataBytes", ColumnType.Integer),
        Value("Header", ColumnType.Bytes),
        Value("Configuration", ColumnType.Bytes),
        Value("Data", ColumnType.Bytes));

    public static readonly IReadOnlyList<Table> All = [Transactions, Acknowledgements, RollCalls, Capabilities, Channels, Triggers, TriggeredEvents, Blocks];

    private static Column[] Monitor => [Key("StationEID", ColumnType.Integer), Key("MonitorID")];

    private static Table OfMonitor(string name, params Column[] columns) => new(name, [.. Monitor, .. columns]);
}
