using Pnwsgd.Core.Messages.Periods;

namespace Pnwsgd.Loader.Messages.Periods;

internal static class PeriodTables
{
    public static readonly PeriodTable<DevicePeriod> Devices = new("DeviceSpans", "DeviceID");
    public static readonly PeriodTable<Listing> Listings = new("ListingSpans", "DeviceID");
    public static readonly PeriodTable<LocationPeriod> Locations = new("LocationSpans", "ServiceLocationID");
    public static readonly PeriodTable<Tenancy> Customers = new("CustomerSpans", "CustomerID");
    public static readonly PeriodTable<Attachment> Attachments = new("AttachmentSpans", "DataStreamID");
    public static readonly PeriodTable<MembershipPeriod> Memberships = new("MembershipSpans", "DataStreamID");
    public static readonly PeriodTable<StreamDetail> Details = new("StreamDetails", "DataStreamID");
    public static readonly PeriodTable<ClockPeriod> Clocks = new("ClockSpans", "TimeZone");
    public static readonly PeriodTable<LastWord> LastWords = new("LastWords", "Subject");

    public static void Clear(PeriodScope scope)
    {
        Devices.Clear(scope);
        Listings.Clear(scope);
        Locations.Clear(scope);
        Customers.Clear(scope);
        Attachments.Clear(scope);
        Memberships.Clear(scope);
        Details.Clear(scope);
        Clocks.Clear(scope);
        LastWords.Clear(scope);
    }
}

/// <summary>A stream that a device lists in the period with this start.</summary>
internal sealed record Listing
{
    public required string DeviceID { get; init; }

    public DateTime StartDateTime { get; init; }

    public required string DataStreamID { get; init; }
}
