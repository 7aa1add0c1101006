using System.IO.Hashing;
using System.Text;

namespace Pnwsgd.Loader.Archive;

/// <summary>An act as text: a JSON object that starts with its number and token, and ends with a checksum of all before that.</summary>
internal sealed record ActLine(long Number, string Token, string Text)
{
    private const string Start = "{\"number\":";
    private const string CheckName = ",\"check\":\"";
    private const string FileStart = "\"file\":{\"fileID\":";
    private const int CheckLength = 28;

    /// <summary>Read from the text without parsing it all. Quotes within a string are escaped, so no name can imitate this.</summary>
    public long FileID()
    {
        var rest = Text.AsSpan(Text.IndexOf(FileStart, StringComparison.Ordinal) + FileStart.Length);
        return long.Parse(rest[..rest.IndexOf(',')], CultureInfo.InvariantCulture);
    }

    public static ActLine Sealed(long number, string token, string json) => new(number, token, json[..^1] + CheckOf(json.AsSpan()[..^1]));

    /// <summary>Null if the text is damaged.</summary>
    public static ActLine? Parse(string text)
    {
        text = text.TrimEnd('\r');
        if (text.Length < CheckLength || !text.EndsWith(CheckOf(text.AsSpan()[..^CheckLength]), StringComparison.Ordinal))
        {
            return null;
        }

        var head = text[Start.Length..].Split([',', '"'], 6);
        return new ActLine(long.Parse(head[0], CultureInfo.InvariantCulture), head[4], text);
    }

    private static string CheckOf(ReadOnlySpan<char> text) =>
        FormattableString.Invariant($"{CheckName}{XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(text.ToString())):x16}\"}}");
}
