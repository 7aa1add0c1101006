using Pnwsgd.Core.Messages;
using Pnwsgd.Core.Messages.Periods;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Messages.Periods;

/// <summary>Reads all that a utility has said of some subjects, grouped by subject.</summary>
internal sealed class StoredRecords(PeriodScope scope)
{
    /// <summary>The ids in a table's first column.</summary>
    public List<string> Subjects(Table table)
    {
        var stored = StoredTable.Of(table);
        var holder = stored.Subject.Lookup is null ? "$(Table)" : "$(Subjects)";
        return scope.Session.Query<string>(
            stored.Expand($"SELECT DISTINCT $(SubjectName) FROM {holder} WHERE UtilityID = @Utility"),
            new { scope.Utility }
        );
    }

    public IEnumerable<IGrouping<string, DevicePeriod>> Devices(string[] ids)
    {
        var lists = Versions<(string Device, string Stream, long FileID)>(MessageTables.DeviceStreams, "v.DeviceID, v.DataStreamID", ids)
            .ToLookup(row => (row.Device, row.FileID), row => row.Stream);
        return Versions<DevicePeriod>(MessageTables.Devices, "v.InServiceDateTime AS StartDateTime, $(Columns v)", ids)
            .GroupBy(device => device.DeviceID, device => device with { Streams = [.. lists[(device.DeviceID, device.FileID)]] });
    }

    public ILookup<string, DateTime> Retirements(string[] ids) =>
        scope.Query<(string Device, DateTime Time)>(EmbeddedFiles.Sql("Messages/Periods/Retirements"), ids)
            .ToLookup(row => row.Device, row => row.Time);

    public ILookup<string, string> PlacesOf(IEnumerable<string> devices) =>
        scope.Query<(string Device, string Place)>(EmbeddedFiles.Sql("Messages/Periods/DevicePlaces"), devices)
            .ToLookup(row => row.Device, row => row.Place);

    public IEnumerable<IGrouping<string, LocationPeriod>> Locations(string[] ids) =>
        Versions<LocationPeriod>(MessageTables.ServiceLocations, "$(Columns v)", ids).GroupBy(location => location.ServiceLocationID);

    /// <summary>As the utility has stated them.</summary>
    public IEnumerable<IGrouping<string, Attachment>> Attachments(string[] ids) =>
        Versions<Attachment>(MessageTables.DataStreams, "v.DataStreamID, v.DeviceID, v.ServiceLocationID", ids)
            .GroupBy(stream => stream.DataStreamID);

    /// <summary>One for each stream that the utility has not stated. Earlier files can only have implied the same.</summary>
    public List<Attachment> ImpliedAttachments(string[] ids) =>
        scope.Query<Attachment>(EmbeddedFiles.Sql("Messages/Periods/ImpliedStreams"), ids);

    public IEnumerable<IGrouping<string, Tenancy>> Customers(string[] ids) =>
        Versions<Tenancy>(MessageTables.Customers, "$(Columns v)", ids).GroupBy(stay => stay.CustomerID);

    /// <summary>The statements of one stream and test case at a time.</summary>
    public IEnumerable<List<MembershipStatement>> Memberships(string[] streams) =>
        scope
            .Query<MembershipStatement>(EmbeddedFiles.Sql("Messages/Periods/MembershipStatements"), streams)
            .GroupBy(statement => (statement.DataStreamID, statement.TestCaseID), (_, statements) => statements.ToList());

    public IEnumerable<string> StreamsWithMemberships() =>
        Subjects(MessageTables.MembershipConfigs).Concat(Subjects(MessageTables.MembershipEvents));

    private List<T> Versions<T>(Table table, string columns, string[] ids)
    {
        var stored = StoredTable.Of(table);
        var isStated = table.StatedBy is null ? "" : $" AND f.TransactionType = '{table.StatedBy}'";
        var sql = EmbeddedFiles.Sql("Messages/Periods/Versions");
        return scope.Query<T>(stored.Expand(sql, ("Selected", stored.Expand(columns)), ("IsStated", isStated)), ids);
    }
}
