using System.Buffers;
using System.IO.Hashing;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace Pnwsgd.Loader.Archive;

/// <summary>An act as text: a JSON object that starts with its number and token, and ends with a checksum of all before that.</summary>
internal sealed record ActLine(long Number, string Token, string Text)
{
    /// <summary>The FileID of an act that is on findings.</summary>
    public const long NoFile = 0;

    private const string Start = "{\"number\":";
    private const string CheckName = ",\"check\":\"";
    private const string FileStart = "\"file\":{\"fileID\":";
    private const int CheckLength = 28;

    /// <summary>Read from the text without parsing it all. Quotes within a string are escaped, so no name can imitate this.</summary>
    public long FileID()
    {
        var start = Text.IndexOf(FileStart, StringComparison.Ordinal);
        var rest = Text.AsSpan(start + FileStart.Length);
        return start < 0 ? NoFile : long.Parse(rest[..rest.IndexOf(',')], CultureInfo.InvariantCulture);
    }

    /// <remarks>With its context's own options the serializer runs generated code, so a short load does not wait for its start.</remarks>
    public static ActLine Of<T>(long number, string token, T act, JsonTypeInfo<T> type)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(bytes, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
        JsonSerializer.Serialize(json, act, type);
        return Sealed(number, token, Encoding.UTF8.GetString(bytes.WrittenSpan));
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
