using Pnwsgd.Loader.Storage.Ledger;
using Pnwsgd.Loader.Storage.Rows;

namespace Pnwsgd.Loader.Intake;

/// <summary>The warnings that only the database can give.</summary>
internal static class LoadWarnings
{
    public static void Add(DiagnosticLog log, LoadedRows rows, IEnumerable<LedgerEntry> partlyCorrected)
    {
        if (rows.Differing > 0)
        {
            log.Add(
                DiagnosticCode.RepeatedKey,
                $"This row has the key of an earlier row and other values, and replaced it ({Wording.Count(rows.Differing, "such key")} in the file). Send one row for each key.",
                new Place(rows.DifferingLine)
            );
        }

        if (rows.Held is { } held)
        {
            var (_, noun, message) = held.Table.DefinedBy!;
            var examples =
                string.Join(", ", held.Examples.Select(name => Wording.Quote(name))) + (held.Subjects > held.Examples.Count ? ", …" : "");
            log.Add(
                DiagnosticCode.HeldRows,
                $"{Wording.Count(held.Rows, "row")} held for {Wording.Count(held.Subjects, $"undefined {noun}")}: {examples}. "
                    + $"Send a {message}; the rows then appear without a resend."
            );
        }

        foreach (var earlier in partlyCorrected)
        {
            var (id, left) = (Wording.Id(earlier.FileID), earlier.RowsRead - earlier.RowsRepeated - earlier.RowsSuperseded);
            var text =
                $"{Wording.Count(left, "row")} of file {id}, which a later upload under the same name lacks, {(left == 1 ? "is" : "are")} still current. "
                + $"If the later one replaces it whole, the operator can run: pnwsgd withdraw {id}";
            log.Add(new Remark(DiagnosticCode.PartialCorrection, text, Topic: id), default);
        }
    }
}
