using Org.BouncyCastle.Bcpg;
using Org.BouncyCastle.Bcpg.OpenPgp;
using Pnwsgd.Core.Reading.Packing;

namespace Pnwsgd.Loader.Archive;

/// <summary>Streams the content out of one OpenPGP message. What it has written counts only if it returns.</summary>
/// <param name="keys">Any of them may open the message.</param>
/// <param name="signers">One of them must have signed it. Null asks for no signature.</param>
/// <param name="isProven">Its bytes were accepted before, so whatever vouched for them then need not be there now.</param>
internal sealed class PgpMessage(List<PgpKeyPair> keys, List<(PgpPublicKey Key, PgpPublicKey Primary)>? signers, bool isProven)
{
    private const int MostLayers = 8;

    private readonly List<PgpOnePassSignature> _announced = [];
    private readonly List<PgpSignature> _signatures = [];

    // PGP 2 put a signature before the content, where later versions only announce it.
    private readonly List<PgpSignature> _leading = [];
    private int _layers;

    /// <summary>The name that the sender's file had, if the message gives one.</summary>
    public string? InnerName { get; private set; }

    /// <summary>Null if the message was only signed.</summary>
    public PgpPublicKey? Recipient { get; private set; }

    public static RefusalException Unsigned() =>
        new(
            DiagnosticCode.BadSignature,
            "The file is not signed, and this inbox takes only files that are signed with PGP. Sign it and upload it again."
        );

    /// <summary>Writes content as a message for one key.</summary>
    public static void Encrypt(Stream content, string name, PgpPublicKey recipient, Stream target)
    {
        var encryption = new PgpEncryptedDataGenerator(SymmetricKeyAlgorithmTag.Aes256, withIntegrityPacket: true, new());
        encryption.AddMethod(recipient);
        using var encrypted = encryption.Open(target, new byte[1 << 16]);
        using var literal = new PgpLiteralDataGenerator()
            .Open(encrypted, PgpLiteralData.Binary, name, DateTime.UnixEpoch, new byte[1 << 16]);
        content.CopyTo(literal);
    }

    /// <param name="message">From its start.</param>
    /// <param name="isArmoured">Whether it is text.</param>
    /// <param name="write">Takes the content. What it throws passes through.</param>
    /// <exception cref="RefusalException">It cannot be decrypted, is damaged, or lacks the signature.</exception>
    public void Read(Stream message, bool isArmoured, Action<ReadOnlySpan<byte>> write)
    {
        var isWriting = false;
        try
        {
            using var armour = isArmoured ? new ArmoredInputStream(message) : null;
            if (armour?.IsClearText() == true)
            {
                throw NotDecrypted("is signed as clear text, which does not keep its bytes as they were. Use gpg --sign");
            }

            Unwrap(armour ?? message, bytes =>
            {
                isWriting = true;
                write(bytes);
                isWriting = false;
            });
            if (InnerName is null || (armour is not null && HasMore(message)))
            {
                throw NotOneMessage();
            }

            CheckSignature();
        }
        catch (Exception e) when (!isWriting && e is not (RefusalException or OperationCanceledException or OutOfMemoryException))
        {
            // The library has many exceptions for a damaged packet, and their texts may tell of the key or the content.
            throw Damaged();
        }
    }

    private static RefusalException NotDecrypted(string cause) => new(DiagnosticCode.NotDecrypted, $"The PGP file {cause}.");

    private static RefusalException Damaged() =>
        NotDecrypted("is damaged or cut off, and fails its integrity check. Upload it again, in binary mode");

    private static RefusalException NotOneMessage() =>
        NotDecrypted("does not hold exactly one file. Encrypt each file, or one zip of them, by itself");

    private static bool HasMore(Stream armoured)
    {
        using var rest = new StreamReader(armoured, leaveOpen: true);
        var text = new char[FileSignature.Length];
        return text.AsSpan(0, rest.ReadBlock(text)).Contains("BEGIN PGP", StringComparison.Ordinal);
    }

    private void Unwrap(Stream packets, Action<ReadOnlySpan<byte>> write)
    {
        var factory = ++_layers <= MostLayers ? new PgpObjectFactory(packets) : throw NotOneMessage();
        while (factory.NextPgpObject() is { } packet)
        {
            switch (packet)
            {
                case PgpEncryptedDataList encrypted when InnerName is null:
                    Decrypt(encrypted, write);
                    break;
                case PgpCompressedData compressed when InnerName is null:
                    Unwrap(compressed.GetDataStream(), write);
                    compressed.GetInputStream().CopyTo(Stream.Null);
                    break;
                case PgpOnePassSignatureList list when InnerName is null:
                    _announced.AddRange(
                        Enumerable.Range(0, list.Count).Select(i => list[i]).Where(signature => SignerOf(signature.KeyId) is not null)
                    );
                    break;
                case PgpSignatureList list:
                    _signatures.AddRange(Enumerable.Range(0, list.Count).Select(i => list[i]));
                    break;
                case PgpLiteralData literal when InnerName is null:
                    Copy(literal, write);
                    break;
                case PgpMarker or PgpPadding:
                    break;
                default:
                    throw _layers > 1 && InnerName is null ? Damaged() : NotOneMessage();
            }
        }
    }

    private void Decrypt(PgpEncryptedDataList list, Action<ReadOnlySpan<byte>> write)
    {
        var addressed = list.GetEncryptedDataObjects().OfType<PgpPublicKeyEncryptedData>().ToList();
        var (data, key) = addressed.SelectMany(data => keys.Where(key => Opens(key, data)).Select(key => (data, key))).FirstOrDefault();
        if (data is null)
        {
            var ids = Wording.List(addressed.ConvertAll(other => PgpKeys.IdOf(other.KeyId)), "and");
            throw NotDecrypted(
                addressed.Count == 0 ? "is encrypted with a passphrase. Encrypt it for the operator's public key"
                : keys.Count == 0
                    ? $"is encrypted for the key {ids}, and the source has no Pgp:PrivateKeyFile. The operator can set it and retry"
                : $"is encrypted for the key {ids}, which is not in the source's Pgp:PrivateKeyFile. "
                    + "Encrypt it for the operator's public key"
            );
        }

        // Without an integrity packet, only a signature can show that the content is whole.
        var unprotected = NotDecrypted(
            "has no integrity check that can be read here: it is in GnuPG's OCB mode, or has none. "
                + "Encrypt it with gpg --rfc4880 --force-mdc"
        );
        Recipient = data.IsIntegrityProtected() || signers is not null || isProven ? key.PublicKey : throw unprotected;
        try
        {
            Unwrap(data.GetDataStream(key.PrivateKey), write);
        }
        catch (Exception e) when (!data.IsIntegrityProtected() && InnerName is null && e is not OperationCanceledException)
        {
            throw unprotected;
        }

        if (data.IsIntegrityProtected() && !data.Verify())
        {
            throw Damaged();
        }
    }

    /// <summary>A message may hide whom it is for, and then each key has to be tried.</summary>
    private static bool Opens(PgpKeyPair key, PgpPublicKeyEncryptedData data)
    {
        try
        {
            return data.KeyId == key.KeyId
                || (data.KeyId == 0 && data.GetSymmetricAlgorithm(key.PrivateKey) != SymmetricKeyAlgorithmTag.Null);
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            return false;
        }
    }

    private void Copy(PgpLiteralData literal, Action<ReadOnlySpan<byte>> write)
    {
        InnerName = literal.FileName;
        _announced.ForEach(signature => signature.InitVerify(SignerOf(signature.KeyId)!.Value.Key));
        _leading.AddRange(_signatures.Where(signature => SignerOf(signature.KeyId) is not null));
        _leading.ForEach(signature => signature.InitVerify(SignerOf(signature.KeyId)!.Value.Key));
        var (content, buffer) = (literal.GetInputStream(), new byte[1 << 16]);
        while (content.Read(buffer) is var count and > 0)
        {
            _announced.ForEach(signature => signature.Update(buffer, 0, count));
            _leading.ForEach(signature => signature.Update(buffer, 0, count));
            write(buffer.AsSpan(0, count));
        }
    }

    private (PgpPublicKey Key, PgpPublicKey Primary)? SignerOf(long keyId) =>
        signers?.Find(signer => signer.Key.KeyId == keyId) is { Key: not null } found ? found : null;

    private void CheckSignature()
    {
        if (signers is null)
        {
            return;
        }

        var faults = _signatures.ConvertAll(FaultOf);
        if (!faults.Contains(null))
        {
            throw faults is [var first, ..] ? new(DiagnosticCode.BadSignature, $"The file's PGP signature {first}.") : Unsigned();
        }
    }

    private string? FaultOf(PgpSignature signature)
    {
        bool HadExpired(PgpPublicKey key) =>
            key.GetValidSeconds() is > 0 and var life && signature.CreationTime > key.CreationTime.AddSeconds(life);

        var id = PgpKeys.IdOf(signature.KeyId);
        var isGood = _leading.Contains(signature)
            ? signature.Verify()
            : _announced.Find(one => one.KeyId == signature.KeyId)?.Verify(signature);
        return SignerOf(signature.KeyId) is not var (key, primary) ? $"is by the key {id}, which is not in the source's Pgp:SignerKeyFile"
            : isGood != true || signature.SignatureType is not (PgpSignature.BinaryDocument or PgpSignature.CanonicalTextDocument)
                ? "does not fit its content. Sign it again and upload it again"
            : signature.HashAlgorithm == HashAlgorithmTag.MD5 ? "uses MD5, which proves nothing. Sign it with SHA-256"
            : key.HasRevocation() || primary.HasRevocation() ? $"is by the key {id}, which has been revoked"
            : HadExpired(key) || HadExpired(primary)
                ? $"is by the key {id}, which had expired. If it was extended, the operator needs it anew"
            : null;
    }
}
