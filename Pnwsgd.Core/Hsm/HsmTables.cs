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
        Value("EventExplanation", ColumnType.Text)
    );

    public static readonly Table Acknowledgements = new(
        "HsmAcknowledgements",
        Key("Recipient"),
        Key("IsOfMessage", ColumnType.Flag),
        Key("InitiatingID"),
        Value("Status"),
        Value("EventExplanation", ColumnType.Text)
    );

    public static readonly Table RollCalls = OfMonitor(
        "HsmRollCalls",
        Value("Status"),
        Value("CurrentMonitorTime", ColumnType.Time),
        Value("EarliestData", ColumnType.Time),
        Value("LatestData", ColumnType.Time),
        Value("LastCapabilityUpdate", ColumnType.Time)
    );

    public static readonly Table Capabilities = OfMonitor(
        "HsmCapabilities",
        Key("Capability"),
        Value("CapabilityDate", ColumnType.Time),
        Value("TransactionID")
    );

    /// <summary>They count while their capability's transaction is the current one, so a channel that is no longer listed is gone.</summary>
    public static readonly Table Channels = new(
        "HsmChannels",
        [
            .. Monitor,
            Key("Capability"),
            Key("ChannelIndex", ColumnType.Integer),
            Value("Name", ColumnType.Text),
            Value("Plant"),
            Value("EID", ColumnType.Integer),
            Value("Quantity"),
            Value("TransactionID"),
        ]
    )
    {
        IsCounted = false,
    };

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
        Value("LastUpdated", ColumnType.Time)
    );

    public static readonly Table TriggeredEvents = OfMonitor(
        "HsmTriggeredEvents",
        Key("FaultTime", ColumnType.Time),
        Value("TriggerIDs", ColumnType.Text)
    );

    /// <summary>Apart from the events, so that an inventory which leaves the number out does not take it away.</summary>
    public static readonly Table LastBlocks = new(
        "HsmLastBlocks",
        [.. Monitor, Key("FaultTime", ColumnType.Time), Value("LastBlockNumber", ColumnType.Integer)]
    )
    {
        IsCounted = false,
    };

    /// <summary>COMTRADE as it was sent. Layout is that of the block's own configuration, and MisfitLayout one that it was later found not to fit.</summary>
    public static readonly Table Blocks = new(
        "HsmBlocks",
        [
            .. Block,
            Value("CapabilityDate", ColumnType.Time),
            Value("MonitorStatus"),
            Value("Layout"),
            Value("MisfitLayout") with { IsDerived = true },
            Value("Samples", ColumnType.Integer),
            Value("DataBytes", ColumnType.Integer),
            Value("Header", ColumnType.Bytes),
            Value("Data", ColumnType.Bytes),
        ]
    );

    /// <summary>Apart from the blocks, so that one which is sent again without its configuration does not take it away.</summary>
    public static readonly Table Configurations = new(
        "HsmConfigurations",
        [
            .. Block,
            Value("Layout"),
            Value("Revision", ColumnType.Integer),
            Value("DataFormat"),
            Value("AnalogChannels", ColumnType.Integer),
            Value("DigitalChannels", ColumnType.Integer),
            Value("DeclaredSamples", ColumnType.Integer),
            Value("SampleBytes", ColumnType.Integer),
            Value("Configuration", ColumnType.Bytes),
        ]
    )
    {
        IsCounted = false,
    };

    public static readonly IReadOnlyList<Table> All =
    [
        Transactions,
        Acknowledgements,
        RollCalls,
        Capabilities,
        Channels,
        Triggers,
        TriggeredEvents,
        LastBlocks,
        Blocks,
        Configurations,
    ];

    /// <summary>A triggered block starts and ends at its fault time, and continuous data is always block 1.</summary>
    private static Column[] Block =>
        [
            .. Monitor,
            Key("Category"),
            Key("StartDateTime", ColumnType.Time),
            Key("EndDateTime", ColumnType.Time),
            Key("BlockNumber", ColumnType.Integer),
        ];

    private static Column[] Monitor => [Key("StationEID", ColumnType.Integer), Key("MonitorID")];

    private static Table OfMonitor(string name, params Column[] columns) => new(name, [.. Monitor, .. columns]);
}
