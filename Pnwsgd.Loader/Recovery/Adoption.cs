using Pnwsgd.Core.Formats;
using Pnwsgd.Loader.Archive;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Logging;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;
using Pnwsgd.Loader.Storage.Rows;

namespace Pnwsgd.Loader.Recovery;

/// <summary>Gives a database from before the journal an act for each file as it stands, with a digest of the rows that it has.</summary>
internal sealed class Adoption(
    Journal journal,
    FormatSet formats,
    SourceList sources,
    SourceReading reading,
    SchemaCopies schemas,
    ILogger<Adoption> log
)
{
    public void Run(StoreSession session)
    {
        using var transaction = session.Begin("adoption");
        if (new ActLedger(session).Last() > 0)
        {
            return;
        }

        var files = new FileLedger(session).Where("1 = 1");
        var count = Wording.Count(files.Count, "file");
        log.JournalStarted(count);
        var tallies = files
            .Select(file => file.UtilityID)
            .OfType<string>()
            .Distinct()
            .ToDictionary(utility => utility, utility => new StoredRows(session, formats.Tables, utility).Tally(null, [Period.Always]));
        var parts = session
            .Query<(long FileID, string Id)>(
                "SELECT FileID, Identifier FROM pnwsgd_store.MessageIdentifiers UNION SELECT FileID, Identifier FROM pnwsgd_store.MessageIdentifiersHistory"
            )
            .ToLookup(row => row.FileID, row => row.Id);
        var uploads = session.Query<Upload>("SELECT * FROM pnwsgd_store.Uploads").ToDictionary(upload => upload.UploadID);
        var sizes = files.CountBy(file => file.UploadID).ToDictionary();

        RecordedLoad LoadOf(LedgerEntry file) =>
            new($"{tallies[file.UtilityID!].GetValueOrDefault(file.FileID)?.Digest ?? default}", OptionsOf(file), [.. parts[file.FileID]]);

        // An upload that was cut short has more files than the ledger knows of.
        RecordedUpload? UploadOf(LedgerEntry file) =>
            uploads.GetValueOrDefault(file.UploadID) is { } upload
                ? RecordedUpload.Of(upload, upload.IsFinished ? sizes[file.UploadID] : int.MaxValue)
                : null;

        var acts = files.Select(file =>
            new Act(Acts.Adoption, file) { Load = file.Outcome == Outcomes.Loaded ? LoadOf(file) : null, Upload = UploadOf(file) }
        );
        journal.Commit(session, transaction, acts);
    }

    /// <summary>
    /// What it was read with was not kept, and its source's settings are the best witness. A file that has loaded needs no
    /// strictness, and that release knew no zones and left no rows out.
    /// </summary>
    private RecordedOptions? OptionsOf(LedgerEntry file) =>
        (file.Source == SourceSettings.CommandLine.Name ? SourceSettings.CommandLine : sources.Find(file.Source)) is { } source
            ? RecordedOptions.Of(reading.OptionsFor(source with { Strict = false, TimeZone = null, BadRowsPercent = 0 }), schemas)
            : null;
}
