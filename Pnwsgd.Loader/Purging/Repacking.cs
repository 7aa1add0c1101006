using System.IO.Compression;
using Org.BouncyCastle.Bcpg.OpenPgp;
using Pnwsgd.Core.Reading;
using Pnwsgd.Loader.Archive;
using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Purging;

/// <summary>
/// Writes a zip anew without some of its files, so that the others stay rebuildable. Their packed bytes are not touched.
/// One that came encrypted is encrypted again, for the same key.
/// </summary>
internal sealed class Repacking(Originals originals, Unpacker unpacker, Spool spool)
{
    /// <summary>Gives the files that stay, with their new original. The old one is left for the caller to remove.</summary>
    public List<LedgerEntry> Without(List<LedgerEntry> going, List<LedgerEntry> staying, CancellationToken stop)
    {
        var sample = staying[0];
        if (originals.FaultOf(sample, stop) is { } fault)
        {
            throw new IOException($"{fault} Other files are in that zip, so restore it from a backup first.");
        }

        using var scratch = spool.Create();
        PgpPublicKey? recipient = null;
        try
        {
            scratch.Fill(target => recipient = unpacker.CopyPlain(sample, target));
        }
        catch (RefusalException refusal)
        {
            throw new IOException($"Other files are in the zip {sample.UploadName}, which cannot be opened. {refusal.Message}", refusal);
        }

        using (
            var zip = new ZipArchive(
                new FileStream(scratch.Path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite),
                ZipArchiveMode.Update
            )
        )
        {
            zip.Entries.Where(entry => going.Exists(file => Holds(entry, file, staying, stop))).ToList().ForEach(entry => entry.Delete());
        }

        using var repacked = spool.Create();
        repacked.Fill(target =>
        {
            using var edited = InputFile.OpenRead(scratch.Path);
            if (recipient is null)
            {
                edited.CopyTo(target);
            }
            else
            {
                PgpMessage.Encrypt(edited, "", recipient, target);
            }
        });
        var path = Originals.PathFor(Upload.Of(sample.Source, sample.UploadName, repacked, sample.ReceivedDateTime));
        repacked.MoveTo(originals.FullPath(path));
        return staying.ConvertAll(file => file with { ArchivePath = path, ArchiveSha256 = repacked.Sha256 });
    }

    /// <summary>Only where a file that stays has the same name does the content have to decide.</summary>
    private static bool Holds(ZipArchiveEntry entry, LedgerEntry file, List<LedgerEntry> staying, CancellationToken stop) =>
        LedgerEntry.Recordable(entry.FullName) == file.FileName
        && (!staying.Exists(other => other.FileName == file.FileName) || Originals.HashOf(entry.Open, stop) == file.Sha256);
}
