using Pnwsgd.Core.Messages.Periods;
using static Pnwsgd.Loader.Messages.Periods.PeriodTables;

namespace Pnwsgd.Loader.Messages.Periods;

/// <summary>Works out the periods of some subjects again, and then the details of the streams that they reach.</summary>
internal sealed class PeriodWriter(PeriodScope scope)
{
    private readonly StoredRecords _records = new(scope);
    private readonly HashSet<string> _streams = [];
    private readonly HashSet<string> _places = [];

    public void WriteDevices(IEnumerable<string> devices)
    {
        foreach (var ids in PeriodScope.InChunks(devices))
        {
            var retirements = _records.Retirements(ids);
            var periods = _records.Devices(ids).SelectMany(device => DevicePeriod.PeriodsOf(device, retirements[device.Key])).ToList();
            var listings = periods
                .SelectMany(
                    period => period.Streams,
                    (period, id) => new Listing { DeviceID = period.DeviceID, StartDateTime = period.StartDateTime, DataStreamID = id }
                )
                .ToList();
            _streams.UnionWith(Listings.Read(scope, ids).Concat(listings).Select(listing => listing.DataStreamID));
            _streams.UnionWith(Attachments.Read(scope, ids, "DeviceID").Select(attachment => attachment.DataStreamID));
            Devices.Replace(scope, ids, periods);
            Listings.Replace(scope, ids, listings);
        }
    }

    public void WriteLocations(IEnumerable<string> locations)
    {
        var zones = new HashSet<string?>();
        foreach (var ids in PeriodScope.InChunks(locations))
        {
            var periods = _records.Locations(ids).SelectMany(Revisions.PeriodsOf).ToList();
            Locations.Replace(scope, ids, periods);
            _places.UnionWith(ids);
            zones.UnionWith(periods.Select(period => period.TimeZone));
        }

        const string Known = "SELECT DISTINCT TimeZone FROM pnwsgd_store.ClockSpans WHERE UtilityID = @utility AND TimeZone IN @ids";
        foreach (var zone in zones.OfType<string>().Except(scope.Query<string>(Known, zones.OfType<string>())))
        {
            Clocks.Replace(scope, [zone], LocalClocks.Of(zone));
        }
    }

    public void WriteCustomers(IEnumerable<string> customers)
    {
        foreach (var ids in PeriodScope.InChunks(customers))
        {
            var stays = _records.Customers(ids).SelectMany(Tenancy.PeriodsOf).ToList();
            _places.UnionWith(Customers.Read(scope, ids).Concat(stays).Select(stay => stay.ServiceLocationID));
            Customers.Replace(scope, ids, stays);
        }
    }

    /// <param name="streams">Those whose definitions have changed.</param>
    /// <param name="onlyImplied">No stated definition has, so the streams that have one keep their periods.</param>
    public void WriteAttachments(IEnumerable<string> streams, bool onlyImplied = false)
    {
        foreach (var ids in PeriodScope.InChunks(streams))
        {
            var implied = _records.ImpliedAttachments(ids).ConvertAll(stream => stream with { StartDateTime = Period.Always.From });
            string[] unstated = [.. implied.Select(stream => stream.DataStreamID)];
            string[] stated = onlyImplied ? [] : [.. ids.Except(unstated)];
            string[] changed = [.. stated, .. unstated];
            Attachments.Replace(scope, changed, _records.Attachments(stated).SelectMany(Revisions.PeriodsOf).Concat(implied));
            _streams.UnionWith(changed);
        }
    }

    public void WriteMemberships(IEnumerable<string> streams)
    {
        foreach (var ids in PeriodScope.InChunks(streams))
        {
            Memberships.Replace(scope, ids, _records.Memberships(ids).SelectMany(MembershipTimeline.PeriodsOf));
        }
    }

    /// <summary>Call last. Where a stream is never depends on a location's or a customer's record, so its old details say which it needs.</summary>
    public void WriteDetails()
    {
        const string AtPlaces =
            "SELECT DataStreamID FROM pnwsgd_store.StreamDetails WHERE UtilityID = @utility AND ServiceLocationID IN @ids";
        foreach (var ids in PeriodScope.InChunks(_streams.Concat(scope.Query<string>(AtPlaces, _places))))
        {
            Details.Replace(scope, ids, DetailsOf(ids));
        }
    }

    private IEnumerable<StreamDetail> DetailsOf(string[] streams)
    {
        var attachments = Attachments.Read(scope, streams).OrderBy(attachment => attachment.StartDateTime).ToList();
        var listings = Listings.Read(scope, streams, "DataStreamID");
        var links = attachments
            .Select(attachment => (attachment.DataStreamID, attachment.DeviceID))
            .Concat(listings.Select(listing => (listing.DataStreamID, DeviceID: (string?)listing.DeviceID)))
            .Where(link => link.DeviceID is not null)
            .Distinct()
            .ToLookup(link => link.DataStreamID, link => link.DeviceID!);
        var listed = listings.ToLookup(listing => (listing.DeviceID, listing.StartDateTime), listing => listing.DataStreamID);
        var devices = Devices
            .Read(scope, links.SelectMany(link => link))
            .ToLookup(device => device.DeviceID, device => device with { Streams = [.. listed[(device.DeviceID, device.StartDateTime)]] });

        var places = attachments
            .Select(attachment => attachment.ServiceLocationID)
            .Concat(devices.SelectMany(device => device.Select(period => period.ServiceLocationID)))
            .OfType<string>()
            .ToHashSet();
        var records = Locations.Read(scope, places).ToLookup(location => location.ServiceLocationID);
        var stays = Customers.Read(scope, places, "ServiceLocationID").ToLookup(stay => stay.ServiceLocationID);
        var premises = places.ToDictionary(place => place, place => new Premises(records[place], stays[place]));

        // Few streams are at odds with their device, so its history is read only if one is.
        var history = new Lazy<ILookup<string, string>>(() => _records.PlacesOf(devices.Select(device => device.Key)));
        return from attachment in attachments
               group attachment by attachment.DataStreamID into stream
               let linked = links[stream.Key].SelectMany(device => devices[device])
               from detail in new StreamTimeline([.. stream], linked, place => premises[place], device => history.Value[device]).Details()
               select detail;
    }
}
