using Pnwsgd.Core.Formats;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Packing;
using Pnwsgd.Loader.Archive;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;
using Pnwsgd.Loader.Storage.Rows;

namespace Pnwsgd.Loader.Recovery;

/// <summary>Reads a loaded file again from the archive, as it was first read, through the same code as intake.</summary>
internal sealed class Rereading(
    FileIntake intake,
    FormatSet formats,
    Withdrawals withdrawals,
    Unpacker unpacker,
    SourceList sources,
    SourceReading reading,
    SchemaCopies schemas,
    BadRowFiles badRows
)
{
    /// <summary>Call within the utility's transaction, once the original is known to be sound. It replaces the rows and the entry.</summary>
    /// <param name="session">Where the rows go.</param>
    /// <param name="file">Its entry, as the journal has it.</param>
    /// <param name="load">Its last reading.</param>
    /// <param name="isAfresh">Reads with today's terms and layouts, and lets the message's creation time be what is read now.</param>
    /// <param name="anywhere">Also removes rows of it that lie outside its days.</param>
    /// <exception cref="RefusalException">It does not read. The transaction must be rolled back.</exception>
    public Reread Run(StoreSession session, LedgerEntry file, RecordedLoad load, bool isAfresh = false, bool anywhere = false)
    {
        load = isAfresh ? load with { Edition = ReadOptions.LatestEdition } : load;
        var options = OptionsFor(file, isAfresh && load.Options is { } own ? load with { Options = own with { Schemas = null } } : load);
        options = isAfresh ? options with { Layouts = null } : options;
        using var package = unpacker.Reopen(file, options.Limits, session.Cancellation);
        var input = FindIn(package, file, session.Cancellation);
        using var message = formats.Open(input, options, session.Cancellation);
        if (message is { Header: { } header, Log.HasErrors: false })
        {
            header.Parts.RemoveAll(part => !load.Parts.Contains(part.Id));
            var was = new FileLedger(session).Find(file.FileID);
            var hasRows = anywhere || was?.Outcome == Outcomes.Loaded;
            var old = hasRows ? withdrawals.Of(session, header.Utility, file.FileID, anywhere) : null;
            file = file with { MessageCreationDateTime = isAfresh ? header.Created : file.MessageCreationDateTime };
            file = new FileLedger(session).Restore(file with { ReceiptDue = was?.ReceiptDue ?? false });

            // While the file keeps its rank, what it had superseded can stay in history, unless the new rows leave a key empty.
            old?.RemoveRows();
            if (was is not null && was.MessageCreationDateTime != file.MessageCreationDateTime)
            {
                old?.PromoteSuperseded();
            }

            if (intake.WriteRows(session, file, message, isReread: true) is var (entry, digest))
            {
                old?.PromoteSuperseded();
                entry = isAfresh ? badRows.Put(entry with { RejectedFile = null }, input, options, session.Cancellation) : entry;
                var recorded = isAfresh ? RecordedOptions.Of(options, schemas).With(header) : load.Options;
                return new Reread(entry, $"{digest}", recorded, message.Log.ToList());
            }
        }

        throw new RefusalException(
            DiagnosticCode.UnknownDocument,
            $"{(message.Log.ToList() is [var first, ..] ? first : "It has no header.")}"
        );
    }

    /// <summary>Writes the CSV of the file's bad rows again, as its last reading found them.</summary>
    /// <exception cref="RefusalException">Its original cannot be unpacked.</exception>
    public void PutBadRows(LedgerEntry file, RecordedLoad? load, CancellationToken stop)
    {
        var options = OptionsFor(file, load);
        using var package = unpacker.Reopen(file, options.Limits, stop);
        badRows.Put(file, FindIn(package, file, stop), options, stop);
    }

    public ReadOptions OptionsFor(LedgerEntry file, RecordedLoad? load)
    {
        // A file whose options are not known is from a release that had no zones and left no rows out.
        var source = (sources.Find(file.Source) ?? SourceSettings.CommandLine) with { Strict = false, TimeZone = null, BadRowsPercent = 0 };
        var todays = reading.OptionsFor(source);
        return (load?.Options?.Over(todays) ?? todays) with
        {
            Schemas = (load?.Options?.Schemas is { } copy ? schemas.Find(copy) : null) ?? todays.Schemas,
            Utilities = file.UtilityID is { } utility ? [utility] : null,
            FallbackUtility = file.UtilityID,
            AllowsRepeatedHour = true,
            Arrival = file.ReceivedDateTime,
            Edition = load?.Edition ?? ReadOptions.LatestEdition,
            Clock = new StoppedClock(file.OutcomeDateTime),
        };
    }

    private static InputFile FindIn(Package package, LedgerEntry file, CancellationToken stop) =>
        Originals.FindIn(package, file, stop) ?? throw new RefusalException(DiagnosticCode.DamagedArchive, "It is not in its zip.");

    private sealed class StoppedClock(DateTime time) : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => new(time.Ticks, TimeSpan.Zero);
    }
}

internal sealed record Reread(LedgerEntry File, string Digest, RecordedOptions? Options, IReadOnlyList<Diagnostic> Diagnostics);
