using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Pnwsgd.Core.Reading.Xml;

/// <summary>A hash of content that indentation, prefixes, encoding and the order of attributes do not change.</summary>
internal static class XmlDigest
{
    /// <param name="part">The content.</param>
    /// <param name="base64">The name of the element whose line breaks mean nothing.</param>
    public static string Of(XmlPart part, string base64) => Of(TextsOf(part, base64));

    public static string Of(IEnumerable<string> texts)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var text in texts)
        {
            // XML cannot hold the zero that ends each text.
            hash.AppendData(MemoryMarshal.AsBytes(text.AsSpan().Trim()));
            hash.AppendData([0, 0]);
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    private static IEnumerable<string> TextsOf(XmlPart part, string base64) =>
        [
            part.Name,
            part.Name == base64 ? string.Concat(part.Text.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries)) : part.Text,
            .. part
                .Children.OrderBy(child => child.Name[0] == '@' ? child.Name : "", StringComparer.Ordinal)
                .SelectMany(child => TextsOf(child, base64)),
            "",
        ];
}
