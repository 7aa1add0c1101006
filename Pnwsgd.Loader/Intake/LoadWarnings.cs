using Pnwsgd.Core.Formats;
using Pnwsgd.Loader.Archive;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;
using Pnwsgd.Loader.Storage.Rows;

namespace Pnwsgd.Loader.Intake;

/// <summary>The warnings that only the database can give.</summary>
internal sealed class LoadWarnings : ILoadCheck
{
    public void Check(StoreSession session, LedgerEntry file, Message message, LoadedRows rows)
    {
        var (log, ledger) = (message.Log, new FileLedger(session));

        // A reader that has weighed its repeats has said more than the store can.
        if (rows.Differing > 0 && !log.Has(DiagnosticCode.RepeatedKey))
        {
            log.Add(
                DiagnosticCode.RepeatedKey,
                $"This row has the key of an earlier row and other values, and replaced it ({Wording.Count(rows.Differing, "such key")} in the file). Send one row for each key.",
                new Place(rows.DifferingLine)
            );
        }

        if (rows.Held is { } held)
        {
            var (_, noun, definitions) = held.Table.DefinedBy!;
            var examples =
                string.Join(", ", held.Examples.Select(name => Wording.Quote(name))) + (held.Subjects > held.Examples.Count ? ", …" : "");
            log.Add(
                DiagnosticCode.HeldRows,
                $"{Wording.Count(held.Rows, "row")} held for {Wording.Count(held.Subjects, $"undefined {noun}")}: {examples}. "
                    + $"Send a {definitions}; the rows then appear without a resend."
            );
        }

        foreach (var id in rows.Displaced.Count == 0 ? [] : ledger.Overtaking(file).Where(rows.Displaced.Contains).Select(Wording.Id))
        {
            var text =
                $"Rows of file {id} were replaced, although it came later with the same creation time. It had loaded while this one waited. "
                + $"If it was the correction, the operator can run pnwsgd withdraw {id} and load it again.";
            log.Add(new Remark(DiagnosticCode.PartialCorrection, text, Topic: $"overtaken by {id}"), default);
        }

        // Mended rows should fill holes. One that meets a row of its own creation time may be undoing a correction.
        foreach (var id in BadRowFiles.IsSentAgain(file) ? ledger.CreatedWith(file).Where(rows.Displaced.Contains).Select(Wording.Id) : [])
        {
            var text =
                $"These mended rows replaced rows of file {id}, which has the same creation time. "
                + $"If those were the right ones, the operator can run: pnwsgd withdraw {Wording.Id(file.FileID)}";
            log.Add(new Remark(DiagnosticCode.PartialCorrection, text, Topic: $"mended over {id}"), default);
        }

        foreach (var earlier in message.Header!.HasAnyName ? [] : ledger.PartlyCorrectedBy(file))
        {
            var (id, left) = (Wording.Id(earlier.FileID), earlier.RowsInPlace());
            var text =
                $"{Wording.Count(left, "row")} of file {id}, which a later upload under the same name lacks, {(left == 1 ? "is" : "are")} still current. "
                + $"If the later one replaces it whole, the operator can run: pnwsgd withdraw {id}";
            log.Add(new Remark(DiagnosticCode.PartialCorrection, text, Topic: id), default);
        }
    }
}
