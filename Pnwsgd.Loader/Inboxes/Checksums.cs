using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Pnwsgd.Core.Reading;
using Pnwsgd.Loader.Disk;

namespace Pnwsgd.Loader.Inboxes;

/// <summary>
/// Holds a download against the checksums beside it, as sha256sum, BSD's tools, OpenSSL, certutil and PowerShell write them.
/// </summary>
internal static partial class Checksums
{
    private const int MostBytes = 1 << 20;

    /// <summary>A sentence for the first checksum that the copy does not match. Null if there is none such.</summary>
    public static string? Mismatch(IInbox inbox, Offer offer, SpoolFile copy) =>
        offer.Checksums.Select(side => Mismatch(side, TextOf(inbox, side.Entry), SentPath.Name(offer.Entry.Name), copy))
            .FirstOrDefault(mismatch => mismatch is not null);

    /// <summary>Changes when a checksum comes, goes or is written again. Null for a file that has none.</summary>
    public static string? StampOf(Offer offer) =>
        offer.Checksums.Select(side => FormattableString.Invariant($"{side.Entry.Name}/{side.Entry.Length}/{side.Entry.Modified.Ticks}"))
            .Order(StringComparer.Ordinal)
            .ToList() is [_, ..] parts
            ? Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('/', parts))))
            : null;

    private static string? Mismatch(SideFile side, string text, string name, SpoolFile copy)
    {
        var (hash, sideName) = (side.Hash!.Value, SentPath.Name(side.Entry.Name));
        var actual = hash == HashAlgorithmName.SHA256 ? Convert.FromHexString(copy.Sha256) : Digest(hash, copy);
        var stated = text.Split('\n')
            .SelectMany(line => DigestsIn(line, actual.Length).Select(digest => (Digest: digest, Line: line)))
            .ToList();
        var naming = new Regex(
            $@"(^|[\s*(/\\""']){Regex.Escape(name)}($|[\s)=""',:])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
        );
        var own = stated.FindAll(pair => naming.IsMatch(pair.Line)) is [_, ..] named ? named : stated;

        // x.md5 may be meant for x.xml and not for x.csv, and then it says so.
        var isAnothers = side.Subject != name
            && !naming.IsMatch(text)
            && text.Contains($"{side.Subject}.", StringComparison.OrdinalIgnoreCase);
        return isAnothers || own.Exists(pair => pair.Digest.AsSpan().SequenceEqual(actual)) ? null
            : own is [var first, ..]
                ? $"The file's {hash.Name} is {Convert.ToHexStringLower(actual)}, "
                    + $"but {sideName} gives {Convert.ToHexStringLower(first.Digest)}."
            : $"{sideName} holds no {hash.Name} checksum.";
    }

    private static IEnumerable<byte[]> DigestsIn(string line, int bytes)
    {
        var words = Word().Matches(line).Select(word => word.Value).Append(string.Concat(line.Where(c => !char.IsWhiteSpace(c))));
        var hex = words.Where(word => word.Length == 2 * bytes && word.All(char.IsAsciiHexDigit)).Select(Convert.FromHexString);
        var decoded = new byte[bytes];
        var isBase64 = Convert.TryFromBase64String(line.Trim().Split(' ')[0], decoded, out var count) && count == bytes;
        return isBase64 ? hex.Append(decoded) : hex;
    }

    private static byte[] Digest(HashAlgorithmName hash, SpoolFile copy)
    {
        using var file = InputFile.OpenRead(copy.Path);
        using var buffered = new BufferedStream(file, 1 << 18);
        return CryptographicOperations.HashData(hash, buffered);
    }

    private static string TextOf(IInbox inbox, InboxEntry side)
    {
        using var start = new MemoryStream();
        inbox.Download(side, new ObservedWrites(Stream.Null, bytes => start.Write(start.Length < MostBytes ? bytes : [])));
        start.Position = 0;
        using var reader = new StreamReader(start, detectEncodingFromByteOrderMarks: true);
        return reader.ReadToEnd();
    }

    [GeneratedRegex("[0-9A-Za-z]+")]
    private static partial Regex Word();
}
