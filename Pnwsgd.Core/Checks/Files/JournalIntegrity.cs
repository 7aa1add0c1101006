namespace Pnwsgd.Core.Checks.Files;

/// <summary>A line of the journal is damaged or missing, so the database could not be made again from it.</summary>
internal static class JournalIntegrity
{
    public const string Name = "journal-integrity";

    public static Finding For(string damage, string remedy) =>
        new()
        {
            Check = Name,
            Severity = Severity.Error,
            Subject = "journal",
            Topic = Wording.Shorten(damage),
            Message = $"{damage} {remedy}",
        };
}
