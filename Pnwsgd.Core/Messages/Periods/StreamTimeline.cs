namespace Pnwsgd.Core.Messages.Periods;

/// <summary>Follows one stream from device to device and from place to place.</summary>
/// <param name="attachments">The periods of its own record, in order.</param>
/// <param name="devices">All periods of the devices that it has named or that have listed it.</param>
/// <param name="premisesOf">By ServiceLocationID.</param>
/// <param name="placesOf">Every location that any record has given a device, the corrected ones too.</param>
internal sealed class StreamTimeline(
    List<Attachment> attachments,
    IEnumerable<DevicePeriod> devices,
    Func<string, Premises> premisesOf,
    Func<string, IEnumerable<string>> placesOf
)
{
    private readonly string _stream = attachments[0].DataStreamID;

    // A device that was sent without a date has been there for as long as there are readings.
    private readonly List<DevicePeriod> _devices =
    [
        .. devices.Select(device =>
            device.StartDateTime == Transaction.BlankDate ? device with { StartDateTime = Period.Always.From } : device
        ),
    ];

    /// <summary>None if it has never had a device or a place.</summary>
    public List<StreamDetail> Details()
    {
        if (_devices.Count == 0 && attachments is [{ DeviceID: null, ServiceLocationID: null }])
        {
            return [];
        }

        var places = attachments.Select(attachment => attachment.ServiceLocationID).Concat(_devices.Select(d => d.ServiceLocationID));
        var changes = attachments
            .Concat<Dated>(_devices)
            .SelectMany(period => new[] { period.StartDateTime, period.EndDateTime ?? period.StartDateTime })
            .Concat(places.OfType<string>().Distinct().SelectMany(place => premisesOf(place).Changes));
        var details = new List<StreamDetail>();
        foreach (var time in changes.Distinct().Order())
        {
            var detail = At(time);
            if (details.Count == 0 || details[^1] != detail with { StartDateTime = details[^1].StartDateTime })
            {
                details.Add(detail);
            }
        }

        return Statements.WithoutOverlap(details);
    }

    private StreamDetail At(DateTime time)
    {
        var index = attachments.FindIndex(attachment => attachment.Covers(time));
        var (named, serving) = (attachments[index].DeviceID, Serving(index, time));
        var isNamedUnknown = named is not null && !_devices.Exists(device => device.DeviceID == named);
        var device = Agreed(serving.Select(period => period.DeviceID).Concat<string?>(isNamedUnknown ? [named] : []));

        var ofDevices = Agreed(serving.Select(period => period.ServiceLocationID));
        var place = OwnPlace(attachments[index], serving) ?? ofDevices;
        var premises = place is null ? null : premisesOf(place);
        var record = premises?.RecordAt(time);
        return new StreamDetail
        {
            DataStreamID = _stream,
            StartDateTime = time,
            DeviceID = device,
            ServiceLocationID = place,
            SubstationID = record?.SubstationID,
            FeederID = record?.FeederID,
            PhaseCode = record?.PhaseCode,
            CustomerID = premises?.CustomerAt(time, place == ofDevices ? Agreed(serving.Select(period => period.CustomerID)) : null),
            TimeZone = record?.TimeZone,
            DSTEnabled = record?.DSTEnabled,
            IsInService = serving.Count > 0 || isNamedUnknown || (named is null && !_devices.Exists(Lists)),
        };
    }

    /// <summary>
    /// The location in the stream's record, unless that only said where its device was. The stream then goes with its devices,
    /// through moves, exchanges and corrections, whether or not its record has followed.
    /// </summary>
    private string? OwnPlace(Attachment attachment, List<DevicePeriod> serving)
    {
        var (own, named) = (attachment.ServiceLocationID, attachment.DeviceID);
        var isBorneOut = serving.Count > 0
            ? serving.Exists(period => period.ServiceLocationID == own)
            : _devices.TrueForAll(period => period.ServiceLocationID == own || ServesOthers(period));
        var witnesses = _devices.Where(period => named is null || period.DeviceID == named || serving.Contains(period));
        return own is null || isBorneOut || !witnesses.Any(period => placesOf(period.DeviceID).Contains(own)) ? own : null;
    }

    /// <summary>The devices in service that list the stream, or that it names.</summary>
    private List<DevicePeriod> Serving(int index, DateTime time)
    {
        var listing = _devices.FindAll(device => device.Covers(time) && Lists(device));
        if ((InService(index, time) ?? InService(Neighbour(index, time), time)) is not { } named)
        {
            return listing;
        }

        // The stream's record settles a doubt only if it was written when the other devices were already there.
        listing.Remove(named);
        return listing.TrueForAll(other => other.StartDateTime <= attachments[index].Created) ? [named] : [named, .. listing];
    }

    /// <summary>A record that names a new device is seldom written at the instant of the exchange, so around it the devices' dates decide.</summary>
    private int Neighbour(int index, DateTime time) =>
        _devices.FindAll(device => device.DeviceID == attachments[index].DeviceID) switch
        {
            [] => -1,
            var periods => periods.Exists(period => period.StartDateTime <= time) ? index + 1 : index - 1,
        };

    private DevicePeriod? InService(int index, DateTime time) =>
        _devices.Find(device =>
            device.DeviceID == attachments.ElementAtOrDefault(index)?.DeviceID && device.Covers(time) && !ServesOthers(device)
        );

    /// <summary>It lists other streams in this period, and this one in another.</summary>
    private bool ServesOthers(DevicePeriod period) =>
        period.StreamCount > 0 && !Lists(period) && _devices.Exists(other => other.DeviceID == period.DeviceID && Lists(other));

    private bool Lists(DevicePeriod period) => period.Streams.Contains(_stream);

    private static string? Agreed(IEnumerable<string?> values) => values.Distinct().ToList() is [var only] ? only : null;
}
