using Org.BouncyCastle.Bcpg.OpenPgp;
using Pnwsgd.Core.Formats;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Packing;
using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Archive;

/// <summary>
/// Gets the files out of an upload. A PGP message is first decrypted into the spool, so no reader sees a byte of it before its
/// integrity check and its signature have passed.
/// </summary>
internal sealed class Unpacker(FormatSet formats, Originals originals, Spool spool, PgpKeys keys, SourceList sources)
{
    /// <summary>An upload that has yet to be judged, by its source's keys.</summary>
    public Package Open(SourceSettings source, string path, Func<Stream> open, Limits limits, CancellationToken stop)
    {
        var (name, pgp) = (SentPath.Name(path), source.Pgp);
        return pgp is not { PrivateKeyFile: null, SignerKeyFile: null } && IsPgp(open)
                ? Decrypted(name, open, new PgpMessage(keys.Private(pgp), PgpKeys.Signers(pgp), isProven: false), limits, stop)
            : pgp.SignerKeyFile is null ? formats.Unpack(name, open, limits)
            : Package.Refused(name, PgpMessage.Unsigned());
    }

    /// <summary>The original of a file that has been accepted.</summary>
    public Package Reopen(LedgerEntry file, Limits limits, CancellationToken stop)
    {
        Stream Original() => originals.Open(file.ArchivePath);

        var name = SentPath.Name(file.UploadName);
        return IsPgp(Original) ? Decrypted(name, Original, Proven(file), limits, stop) : formats.Unpack(name, Original, limits);
    }

    /// <summary>Writes an accepted original without its PGP, and gives the key that it was encrypted for, if any.</summary>
    public PgpPublicKey? CopyPlain(LedgerEntry file, Stream target)
    {
        using var original = originals.Open(file.ArchivePath);
        if (!IsPgp(() => originals.Open(file.ArchivePath)))
        {
            original.CopyTo(target);
            return null;
        }

        var message = Proven(file);
        Read(message, () => originals.Open(file.ArchivePath), (bytes, _) => target.Write(bytes));
        return message.Recipient;
    }

    private static byte[] StartOf(Func<Stream> open)
    {
        using var stream = open();
        var start = new byte[64];
        return start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
    }

    private static bool IsPgp(Func<Stream> open) => FileSignature.IsPgp(StartOf(open));

    private static void Read(PgpMessage message, Func<Stream> open, MeteredStream.Observer write)
    {
        var (start, consumed) = (StartOf(open), 0L);
        var isArmoured = FileSignature.IsArmouredPgp(start);
        using var stream = new BufferedStream(new MeteredStream(open(), (_, total) => consumed = total), 1 << 16);
        stream.ReadExactly(start.AsSpan(0, isArmoured ? Array.IndexOf(start, (byte)'-') : 0));
        message.Read(stream, isArmoured, bytes => write(bytes, consumed));
    }

    /// <summary>A sender's tool may put .pgp in place of the file's own ending, and keep the whole name inside.</summary>
    private static string ContentName(string name, string? inner) =>
        PackedName.WithoutPgp(name) is var plain
        && Path.GetExtension(plain).ToUpperInvariant() is not (".CSV" or ".XML" or ".GZ" or ".ZIP" or ".XLSX" or ".XLS")
        && PackedName.WithoutFolders(inner ?? "") is var own
        && Path.HasExtension(own)
            ? own
            : plain;

    /// <summary>Its source may since have been renamed or have handed its key on, so every source's keys are tried.</summary>
    private PgpMessage Proven(LedgerEntry file)
    {
        List<PgpKeyPair> KeysOf(SourceSettings source)
        {
            try
            {
                return keys.Private(source.Pgp);
            }
            catch (FaultException) when (source != sources.Find(file.Source))
            {
                return [];
            }
        }

        return new([.. sources.SelectMany(KeysOf)], null, isProven: true);
    }

    private Package Decrypted(string name, Func<Stream> open, PgpMessage message, Limits limits, CancellationToken stop)
    {
        var (plain, length) = (spool.Create(), 0L);
        try
        {
            plain.IsPassing = true;
            plain.Fill(target => Read(message, open, (bytes, consumed) =>
            {
                stop.ThrowIfCancellationRequested();
                limits.CheckSize(length += bytes.Length, consumed);
                target.Write(bytes);
            }));
            var path = plain.Path;
            var content = formats.Unpack(ContentName(name, message.InnerName), () => InputFile.OpenRead(path), limits);
            var files = content.Files.Select(file => file.Entry > 0 ? file : file with { Name = name, IsUnpacked = true });
            (var package, plain) = (new Package([.. files], content, plain), null);
            return package;
        }
        catch (RefusalException refusal)
        {
            return Package.Refused(name, refusal);
        }
        finally
        {
            plain?.Dispose();
        }
    }
}
