using static Pnwsgd.Core.Tables.Column;

namespace Pnwsgd.Core.Messages;

/// <summary>The records of the nine transactions. Columns have the names and the order of the specification's CSV headers.</summary>
internal static class MessageTables
{
    private static readonly Lookup StreamNames = new("StreamNames", "StreamKey");
    private static readonly Lookup DeviceNames = new("DeviceNames", "DeviceKey");
    private static readonly Lookup MeasurementKinds = new("MeasurementKinds", "KindKey");
    private static readonly Lookup MembershipEventKinds = new("MembershipEventKinds", "KindKey");
    private static readonly Lookup TestCaseEventKinds = new("TestCaseEventKinds", "KindKey");
    private static readonly Lookup DeviceEventKinds = new("DeviceEventKinds", "KindKey");

    public static readonly Table DataStreams = new(
        "DataStreams",
        Key("DataStreamID"),
        Value("DataStreamDescription", ColumnType.Text),
        Value("DeviceID"),
        Value("ServiceLocationID"),
        Value("MeasurementType"),
        Value("MeasurementQualifier")
    )
    {
        StatedBy = "DataStreamInformationTransaction",
    };

    public static readonly Table Devices = new(
        "Devices",
        Key("DeviceID"),
        Value("Device"),
        Value("Model", ColumnType.Text),
        Value("Manufacturer", ColumnType.Text),
        Value("HardwareVersion", ColumnType.Text),
        Value("SoftwareVersion", ColumnType.Text),
        Value("InServiceDateTime", ColumnType.Time),
        Value("OutServiceDateTime", ColumnType.Time),
        Value("ServiceLocationID"),
        Value("CustomerID"),
        Value("OutServiceIsDefault", ColumnType.Flag)
    );

    /// <summary>The streams that a device record lists. They follow their device's row, and count while its file is current.</summary>
    public static readonly Table DeviceStreams = new("DeviceStreams", Key("DeviceID"), Key("DataStreamID")) { IsCounted = false };

    public static readonly Table ServiceLocations = new(
        "ServiceLocations",
        Key("ServiceLocationID"),
        Value("ServiceLocationDescription", ColumnType.Text),
        Value("TimeZone"),
        Value("DSTEnabled", ColumnType.Flag),
        Value("UTCOffset", ColumnType.Number),
        Value("SubstationID"),
        Value("FeederID"),
        Value("PhaseCode")
    );

    public static readonly Table Customers = new(
        "Customers",
        Key("CustomerID"),
        Value("CustomerType"),
        Key("ServiceLocationID"),
        Key("StartDateTime", ColumnType.Time),
        Value("EndDateTime", ColumnType.Time)
    );

    public static readonly Table Measurements = new(
        "Measurements",
        Key("DataStreamID", StreamNames),
        Key("StartDateTime", ColumnType.Time),
        Key("EndDateTime", ColumnType.Time),
        Value("IntervalDuration", MeasurementKinds),
        Value("Value", ColumnType.Number),
        Value("Units", MeasurementKinds),
        Value("MeasurementValueStatus", MeasurementKinds)
    )
    {
        SeriesTime = "StartDateTime",
        SeriesEnd = "EndDateTime",
        DefinedBy = new(DataStreams, "stream", DataStreams.StatedBy!),
    };

    public static readonly Table MembershipConfigs = new(
        "MembershipConfigs",
        Key("DataStreamID"),
        Value("DeviceID"),
        Key("TestCaseID"),
        Value("Membership"),
        Key("EffectiveDateTime", ColumnType.Time)
    );

    public static readonly Table MembershipEvents = new(
        "MembershipEvents",
        Key("DataStreamID", StreamNames),
        Key("TestCaseID", MembershipEventKinds),
        Key("MembershipEvent", MembershipEventKinds),
        Key("Membership", MembershipEventKinds),
        Key("MembershipEventCause", MembershipEventKinds),
        Key("EffectiveDateTime", ColumnType.Time)
    );

    public static readonly Table TestCaseEvents = new(
        "TestCaseEvents",
        Key("TestCaseID", TestCaseEventKinds),
        Key("EffectiveDateTime", ColumnType.Time),
        Key("TestCaseEvent", TestCaseEventKinds),
        Key("TestCaseStatus", TestCaseEventKinds)
    );

    public static readonly Table DeviceEvents = new(
        "DeviceEvents",
        Key("DeviceID", DeviceNames),
        Key("EffectiveDateTime", ColumnType.Time),
        Key("DeviceEvent", DeviceEventKinds),
        Key("DeviceStatus", DeviceEventKinds)
    )
    {
        SeriesTime = "EffectiveDateTime",
        DefinedBy = new(Devices, "device", "DeviceInformationTransaction"),
    };

    public static readonly IReadOnlyList<Table> All =
    [
        DataStreams,
        Devices,
        DeviceStreams,
        ServiceLocations,
        Customers,
        Measurements,
        MembershipConfigs,
        MembershipEvents,
        TestCaseEvents,
        DeviceEvents,
    ];
}
