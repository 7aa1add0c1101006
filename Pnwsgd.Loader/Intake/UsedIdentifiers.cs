using Pnwsgd.Core.Reading;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Intake;

/// <summary>Holds a message's ids against those that its sender has used in loaded files.</summary>
internal static class UsedIdentifiers
{
    /// <summary>
    /// Gives the file that the message merely repeats, if any. An id with other content is an error, and a part that
    /// was loaded before is taken out of the header, so that it is not read again.
    /// </summary>
    public static long? Check(StoreSession session, MessageHeader header, DiagnosticLog log)
    {
        long? LoadedIn(MessageIdentifier id)
        {
            var (digest, file) = session.Find<(string? Digest, long FileID)>(
                "SELECT Digest, FileID FROM pnwsgd_store.MessageIdentifiers WHERE UtilityID = @Utility AND Kind = @Kind AND Identifier = @Id",
                new
                {
                    header.Utility,
                    id.Kind,
                    id.Id,
                }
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
