namespace Pnwsgd.Core.Checks.Files;

/// <summary>A file's counts in the ledger against its rows that are really in the tables.</summary>
internal static class LedgerBalance
{
    public const string Name = "ledger-balance";

    public static Finding? Find(FileFacts file, long inPlace, long superseded) =>
        (inPlace, superseded) == (file.RowsInPlace, file.RowsSuperseded)
            ? null
            : file.Finding(
                Name,
                Severity.Error,
                $"File {Wording.Id(file.FileID)} should have {Wording.Number(file.RowsInPlace)} current or held and {Wording.Number(file.RowsSuperseded)} superseded rows, "
                    + $"but the tables hold {Wording.Number(inPlace)} and {Wording.Number(superseded)}. {file.Remedy}"
            );
}
