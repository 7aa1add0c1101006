using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Packing;

namespace Pnwsgd.Core.Hsm.Comtrade.Archives;

/// <summary>Unpacks a compressed recording in memory.</summary>
internal static class ComtradeArchive
{
    /// <summary>The format is the declared one: Zip, BZip2, 7Zip or Rar. The bytes have the last word.</summary>
    /// <exception cref="RefusalException">The archive is damaged, is past a limit, or does not hold one recording.</exception>
    public static ComtradeFiles Unpack(byte[] archive, string format, Limits limits, DiagnosticLog log, Place place) =>
        Unpack(archive, format, limits, new ComtradeLog(log, place));

    public static ComtradeFiles Unpack(byte[] archive, string format, Limits limits, ComtradeLog remarks)
    {
        try
        {
            var actual = FormatOf(archive)
                ?? throw MeteredStream.Damaged($"it is declared as {Wording.Quote(format)}, but is no Zip, BZip2, 7Zip or Rar archive.");
            if (actual != format)
            {
                remarks.Repair(
                    "archive",
                    $"The archive is declared as {Wording.Quote(format)}, but is {actual} and is read as that. Declare it as \"{actual}\"."
                );
            }

            var budget = new UnpackingBudget(limits);
            var entries = actual switch
            {
                "Zip" => ZipEntries.Read(archive, limits, budget),
                "BZip2" => BZip2Entries.Read(archive, budget),
                "7Zip" => SevenZipEntries.Read(archive, budget),
                _ => RarEntries.Read(archive, budget),
            };
            return ArchiveContents.Sort(
                entries is [var only] && TarEntries.IsTar(only.Bytes) ? TarEntries.Read(only.Bytes, budget) : entries,
                remarks
            );
        }
        catch (Exception e)
        {
            // Decompressors meet damage with whatever exception their arithmetic runs into.
            var refusal = e as RefusalException ?? UnpackingBudget.Damaged();
            throw new RefusalException(refusal.Code, refusal.Message, remarks.Line);
        }
    }

    private static string? FormatOf(ReadOnlySpan<byte> archive) =>
        archive switch
        {
            _ when FileSignature.IsZip(archive) => "Zip",
            [0x42, 0x5A, 0x68, ..] => "BZip2",
            [0x37, 0x7A, 0xBC, 0xAF, 0x27, 0x1C, ..] => "7Zip",
            [0x52, 0x61, 0x72, 0x21, 0x1A, 0x07, ..] => "Rar",
            _ => null,
        };
}
