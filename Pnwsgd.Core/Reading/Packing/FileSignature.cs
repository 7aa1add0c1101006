namespace Pnwsgd.Core.Reading.Packing;

/// <summary>Tells binary files by their first bytes.</summary>
internal static class FileSignature
{
    public const int Length = 4096;

    public static bool IsGzip(ReadOnlySpan<byte> start) => start is [0x1F, 0x8B, ..];

    public static bool IsZip(ReadOnlySpan<byte> start) => start is [0x50, 0x4B, 3, 4, ..] or [0x50, 0x4B, 5, 6, ..];

    /// <summary>The container of .xls, of other old Office documents, and of any that has a password.</summary>
    public static bool IsOffice(ReadOnlySpan<byte> start) => start is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static bool IsPgp(ReadOnlySpan<byte> start) => IsArmouredPgp(start) || IsBinaryPgp(start);

    public static bool IsArmouredPgp(ReadOnlySpan<byte> start) => start.TrimStart("\uFEFF \t\r\n"u8).StartsWith("-----BEGIN PGP "u8);

    /// <summary>What a file that cannot be text is, and what to do about it. Null for anything else.</summary>
    public static string? Describe(ReadOnlySpan<byte> start) =>
        start switch
        {
            _ when IsGzip(start) => "is an archive inside an archive. Pack the files once",
            _ when IsPgp(start) =>
                "is encrypted or signed with PGP. Send it plain, or have the operator set the source's Pgp:PrivateKeyFile. "
                    + "PGP goes around a zip or gzip file, and not inside it",
            [0x25, 0x50, 0x44, 0x46, 0x2D, ..] => "is a PDF document. Send XML or CSV",
            [0x37, 0x7A, 0xBC, 0xAF, ..]
            or [0x52, 0x61, 0x72, 0x21, 0x1A, ..]
            or [0x42, 0x5A, 0x68, _, 0x31, 0x41, ..]
            or [0xFD, 0x37, 0x7A, 0x58, ..] => "is a 7z, RAR, bzip2 or xz archive. Use zip or gzip",
            _ when start.Length > 262 && start[257..].StartsWith("ustar"u8) && start[99] == 0 =>
                "is a tar archive. Use zip, or gzip each file",
            _ => null,
        };

    /// <summary>
    /// The packets that a message can start with (RFC 9580, section 4.2), each known by its tag and a first byte that is no text.
    /// </summary>
    private static bool IsBinaryPgp(ReadOnlySpan<byte> start)
    {
        if (start is not [>= 0x80 and var head, var length, ..])
        {
            return false;
        }

        var (tag, lengthBytes) = head >= 0xC0
            ? (head & 0x3F, length switch { >= 192 and < 224 => 2, 255 => 5, _ => 1 })
            : ((head >> 2) & 0xF, (head & 3) == 3 ? 0 : 1 << (head & 3));
        return start[Math.Min(start.Length, 1 + lengthBytes)..] switch
        {
            [3 or 6, ..] when tag is 1 or 4 => true,
            [4 or 5 or 6, ..] when tag == 3 => true,
            [1 or 2 or 3, ..] when tag == 8 => true,
            var body => tag == 10 && body.StartsWith("PGP"u8),
        };
    }
}
