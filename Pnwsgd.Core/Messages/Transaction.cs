namespace Pnwsgd.Core.Messages;

/// <summary>One of the nine kinds of message.</summary>
/// <param name="Name">As in the XML element and the file name.</param>
/// <param name="RowElement">The XML element that ends a row.</param>
/// <param name="Table">Where its rows go.</param>
/// <param name="BlankDateField">The field, if any, whose blank CSV cell means <see cref="BlankDate"/>.</param>
internal sealed record Transaction(string Name, string RowElement, Table Table, string? BlankDateField = null)
{
    public static readonly DateTime BlankDate = new(2011, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    public static readonly Transaction MembershipConfig = new(
        "MembershipConfigTransaction",
        "TestCaseMembership",
        MessageTables.MembershipConfigs,
        "EffectiveDateTime"
    );
    public static readonly Transaction MembershipEvent = new(
        "MembershipEventTransaction",
        "MembershipEvents",
        MessageTables.MembershipEvents
    );
    public static readonly Transaction TestCaseEvent = new("TestCaseEventTransaction", "TestCaseEvents", MessageTables.TestCaseEvents);
    public static readonly Transaction DeviceInformation = new(
        "DeviceInformationTransaction",
        "Devices",
        MessageTables.Devices,
        "InServiceDateTime"
    );
    public static readonly Transaction DeviceEvent = new("DeviceEventTransaction", "DeviceEvents", MessageTables.DeviceEvents);
    public static readonly Transaction ServiceLocationInformation = new(
        "ServiceLocationInformationTransaction",
        "Location",
        MessageTables.ServiceLocations
    );
    public static readonly Transaction Customer = new(
        "CustomerTransaction",
        "CustomerInformation",
        MessageTables.Customers,
        "StartDateTime"
    );
    public static readonly Transaction DataStreamInformation = new(
        "DataStreamInformationTransaction",
        "DataStreamInformation",
        MessageTables.DataStreams
    );
    public static readonly Transaction Measurement = new("MeasurementTransaction", "Measurements", MessageTables.Measurements);

    public static readonly IReadOnlyList<Transaction> All =
    [
        MembershipConfig,
        MembershipEvent,
        TestCaseEvent,
        DeviceInformation,
        DeviceEvent,
        ServiceLocationInformation,
        Customer,
        DataStreamInformation,
        Measurement,
    ];

    public static Transaction? Named(string name) => All.FirstOrDefault(t => t.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public override string ToString() => Name;
}
