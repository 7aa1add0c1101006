namespace Pnwsgd.Core.Checks.Files;

/// <summary>
/// A file that loaded without its bad rows, which have not come again. They need leave no gap: a rejected correction leaves the old value.
/// </summary>
internal static class RejectedRows
{
    public const string Name = "rejected-rows";

    public static IEnumerable<Finding> Find(IEnumerable<FileFacts> unmended) =>
        unmended.Select(file =>
            file.Finding(
                Name,
                Severity.Warning,
                $"The file loaded without {Wording.Count(file.RowsRejected, "bad row")}. "
                    + $"See which with: pnwsgd quarantine show {Wording.Id(file.FileID)}"
            ) with
            { From = file.ReceivedDateTime }
        );
}
