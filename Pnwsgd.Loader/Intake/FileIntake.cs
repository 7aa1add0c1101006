using System.Text.Json;
using Pnwsgd.Core;
using Pnwsgd.Core.Formats;
using Pnwsgd.Core.Hsm;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Tables;
using Pnwsgd.Loader.Hsm;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;
using Pnwsgd.Loader.Storage.Rows;

namespace Pnwsgd.Loader.Intake;

/// <summary>Gives one file its verdict. The rows and the ledger entry commit together or not at all.</summary>
/// <param name="session">Where the verdict is recorded.</param>
/// <param name="options">The source's way of reading.</param>
/// <param name="beforeCommit">Makes the original durable, so that the ledger never names a file that the archive lacks.</param>
internal sealed class FileIntake(StoreSession session, ReadOptions options, Action beforeCommit)
{
    private readonly FileLedger _ledger = new(session);

    /// <param name="entry">A new entry, or a quarantined one to try again, which keeps its place in the order of arrival.</param>
    /// <param name="file">The content. Its hash must be in the entry unless it is unpacked.</param>
    public LedgerEntry Take(LedgerEntry entry, InputFile file)
    {
        try
        {
            if (file.IsUnpacked)
            {
                var content = ContentHash.Of(file.Open, session.Cancellation);
                entry = entry with { Sha256 = content.Sha256, Bytes = content.Bytes };
            }

            using var message = DataFiles.Formats.Open(
                file,
                options with
                {
                    Arrival = entry.ReceivedDateTime,
                    FallbackUtility = entry.UtilityID,
                },
                session.Cancellation
            );
            entry = entry with { Envelope = message.Envelope };
            if (message is not { Header: { } header, Log.HasErrors: false })
            {
                message.ReadRows(DiscardedRows.Sink);
            }
            else if (TryLoad(Described(entry, header), message) is { } settled)
            {
                return settled;
            }

            var isOwn = message.Header is { } claimed && options.Allows(claimed.Utility);
            return Refuse((isOwn ? Described(entry, message.Header!) : entry) with { RowsRead = message.Rows }, file, message.Log);
        }
        catch (RefusalException refusal)
        {
            return Refuse(entry, file, refusal);
        }
    }

    public LedgerEntry Refuse(LedgerEntry entry, InputFile file, RefusalException refusal)
    {
        var log = new DiagnosticLog();
        log.Add(refusal.Code, refusal.Message, new Place(refusal.Line));
        return Refuse(entry, file, log);
    }

    private static LedgerEntry Described(LedgerEntry entry, MessageHeader header) =>
        entry with
        {
            UtilityID = header.Utility,
            TransactionType = header.Transaction,
            MessageCreationDateTime = header.Created,
        };

    /// <summary>Null if an error turned up in the rows. All of them are then rolled back.</summary>
    private LedgerEntry? TryLoad(LedgerEntry entry, Message message)
    {
        using var transaction = session.Begin(entry.UtilityID!);
        if (SettledMeanwhile(entry) is { } settled)
        {
            return settled;
        }

        var hasAnyName = message.Header!.HasAnyName;
        if (
            (
                (hasAnyName ? _ledger.WithSameBytes(entry) : _ledger.OriginalOf(entry))
                ?? UsedIdentifiers.Check(session, message.Header, message.Log)
            ) is
            { } original
        )
        {
            return Commit(
                transaction,
                entry with
                {
                    Outcome = Outcomes.Duplicate,
                    DuplicateOf = original,
                    RowsRead = 0,
                },
                new DiagnosticLog()
            );
        }

        entry = _ledger.Save(entry with { Outcome = Outcomes.Loaded });
        using var load = new FileLoad(session, new FileRank(entry.UtilityID!, entry.MessageCreationDateTime!.Value, entry.FileID));
        load.Write(message.ReadRows);
        if (message.Log.HasErrors)
        {
            return null;
        }

        var rows = load.Apply();
        if (entry.TransactionType == AseXml.TransactionType)
        {
            BlockFit.Check(session, entry.UtilityID!, entry.FileID, message.Log);
        }

        entry = _ledger.Save(
            entry with
            {
                RowsRead = rows.Read,
                RowsRepeated = rows.Read - rows.Distinct,
                RowsSuperseded = rows.Superseded,
                RowsHeld = rows.Held?.Rows ?? 0,
            }
        );
        LoadWarnings.Add(message.Log, rows, hasAnyName ? [] : _ledger.PartlyCorrectedBy(entry));
        return message.Log.HasErrors ? null : Commit(transaction, entry, message.Log);
    }

    private LedgerEntry Refuse(LedgerEntry entry, InputFile file, DiagnosticLog log)
    {
        entry = entry with { Outcome = Outcomes.Quarantined, UtilityID = entry.UtilityID ?? options.SenderOf(file.MessageName) };
        using var transaction = session.Begin(entry.UtilityID ?? "");
        return SettledMeanwhile(entry) ?? Commit(transaction, entry, log);
    }

    /// <summary>Another process may have got here first. Only now, under the lock, is the answer sure.</summary>
    private LedgerEntry? SettledMeanwhile(LedgerEntry entry) =>
        _ledger.Find(entry.UploadID, entry.Entry) is { } found && (entry.FileID == 0 || found.Outcome != Outcomes.Quarantined)
            ? found
            : null;

    private LedgerEntry Commit(StoreSession.WriteScope transaction, LedgerEntry entry, DiagnosticLog log)
    {
        entry = _ledger.Save(
            entry with
            {
                OutcomeDateTime = options.Clock.Now(),
                Diagnostics = JsonSerializer.Serialize(log.ToList(), Json.Line.IReadOnlyListDiagnostic),
            }
        );
        beforeCommit();
        transaction.Commit();
        return entry;
    }
}
