using Pnwsgd.Core.Messages;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Messages.Periods;

/// <summary>Keeps the periods of devices, locations, customers, streams and memberships.</summary>
internal sealed class MessagePeriods : IDerivedRows
{
    private static readonly DerivedFrom Devices = new(MessageTables.Devices, "DeviceID");
    private static readonly DerivedFrom Lists = new(MessageTables.DeviceStreams, "DeviceID");
    private static readonly DerivedFrom Retirements = new(MessageTables.DeviceEvents, "DeviceID") { Only = ("DeviceStatus", "Retired") };
    private static readonly DerivedFrom Locations = new(MessageTables.ServiceLocations, "ServiceLocationID");
    private static readonly DerivedFrom Customers = new(MessageTables.Customers, "CustomerID");
    private static readonly DerivedFrom Streams = new(MessageTables.DataStreams, "DataStreamID");
    private static readonly DerivedFrom Configs = new(MessageTables.MembershipConfigs, "DataStreamID");
    private static readonly DerivedFrom Events = new(MessageTables.MembershipEvents, "DataStreamID");

    /// <summary>Local times come from NodaTime's zone data, so a release with new data for North America raises this too.</summary>
    public string Edition => "periods 1";

    public IReadOnlyList<DerivedFrom> Sources { get; } = [Devices, Lists, Retirements, Locations, Customers, Streams, Configs, Events];

    public void Refresh(StoreSession session, RowChange change)
    {
        var scope = new PeriodScope(session, change.Utility);
        var (news, writer) = (new News(scope, change), new PeriodWriter(scope));
        writer.WriteDevices(news.In(Devices, Lists).Concat(change.SubjectsOf(Retirements).Keys));
        writer.WriteLocations(news.In(Locations));
        writer.WriteCustomers(news.In(Customers));
        var isImplied = change.Transaction == Transaction.Measurement.Name;
        writer.WriteAttachments(isImplied ? change.SubjectsOf(Streams).Keys : news.In(Streams), isImplied);
        writer.WriteMemberships(change.SubjectsOf(Configs).Keys.Concat(change.SubjectsOf(Events).Keys));
        writer.WriteDetails();
    }

    public void RefreshAll(StoreSession session, string utility)
    {
        var scope = new PeriodScope(session, utility);
        var (records, writer) = (new StoredRecords(scope), new PeriodWriter(scope));
        PeriodTables.Clear(scope);
        writer.WriteDevices(records.Subjects(Devices.Table));
        writer.WriteLocations(records.Subjects(Locations.Table));
        writer.WriteCustomers(records.Subjects(Customers.Table));
        writer.WriteAttachments(records.Subjects(Streams.Table));
        writer.WriteMemberships(records.StreamsWithMemberships());
        writer.WriteDetails();
    }
}
