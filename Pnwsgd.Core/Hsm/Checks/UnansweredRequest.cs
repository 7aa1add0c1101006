using Pnwsgd.Core.Checks;
using Pnwsgd.Core.Reading;

namespace Pnwsgd.Core.Hsm.Checks;

/// <summary>A request that has waited too long for its response. The finding is the recipient's, who is the one to call.</summary>
internal static class UnansweredRequest
{
    public const string Name = "unanswered-request";

    public static Finding? Find(OpenRequest request, DateTime now, Thresholds thresholds) =>
        now - request.TransactionDate < thresholds.UnansweredRequest
            ? null
            : new()
            {
                Check = Name,
                Utility = UtilityId.IsValid(request.Recipient) ? request.Recipient : null,
                Subject = request.TransactionID,
                Topic = request.UtilityID,
                From = request.TransactionDate,
                To = request.TransactionDate,
                Message =
                    $"{request.UtilityID}'s {request.TransactionType} to {request.Recipient} "
                    + request.Acknowledgement switch
                    {
                        null => "has had neither a response nor an acknowledgement.",
                        "Reject" => "was rejected. The view HsmTransactions has the reason.",
                        _ => "was acknowledged, but has had no response.",
                    },
            };
}

internal sealed record OpenRequest
{
    public required string UtilityID { get; init; }

    public required string TransactionID { get; init; }

    public required string TransactionType { get; init; }

    public DateTime TransactionDate { get; init; }

    public required string Recipient { get; init; }

    public string? Acknowledgement { get; init; }
}
