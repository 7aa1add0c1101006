using Pnwsgd.Loader.Inboxes;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Intake;

/// <summary>Holds what an inbox offers against the upload that the ledger has under that name, if any.</summary>
internal static class Readiness
{
    /// <summary>As far as a listing can tell, it has had its verdict.</summary>
    public static bool IsTaken(this Offer offer, Upload? known) =>
        known is { IsFinished: true } && known.Is(offer.Entry.Length, offer.Entry.Modified);

    /// <summary>A marker that was left beside an earlier version does not vouch for a file that is newer than itself.</summary>
    public static bool AwaitsMarker(this Offer offer, Upload? known) =>
        offer.DoneFile is not null
        && !offer.IsTaken(known)
        && !offer.Sides.Exists(
            side => side.IsDoneFile && (known is not { IsFinished: true } || side.Entry.Modified >= offer.Entry.Modified)
        );
}
