using Pnwsgd.Core.Formats;
using Pnwsgd.Loader.Archive;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Recovery;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Purging;

/// <summary>What purging one file takes, worked out without changing anything.</summary>
/// <param name="Files">The file, and those that came with the same content and are not loaded.</param>
/// <param name="Names">The ids and prose in it.</param>
/// <param name="Findings">How many findings may repeat them.</param>
/// <param name="Reports">The reports that do.</param>
/// <param name="LoadedCopies">Other files with the same content, which are not the operator's to lose unasked.</param>
internal sealed record PurgePlan(
    List<LedgerEntry> Files,
    HashSet<string> Names,
    int Findings,
    List<string> Reports,
    List<LedgerEntry> LoadedCopies
);

internal sealed class PurgePlanner(
    Erasure erasure,
    Rereading rereading,
    Journal journal,
    Originals originals,
    Unpacker unpacker,
    FormatSet formats,
    Traces traces
)
{
    public PurgePlan For(StoreSession session, long fileId)
    {
        var file = Corrections.Find(session, fileId);
        var copies = new FileLedger(session).Where(
            "FileID <> @FileID AND (Sha256 = @Sha256 OR DuplicateOf = @FileID OR (Sha256 IS NULL AND Entry = 0 AND ArchiveSha256 = @ArchiveSha256))",
            file
        );
        List<LedgerEntry> files = [file, .. copies.Where(copy => copy.Outcome != Outcomes.Loaded)];
        var names = erasure.StoredNames(session, file);
        files.FindAll(copy => copy.Outcome == Outcomes.Withdrawn).ForEach(copy => ReadNames(copy, names, session.Cancellation));
        return new PurgePlan(
            files,
            names,
            Erasure.FindingsOn(session, file, names).Count,
            traces.ReportsOn(names, files.Min(copy => copy.ReceivedDateTime)),
            copies.FindAll(copy => copy.Outcome == Outcomes.Loaded)
        );
    }

    /// <summary>A file that was withdrawn has no rows left, but findings and reports may remember them.</summary>
    private void ReadNames(LedgerEntry file, HashSet<string> names, CancellationToken stop)
    {
        if (originals.FaultOf(file, stop) is not null)
        {
            return;
        }

        var options = rereading.OptionsFor(file, journal.Files(id => id == file.FileID).GetValueOrDefault(file.FileID)?.Load);
        using var package = unpacker.Reopen(file, options.Limits, stop);
        using var message = Originals.FindIn(package, file, stop) is { } input ? formats.Open(input, options, stop) : null;
        message?.ReadRows(new NameSink(names));
    }

    private sealed class NameSink(HashSet<string> names) : IRowSink
    {
        public void Add(Table table, ReadOnlySpan<Cell> cells, int line) => Erasure.CollectNames(table, cells, names);
    }
}
