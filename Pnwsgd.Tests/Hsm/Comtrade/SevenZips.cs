using System.Buffers.Binary;
using System.IO.Hashing;

namespace Pnwsgd.Tests.Hsm.Comtrade;

/// <summary>The files of <see cref="Recordings"/> as r.cfg and r.dat, packed by 7-Zip with each method. Only LZMA2 has a packed header.</summary>
internal static class SevenZips
{
    private static readonly Dictionary<string, string> ByMethod = new()
    {
        ["LZMA2"] =
            "N3q8ryccAAQOmtVkuwAAAAAAAAAgAAAAAAAAAFuK5jjgAKAAbF0AKYsEguYMs+LQ/BcowzF5bM/2wxZs9OYQPeKpj3tewhC+MKjSo3zuyIjHDOJvzHrqsyTpykL1E+BL"
            + "8tpJxEHj05pHz0NniS9jC6G2vyEN6ZNBIc3OjxePu7KJao/tos64ve7W5rLnikd+1Gj5AAAAgTMHrg/UkfZdQhX2s0V9aU2PGBErZrC3vb4b/CC+X0jbiHhRcKhWHR9L"
            + "AfWBHBr4L/RFoiFbBUos+/Fozngfo8s33JgAFwZ0AQlHAAcLAQABIwMBAQVdABAAAAxKCgG9B0muAAA=",
        ["LZMA"] =
            "N3q8ryccAASpq3AybQAAAAAAAABaAAAAAAAAAF4kvlEAKYsEguYMs+LQ/BcowzF5bM/2wxZs9OYQPeKpj3tewhC+MKjSo3zuyIjHDOJvzHrqsyTpykL1E+BL8tpJxEHj"
            + "05pHz0NniS9jC6G2vyEN6ZNBIc3OjxePu7KJao/tos64ve7W5rLnikd+1Gj5AQQGAAEJbQAHCwEAASMDAQEFXQAQAAAMgKEACA0CCYCLCgGCZt9EYt7a1gAABQIZDAAA"
            + "AAAAAAAAAAAAABEZAHIALgBjAGYAZwAAAHIALgBkAGEAdAAAAAAA",
        ["PPMd"] =
            "N3q8ryccAASu7q4WWgAAAAAAAABaAAAAAAAAAORPAUAAUtiUBLQkOXhzOXEY+0x6gJT2hgLu7aJIqbwNh8HIliY0A6uZBndL5gBNajG8AGYv1k8r5P0yfrPPQV/u+mie"
            + "616Ivi68BJfdRZShiABmOfnvqScxFAYaZ8UBBAYAAQlaAAcLAQABIwMEAQUGAAABAAyAoQAIDQIJgIsKAYJm30Ri3trWAAAFAhkMAAAAAAAAAAAAAAAAERkAcgAuAGMA"
            + "ZgBnAAAAcgAuAGQAYQB0AAAAAAA=",
        ["BZip2"] =
            "N3q8ryccAASwv49oiAAAAAAAAABKAAAAAAAAAGhfvztCWmg5MUFZJlNZQsygmgAATN+AEBAAB/uwLCAMACAgUAAgAIoJUeiE0Iep+lGaCVPRqjQAAFdlDXjKbExd75eS"
            + "cZsQ7cwcKz16vzeSKSRYWDIE3E0SDoTpwSbj5KkFoyokkpISiZKYjNRH4o967HowIg43C4re02f6KQn1rXgu5IpwoSCFmUE0AQQGAAEJgIgABwsBAAEDBAICDIChAAgN"
            + "AgmAiwoBgmbfRGLe2tYAAAUCGQEAERkAcgAuAGMAZgBnAAAAcgAuAGQAYQB0AAAAAAA=",
        ["Deflate"] =
            "N3q8ryccAAQe8TA6ZAAAAAAAAABKAAAAAAAAABP9fFN1jTEOgEAIBHvesuouRs3ZXbS5+vyApZ3x/4WotbAhIUOGihVKKZlDGVpNKDsyImwHCETT+zRO+Kaiaxxt13EC"
            + "oA00mUjCjerondNHiDOftHzrB+lBuS6lhCR+BQul4/U1HrvdAQQGAAEJZAAHCwEAAQMEAQgMgKEACA0CCYCLCgGCZt9EYt7a1gAABQIZAgAAERkAcgAuAGMAZgBnAAAA"
            + "cgAuAGQAYQB0AAAAAAA=",
        ["BCJ"] =
            "N3q8ryccAAQrQP5qggAAAAAAAABqAAAAAAAAAILDuJjgAIoAYF0AKYsEguYMs+LQ/BcowzF5bM/2wxZs9OYQPeKpj3tewhC+MKjSo3zuyIjHDOJvzHrqsyTpykL1E+BL"
            + "8tpJxEHj05pHz0NniS9jC6G2vyEN6ZNBIc3OjxePu7Jtg4g4XWLvAAEAFTEsMCwxMCwwCjIsMTAwMCwtMjAsMQoAAQQGAAIJaBoABwsCAAIhIQEABAMDAQMBAAIhIQEA"
            + "BAMDAQMBAAyAi4CLFhYACAoBgmbfRGLe2tYAAAUCGQ8AAAAAAAAAAAAAAAAAAAARGQByAC4AYwBmAGcAAAByAC4AZABhAHQAAAAAAA==",
        ["AES"] =
            "N3q8ryccAAR9d6UugAAAAAAAAABqAAAAAAAAAOCjf/+1ngAEbl4HlTBE30KBq3VX+HZlufko5WCGcwA8xP6p4TdPIYYbvTh1PyyOcF0TFFevgUJuz5ga0smDUJEXympP"
            + "KGfUItTx7RglGZw3e1uvpE75YpPEzXXgszt3vrRdL9zTbz1VFZTJ1IEC3DO9uALJMbl1UbNmVf38sJhg/gjsTAEEBgABCYCAAAcLAQACJAbxBwESUw95hnDkrjQe96nr"
            + "mPbhlqu4ISEBAAEADHSAoQAIDQIJgIsKAYJm30Ri3trWAAAFAhkGAAAAAAAAERkAcgAuAGMAZgBnAAAAcgAuAGQAYQB0AAAAAAA=",
    };

    public static byte[] Of(string method) => Convert.FromBase64String(ByMethod[method]);

    /// <summary>Changes the header and makes its checksums right again, so that the change is read.</summary>
    public static byte[] WithHeader(this byte[] archive, Func<byte[], byte[]> change)
    {
        var at = 32 + BinaryPrimitives.ReadInt32LittleEndian(archive.AsSpan(12));
        var header = change(archive[at..]);
        byte[] start = [.. archive[12..20], .. BitConverter.GetBytes((long)header.Length), .. Crc32.Hash(header)];
        return [.. archive[..8], .. Crc32.Hash(start), .. start, .. archive[32..at], .. header];
    }

    public static byte[] WithHeader(this byte[] archive, string oldHex, string newHex) =>
        archive.WithHeader(header => Convert.FromHexString(Convert.ToHexString(header).Swap(oldHex, newHex)));
}
