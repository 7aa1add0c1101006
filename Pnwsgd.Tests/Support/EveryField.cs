namespace Pnwsgd.Tests.Support;

/// <summary>For each transaction the same data as XML and as CSV, one record with every field and one with the fewest, and the view's rows.</summary>
public sealed record EveryField(string Transaction, string View, string Records, string[] CsvRows, string[] Expected)
{
    public static readonly EveryField[] All =
    [
        new(
            "MembershipConfig",
            "MembershipConfigs",
            """
            <DataStreamMembership><DataStreamID>S01</DataStreamID><DeviceID>D01</DeviceID>
            <TestCaseMembership><TestCaseID>AV-01-1.4</TestCaseID><Membership>EM</Membership><EffectiveDateTime>2012-01-02T03:04:05Z</EffectiveDateTime></TestCaseMembership>
            <TestCaseMembership><TestCaseID>AV-02-3.2</TestCaseID><Membership>CM</Membership><EffectiveDateTime>2012-01-03T00:00:00Z</EffectiveDateTime></TestCaseMembership>
            </DataStreamMembership>
            <DataStreamMembership><DataStreamID>S02</DataStreamID>
            <TestCaseMembership><TestCaseID>AV-01-1.4</TestCaseID><Membership>NM</Membership><EffectiveDateTime>2011-01-01T00:00:00Z</EffectiveDateTime></TestCaseMembership>
            </DataStreamMembership>
            """,
            ["S01,D01,AV-01-1.4,EM,2012-01-02T03:04:05Z", "S01,D01,AV-02-3.2,CM,2012-01-03T00:00:00Z", "S02,,AV-01-1.4,NM,"],
            [
                "AV|S01|D01|AV-01-1.4|EM|2012-01-02T03:04:05Z",
                "AV|S01|D01|AV-02-3.2|CM|2012-01-03T00:00:00Z",
                "AV|S02|NULL|AV-01-1.4|NM|2011-01-01T00:00:00Z",
            ]
        ),
        new(
            "MembershipEvent",
            "MembershipEvents",
            """
            <MembershipEvents><DataStreamID>S01</DataStreamID><TestCaseID>AV-01-1.4</TestCaseID><MembershipEvent>Leave</MembershipEvent><Membership>EM</Membership>
            <MembershipEventCause>Equipment failed</MembershipEventCause><EffectiveDateTime>2012-01-02T03:04:05Z</EffectiveDateTime></MembershipEvents>
            <MembershipEvents><DataStreamID>S01</DataStreamID><TestCaseID>AV-01-1.4</TestCaseID><MembershipEvent>Enter</MembershipEvent><Membership>NM</Membership>
            <MembershipEventCause>Equipment failed</MembershipEventCause><EffectiveDateTime>2012-01-02T03:04:05Z</EffectiveDateTime></MembershipEvents>
            """,
            [
                "S01,AV-01-1.4,Leave,EM,Equipment failed,2012-01-02T03:04:05Z",
                "S01,AV-01-1.4,Enter,NM,Equipment failed,2012-01-02T03:04:05Z",
            ],
            [
                "AV|S01|AV-01-1.4|Enter|NM|Equipment failed|2012-01-02T03:04:05Z",
                "AV|S01|AV-01-1.4|Leave|EM|Equipment failed|2012-01-02T03:04:05Z",
            ]
        ),
        new(
            "TestCaseEvent",
            "TestCaseEvents",
            """
            <TestCaseEvents><TestCaseID>AV-01-1.4</TestCaseID><EffectiveDateTime>2012-01-02T03:04:05-08:00</EffectiveDateTime>
            <TestCaseEvent>CVR change</TestCaseEvent><TestCaseStatus>Low; Green; $0.03/kWh</TestCaseStatus></TestCaseEvents>
            """,
            ["AV-01-1.4,2012-01-02T03:04:05-08:00,CVR change,Low; Green; $0.03/kWh"],
            ["AV|AV-01-1.4|2012-01-02T11:04:05Z|CVR change|Low; Green; $0.03/kWh"]
        ),
        new(
            "DeviceInformation",
            "Devices",
            """
            <Devices><DeviceID>D01</DeviceID><Device>Transactive Node</Device><Model>Mark "2"</Model><Manufacturer>Smith, Jones &amp; Co</Manufacturer>
            <HardwareVersion>1.10</HardwareVersion><SoftwareVersion>2.0</SoftwareVersion><InServiceDateTime>2012-01-02T00:00:00Z</InServiceDateTime>
            <OutServiceDateTime>2013-01-02T00:00:00Z</OutServiceDateTime><ServiceLocationID>007</ServiceLocationID><CustomerID>C1</CustomerID>
            <AssociatedDataStreams><DataStreamID>S01</DataStreamID><DataStreamID>S02</DataStreamID></AssociatedDataStreams></Devices>
            <Devices><DeviceID>D02</DeviceID><Device>Switch</Device><InServiceDateTime>2011-01-01T00:00:00Z</InServiceDateTime>
            <ServiceLocationID>8</ServiceLocationID><AssociatedDataStreams><DataStreamID>S03</DataStreamID></AssociatedDataStreams></Devices>
            """,
            [
                "D01,Transactive Node,\"Mark \"\"2\"\"\",\"Smith, Jones & Co\",1.10,2.0,2012-01-02T00:00:00Z,2013-01-02T00:00:00Z,007,C1,S01",
                "D01,Transactive Node,\"Mark \"\"2\"\"\",\"Smith, Jones & Co\",1.10,2.0,2012-01-02T00:00:00Z,2013-01-02T00:00:00Z,007,C1,S02",
                "D02,Switch,,,,,,,8,,S03",
            ],
            [
                "AV|D01|Transactive Node|Mark \"2\"|Smith, Jones & Co|1.10|2.0|2012-01-02T00:00:00Z|2013-01-02T00:00:00Z|007|C1|NULL|0",
                "AV|D02|Switch|NULL|NULL|NULL|NULL|2011-01-01T00:00:00Z|2015-01-05T00:00:00Z|8|NULL|S03|1",
            ]
        ),
        new(
            "DeviceEvent",
            "HeldDeviceEvents",
            """
            <DeviceEvents><DeviceID>D09</DeviceID><EffectiveDateTime>2012-01-02T03:04:05.123456Z</EffectiveDateTime>
            <DeviceEvent>Switch setting</DeviceEvent><DeviceStatus>Open</DeviceStatus></DeviceEvents>
            """,
            ["D09,2012-01-02T03:04:05.123456Z,Switch setting,Open"],
            ["AV|D09|2012-01-02T03:04:05.123456Z|Switch setting|Open"]
        ),
        new(
            "ServiceLocationInformation",
            "ServiceLocations",
            """
            <Location><ServiceLocationID>007</ServiceLocationID><ServiceLocationDescription>Café 電力 🔌</ServiceLocationDescription>
            <TimeZone DSTEnabled="true" UTCOffset="-7.50">MT</TimeZone><SubstationID>North</SubstationID><FeederID>F1</FeederID><PhaseCode>AC</PhaseCode></Location>
            <Location><ServiceLocationID>8</ServiceLocationID></Location>
            """,
            ["007,Café 電力 🔌,MT,true,-7.50,North,F1,AC", "8,,,,,,,"],
            ["AV|007|Café 電力 🔌|MT|1|-7.5|North|F1|AC", "AV|8|NULL|NULL|NULL|NULL|NULL|NULL|NULL"]
        ),
        new(
            "Customer",
            "Customers",
            """
            <CustomerInformation><CustomerID>C1</CustomerID><CustomerType>Irrigation</CustomerType><ServiceLocationID>007</ServiceLocationID>
            <StartDateTime>1969-07-20T20:17:40.5Z</StartDateTime><EndDateTime>9999-12-31T23:59:59Z</EndDateTime></CustomerInformation>
            <CustomerInformation><CustomerID>C2</CustomerID><ServiceLocationID>8</ServiceLocationID><StartDateTime>2011-01-01T00:00:00Z</StartDateTime></CustomerInformation>
            """,
            ["C1,Irrigation,007,1969-07-20T20:17:40.5Z,9999-12-31T23:59:59Z", "C2,,8,,"],
            ["AV|C1|Irrigation|007|1969-07-20T20:17:40.500000Z|9999-12-31T23:59:59Z", "AV|C2|NULL|8|2011-01-01T00:00:00Z|NULL"]
        ),
        new(
            "DataStreamInformation",
            "DataStreams",
            """
            <DataStreamInformation><DataStreamID>S01</DataStreamID><DataStreamDescription>'); DROP TABLE x; --</DataStreamDescription><DeviceID>D01</DeviceID>
            <ServiceLocationID>007</ServiceLocationID><MeasurementType>Frequency</MeasurementType><MeasurementQualifier>Interval minimum</MeasurementQualifier></DataStreamInformation>
            <DataStreamInformation><DataStreamID>S02</DataStreamID><MeasurementType>SAIFI</MeasurementType><MeasurementQualifier>Quantity</MeasurementQualifier></DataStreamInformation>
            """,
            ["S01,'); DROP TABLE x; --,D01,007,Frequency,Interval minimum", "S02,,,,SAIFI,Quantity"],
            ["AV|S01|'); DROP TABLE x; --|D01|007|Frequency|Interval minimum", "AV|S02|NULL|NULL|NULL|SAIFI|Quantity"]
        ),
        new(
            "Measurement",
            "HeldMeasurements",
            """
            <Measurements><DataStreamID>S09</DataStreamID><StartDateTime>2012-01-01T00:00:00Z</StartDateTime><EndDateTime>2012-02-01T00:00:00Z</EndDateTime>
            <IntervalDuration>P1M</IntervalDuration><Value Units="kW·h">16777217.1</Value><MeasurementValueStatus>Edited Reading</MeasurementValueStatus></Measurements>
            <Measurements><DataStreamID>S09</DataStreamID><StartDateTime>2012-01-01T00:00:00Z</StartDateTime><EndDateTime>2012-01-01T00:00:00Z</EndDateTime>
            <IntervalDuration>PT0S</IntervalDuration><Value Units="°F" xsi:nil="true"/><MeasurementValueStatus>Missed Reading</MeasurementValueStatus></Measurements>
            """,
            [
                "S09,2012-01-01T00:00:00Z,2012-02-01T00:00:00Z,P1M,16777217.1,kW·h,Edited Reading",
                "S09,2012-01-01T00:00:00Z,2012-01-01T00:00:00Z,PT0S,,°F,Missed Reading",
            ],
            [
                "AV|S09|2012-01-01T00:00:00Z|2012-01-01T00:00:00Z|PT0S|NULL|°F|Missed Reading",
                "AV|S09|2012-01-01T00:00:00Z|2012-02-01T00:00:00Z|P1M|16777217.1|kW·h|Edited Reading",
            ]
        ),
    ];

    public TestFile Xml => TestFile.Xml(Transaction, Records);

    public TestFile Csv => TestFile.Csv(Transaction, CsvRows);

    public static EveryField Of(string transaction) => All.Single(sample => sample.Transaction == transaction);

    public override string ToString() => Transaction;
}
