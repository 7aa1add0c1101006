using System.Collections.Concurrent;
using Org.BouncyCastle.Bcpg.OpenPgp;
using Pnwsgd.Loader.Faults;

namespace Pnwsgd.Loader.Archive;

/// <summary>Reads the key files that GnuPG exports, binary or armoured. A file is read again when it has changed.</summary>
internal sealed class PgpKeys
{
    private readonly ConcurrentDictionary<(string Path, DateTime Written, string? Passphrase), List<PgpKeyPair>> _unlocked = [];

    /// <exception cref="FaultException">The file or the passphrase is wrong.</exception>
    public List<PgpKeyPair> Private(PgpSettings settings) =>
        settings.PrivateKeyFile is not { } path
            ? []
            : _unlocked.GetOrAdd(
                (path, File.GetLastWriteTimeUtc(path), settings.Passphrase),
                _ => Read<PgpSecretKeyRing, PgpKeyPair>(path, "private key", ring => Unlocked(ring, settings.Passphrase))
            );

    /// <summary>Each key with the primary key that it belongs to. Null if no signature is asked for.</summary>
    /// <exception cref="FaultException">The file is wrong.</exception>
    public static List<(PgpPublicKey Key, PgpPublicKey Primary)>? Signers(PgpSettings settings) =>
        settings.SignerKeyFile is not { } path
            ? null
            : Read<PgpPublicKeyRing, (PgpPublicKey, PgpPublicKey)>(
                path, "public key", ring => ring.GetPublicKeys().Select(key => (key, ring.GetPublicKey()))
            );

    public static string IdOf(long keyId) => keyId.ToString("X16", CultureInfo.InvariantCulture);

    private static IEnumerable<PgpKeyPair> Unlocked(PgpSecretKeyRing ring, string? passphrase) =>
        ring.GetSecretKeys()
            .Where(key => key is { IsPrivateKeyEmpty: false, PublicKey.IsEncryptionKey: true })
            .Select(key => new PgpKeyPair(key.PublicKey, key.ExtractPrivateKeyUtf8((passphrase ?? "").ToCharArray())));

    /// <remarks>A file that is several exports one after another has a block of armour for each.</remarks>
    private static List<TKey> Read<TRing, TKey>(string path, string kind, Func<TRing, IEnumerable<TKey>> keysOf)
        where TRing : PgpObject
    {
        try
        {
            using var file = File.OpenRead(path);
            using var packets = PgpUtilities.GetDecoderStream(file);
            var keys = new List<TKey>();
            for (var start = -1L; file.Position > start && (start = file.Position) < file.Length;)
            {
                keys.AddRange(new PgpObjectFactory(packets).FilterPgpObjects<TRing>().SelectMany(keysOf));
            }

            return keys.Count > 0 ? keys : throw new IOException($"It holds no {kind} of a kind that can be used for this.");
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            var cause = e.Message.StartsWith("Checksum mismatch", StringComparison.OrdinalIgnoreCase)
                ? "Pgp:Passphrase is wrong or missing."
                : e.Message;
            throw new FaultException(FaultKind.Operator, $"The PGP {kind} {path} cannot be used: {cause}", e);
        }
    }
}
