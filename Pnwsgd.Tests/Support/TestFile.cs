using System.IO.Compression;
using System.Text;

namespace Pnwsgd.Tests.Support;

/// <summary>A file as a utility would send it, written without any of the product's code.</summary>
public sealed record TestFile(string Name, byte[] Bytes)
{
    public const string Namespace = "http://www.pnwsmartgrid.org/2012/dc/PNWSGTransactions";

    public static readonly Dictionary<string, string> Headers = new()
    {
        ["MembershipConfig"] = "UtilityID,DataStreamID,DeviceID,TestCaseID,Membership,EffectiveDateTime",
        ["MembershipEvent"] = "UtilityID,DataStreamID,TestCaseID,MembershipEvent,Membership,MembershipEventCause,EffectiveDateTime",
        ["TestCaseEvent"] = "UtilityID,TestCaseID,EffectiveDateTime,TestCaseEvent,TestCaseStatus",
        ["DeviceInformation"] =
            "UtilityID,DeviceID,Device,Model,Manufacturer,HardwareVersion,SoftwareVersion,InServiceDateTime,OutServiceDateTime,ServiceLocationID,CustomerID,DataStreamID",
        ["DeviceEvent"] = "UtilityID,DeviceID,EffectiveDateTime,DeviceEvent,DeviceStatus",
        ["ServiceLocationInformation"] =
            "UtilityID,ServiceLocationID,ServiceLocationDescription,TimeZone,DSTEnabled,UTCOffset,SubstationID,FeederID,PhaseCode",
        ["Customer"] = "UtilityID,CustomerID,CustomerType,ServiceLocationID,StartDateTime,EndDateTime",
        ["DataStreamInformation"] =
            "UtilityID,DataStreamID,DataStreamDescription,DeviceID,ServiceLocationID,MeasurementType,MeasurementQualifier",
        ["Measurement"] = "UtilityID,DataStreamID,StartDateTime,EndDateTime,IntervalDuration,Value,Units,MeasurementValueStatus",
    };

    private static readonly DateTime FirstHour = new(2012, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    public TestFile(string name, string text)
        : this(name, Encoding.UTF8.GetBytes(text)) { }

    public string Text => Encoding.UTF8.GetString(Bytes);

    /// <summary>Messages are created on a day of March 2012.</summary>
    public static string NameOf(string transaction, int day = 1, string utility = "AV", string extension = "csv") =>
        FormattableString.Invariant($"{utility}-{transaction}Transaction-201203{day:00}T000000Z.{extension}");

    /// <summary>The rows are given without their UtilityID.</summary>
    public static TestFile Csv(string transaction, IEnumerable<string> rows, int day = 1, string utility = "AV") =>
        new(NameOf(transaction, day, utility), $"{Headers[transaction]}\n{string.Concat(rows.Select(row => $"{utility},{row}\n"))}");

    /// <summary>The records start on line 5.</summary>
    public static TestFile Xml(string transaction, string records) =>
        new(
            NameOf(transaction, extension: "xml"),
            $"""
            <?xml version="1.0" encoding="UTF-8"?>
            <PNWSGDTransactions xmlns="{Namespace}" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
            <SchemaVersion>2.3</SchemaVersion><MessageCreationDateTime>2012-03-01T00:00:00Z</MessageCreationDateTime><UtilityID>AV</UtilityID>
            <{transaction}Transaction>
            {records}
            </{transaction}Transaction></PNWSGDTransactions>
            """
        );

    /// <summary>A measurement for an hour counted from the start of 2012.</summary>
    public static string Hourly(string stream, int hour, object value) =>
        FormattableString.Invariant(
            $"{stream},{FirstHour.AddHours(hour):s}Z,{FirstHour.AddHours(hour + 1):s}Z,PT1H,{value},kWh,Actual Reading"
        );

    public static TestFile Measurements(int day, params string[] readings) => Csv("Measurement", readings, day);

    /// <summary>So many readings of the streams S000 to S099, each with its own number as its value.</summary>
    public static TestFile ManyMeasurements(int rows, int day = 1, string utility = "AV", int firstHour = 0) =>
        Csv(
            "Measurement",
            Enumerable.Range(0, rows).Select(i => Hourly(FormattableString.Invariant($"S{i % 100:000}"), firstHour + (i / 100), i)),
            day,
            utility
        );

    public static TestFile Streams(int day, params string[] ids) =>
        Csv("DataStreamInformation", ids.Select(id => $"{id},,,,Count,Quantity"), day);

    public static TestFile Zip(string name, params TestFile[] entries)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var entry in entries)
            {
                using var content = zip.CreateEntry(entry.Name).Open();
                content.Write(entry.Bytes);
            }
        }

        return new TestFile(name, bytes.ToArray());
    }

    public TestFile Gzipped()
    {
        using var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionLevel.Optimal, leaveOpen: true))
        {
            gzip.Write(Bytes);
        }

        return new TestFile($"{Name}.gz", bytes.ToArray());
    }

    /// <summary>Fails if there is nothing to replace, so that no test passes on an unchanged file.</summary>
    /// <summary>The file that sha256sum would write for it.</summary>
    public TestFile Checksum() =>
        new($"{Name}.sha256", $"{Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(Bytes))}  {Name}\n");

    public TestFile Replace(string from, string to)
    {
        Assert.That(Text, Does.Contain(from));
        return new TestFile(Name, Text.Replace(from, to, StringComparison.Ordinal));
    }

    public TestFile Edit(Func<string, string> edit) => new(Name, edit(Text));

    public TestFile In(Encoding encoding) => this with { Bytes = [.. encoding.GetPreamble(), .. encoding.GetBytes(Text)] };

    public override string ToString() => Name;
}
