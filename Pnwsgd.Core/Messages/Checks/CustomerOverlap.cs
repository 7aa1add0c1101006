using Pnwsgd.Core.Checks;
using Pnwsgd.Core.Messages.Periods;

namespace Pnwsgd.Core.Messages.Checks;

/// <summary>Two customers at one location at one time. Most often the first customer's end was never sent.</summary>
internal static class CustomerOverlap
{
    public const string Name = "customer-overlap";

    public static IEnumerable<Finding> Find(string utility, IEnumerable<Tenancy> tenancies)
    {
        foreach (var location in tenancies.GroupBy(tenancy => tenancy.ServiceLocationID))
        {
            Tenancy? staying = null;
            foreach (
                var next in location.OrderBy(tenancy => tenancy.StartDateTime).ThenBy(tenancy => tenancy.CustomerID, StringComparer.Ordinal)
            )
            {
                var outlasts = staying is null || staying.EndDateTime < (next.EndDateTime ?? DateTime.MaxValue);
                if (staying is not null && !(staying.EndDateTime <= next.StartDateTime) && next.EndDateTime != next.StartDateTime)
                {
                    yield return new Finding
                    {
                        Check = Name,
                        Utility = utility,
                        Subject = location.Key,
                        Topic = next.CustomerID,
                        From = next.StartDateTime,
                        To = outlasts ? staying.EndDateTime : next.EndDateTime,
                        Message =
                            $"Customer {Wording.Quote(next.CustomerID)} starts at this location before customer {Wording.Quote(staying.CustomerID)} has left it.",
                    };
                }

                staying = outlasts ? next : staying;
            }
        }
    }
}
