using Pnwsgd.Core.Messages;
using Pnwsgd.Core.Messages.Readers;
using Pnwsgd.Core.Reading;

namespace Pnwsgd.Core.MeterData.Readings;

/// <summary>An export counts as a MeasurementTransaction, and ranks among them.</summary>
internal static class ExportHeader
{
    /// <summary>Its creation time is that of a name by the convention, or else its own, or else its arrival.</summary>
    /// <param name="context">The reading.</param>
    /// <param name="created">What the content says, if anything.</param>
    /// <param name="line">Where it says so.</param>
    public static MessageHeader? Of(ReadContext context, DateTime? created = null, int line = 0)
    {
        var (name, place) = (new NameCheck(context, "csv"), new Place(line));
        if (name.Name is not null)
        {
            place = new Place(0, Field: "The time in the name");
            created = CreationTime.InUtc(name.Created, context, place);
        }

        if (created is not null)
        {
            context.CheckCreationTime(created.Value, place);
        }

        return context.FindUtility("An export", "usage.csv") is { } utility
            ? new(utility, Transaction.Measurement.Name, created ?? context.Options.Arrival ?? context.Options.Clock.Now())
            {
                HasAnyName = name.Name is null,
            }
            : null;
    }
}
