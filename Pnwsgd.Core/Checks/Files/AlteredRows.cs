namespace Pnwsgd.Core.Checks.Files;

/// <summary>The database does not hold what the journal says that a file brought.</summary>
internal static class AlteredRows
{
    public const string Name = "altered-rows";

    public static Finding OtherValues(FileFacts file) =>
        For(file, $"does not have the rows that it was loaded with: a value was changed, or a row was lost or added. {file.Remedy}");

    public static Finding OtherEntry(FileFacts file) => For(file, $"has another entry in the ledger than in the journal. {file.Remedy}");

    public static Finding NotInLedger(FileFacts file) => For(file, "is in the journal, and is gone from the database. Run: pnwsgd rebuild");

    public static Finding NotInJournal(FileFacts file) => For(file, "is in the ledger, but no act of the journal put it there.");

    public static Finding Stray(string utility, long fileId, long rows) =>
        For(
            new FileFacts { FileID = fileId, FileName = $"file {Wording.Id(fileId)}", UtilityID = utility },
            $"is no file of {utility}, yet {Wording.Count(rows, "row")} of theirs name it. Run: pnwsgd rebuild"
        );

    private static Finding For(FileFacts file, string text) => file.Finding(Name, Severity.Error, $"File {Wording.Id(file.FileID)} {text}");
}
