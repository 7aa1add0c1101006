using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace Pnwsgd.Core.GreenButton;

/// <summary>Links are keys to compare. They are never followed, and often are not valid URLs.</summary>
internal static partial class Href
{
    private const string Root = "/resource/";

    // The customers of the reference samples, which some generators give to everybody.
    private const string SampleCustomers = "9B6C706";

    /// <summary>Without what producers write in one link and leave out of the next.</summary>
    public static string Path(string href) =>
        (href.IndexOf(Root, StringComparison.Ordinal) is var root and >= 0 ? href[(root + Root.Length)..] : href).Trim('/');

    /// <summary>A bulk feed has hundreds of thousands of links, so only their hashes are kept.</summary>
    public static ulong Key(string href) => XxHash3.HashToUInt64(MemoryMarshal.AsBytes(Path(href).AsSpan()));

    public static string LastSegment(string href) => href.TrimEnd('/')[(href.TrimEnd('/').LastIndexOf('/') + 1)..];

    public static string? Collection(string? self) => self?.TrimEnd('/').LastIndexOf('/') is int slash and > 0 ? self[..slash] : null;

    /// <summary>The link of the resource of this kind that the path leads through, such as User/7/UsagePoint/3.</summary>
    public static string? Through(string? href, string kind)
    {
        var segments = href?.Split('/') ?? [];
        var index = Array.FindLastIndex(segments, segment => segment.Equals(kind, StringComparison.OrdinalIgnoreCase));
        return index >= 0 && index + 1 < segments.Length && segments[index + 1].Length > 0
            ? string.Join('/', segments[..(index + 2)])
            : null;
    }

    /// <summary>Whether some segment looks like an account or meter number, and not like 1, 01 or 1111111.</summary>
    public static bool IsSpecific(string? href) =>
        href is not null
        && Path(href)
            .Split('/')
            .Skip(Path(href).Contains("://", StringComparison.Ordinal) ? 3 : 0)
            .Any(segment =>
                segment.Length >= 5
                && segment.Any(char.IsAsciiDigit)
                && segment.Distinct().Count() > 2
                && !segment.StartsWith(SampleCustomers, StringComparison.OrdinalIgnoreCase)
            );

    /// <summary>Whether it ends in a random or time-based UUID, which some producers draw anew for each download.</summary>
    public static bool IsDrawn(string name) => TimedOrRandomUuid().IsMatch(name);

    [GeneratedRegex(
        @"[0-9a-f]{8}-[0-9a-f]{4}-[1467][0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TimedOrRandomUuid();
}
