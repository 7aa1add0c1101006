using Pnwsgd.Core.Reading;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Intake;

/// <summary>A file is a duplicate if a loaded one has its bytes, or has its ids with the same content.</summary>
internal static class DuplicateRule
{
    /// <summary>Gives the file that this one merely repeats, if any.</summary>
    public static long? OriginalOf(StoreSession session, LedgerEntry file, MessageHeader header, DiagnosticLog log) =>
        (header.HasAnyName ? new FileLedger(session).WithSameBytes(file) : new FileLedger(session).OriginalOf(file))
        ?? WithSameIds(session, header, log);

    /// <summary>An id with other content is an error. A part that was loaded before leaves the header, so that it is not read again.</summary>
    private static long? WithSameIds(StoreSession session, MessageHeader header, DiagnosticLog log)
    {
        long? LoadedIn(MessageIdentifier id)
        {
            var (digest, file) = session.Find<(string? Digest, long FileID)>(
                "SELECT Digest, FileID FROM pnwsgd_store.MessageIdentifiers WHERE UtilityID = @Utility AND Kind = @Kind AND Identifier = @Id",
                new { header.Utility, id.Kind, id.Id }
            );
            if (digest is not null && digest != id.Digest)
            {
                log.Add(
                    new Remark(
                        DiagnosticCode.ReusedId,
                        $"was used in file {Wording.Id(file)} for other content. Send this under a new id."
                    ),
                    new Place(id.Line, Field: id.Kind),
                    id.Id
                );
            }

            return digest == id.Digest ? file : null;
        }

        if (header.Identifier is null)
        {
            return null;
        }

        if (LoadedIn(header.Identifier) is { } original)
        {
            return original;
        }

        var repeated = header.Parts.Select(part => (Part: part, File: LoadedIn(part))).Where(pair => pair.File is not null).ToList();
        if (!log.HasErrors && repeated.Count > 0 && repeated.Count == header.Parts.Count)
        {
            return repeated[0].File;
        }

        foreach (var (part, file) in repeated)
        {
            log.Add(
                new Remark(
                    DiagnosticCode.RepeatedTransaction,
                    $"was already loaded in file {Wording.Id(file!.Value)}, and was passed over.",
                    part.Id
                ),
                new Place(part.Line, Field: part.Kind),
                part.Id
            );
        }

        header.Parts.RemoveAll(repeated.Select(pair => pair.Part).ToHashSet().Contains);
        return null;
    }
}
