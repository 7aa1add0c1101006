using System.Text;
using System.Text.Json;
using Pnwsgd.Core.Schemas;

namespace Pnwsgd.Core.MeterData.Layouts;

/// <summary>A value in a layout file that knows where it stands, so that a mistake can be named with its place.</summary>
internal sealed class JsonPart
{
    /// <summary>Before a key, it marks what a draft could not tell.</summary>
    public const char Doubt = '?';

    private const JsonCommentHandling Comments = JsonCommentHandling.Skip;

    private readonly string _file;
    private readonly string _path;
    private readonly int _line;
    private readonly JsonTokenType _kind;
    private readonly string _text;
    private readonly List<(string Key, JsonPart Value)> _children = [];

    private JsonPart(ref Utf8JsonReader json, byte[] bytes, string file, string path)
    {
        (_file, _path, _kind) = (file, path, json.TokenType);
        _line = 1 + bytes.AsSpan(0, (int)json.TokenStartIndex).Count((byte)'\n');
        _text = _kind == JsonTokenType.String ? json.GetString()! : Encoding.UTF8.GetString(json.ValueSpan);
        while (_kind is JsonTokenType.StartObject or JsonTokenType.StartArray && json.Read())
        {
            if (json.TokenType is JsonTokenType.EndObject or JsonTokenType.EndArray)
            {
                break;
            }

            var key = IsObject ? json.GetString()! : "";
            var inner =
                !IsObject ? $"{path}[{Wording.Id(_children.Count)}]"
                : path.Length > 0 ? $"{path}.{key}"
                : key;
            _ = IsObject && json.Read();
            var child = new JsonPart(ref json, bytes, file, inner);
            _children.Add(IsObject && this[key] is not null ? throw child.Mistake("is given twice.") : (key, child));
        }
    }

    public bool IsObject => _kind == JsonTokenType.StartObject;

    public bool IsText => _kind == JsonTokenType.String;

    public int? Integer =>
        _kind == JsonTokenType.Number && int.TryParse(_text, CultureInfo.InvariantCulture, out var number) ? number : null;

    public string Text => IsText ? _text : throw Mistake("must be a text in quotes.");

    public bool Flag =>
        _kind is JsonTokenType.True or JsonTokenType.False ? _kind == JsonTokenType.True : throw Mistake("must be true or false.");

    /// <summary>A list's items. Any other value is a list of one.</summary>
    public List<JsonPart> Items => _kind == JsonTokenType.StartArray ? _children.ConvertAll(child => child.Value) : [this];

    public IReadOnlyList<(string Key, JsonPart Value)> Members => IsObject ? _children : throw Mistake("must be an object, in { }.");

    /// <summary>Without its comments and spaces.</summary>
    public string Compact =>
        _kind switch
        {
            JsonTokenType.StartObject => $"{{{string.Join(',', _children.Select(child => $"{Quoted(child.Key)}:{child.Value.Compact}"))}}}",
            JsonTokenType.StartArray => $"[{string.Join(',', _children.Select(child => child.Value.Compact))}]",
            _ => IsText ? Quoted(_text) : _text,
        };

    public JsonPart? this[string key] => _children.Find(child => child.Key == key).Value;

    /// <exception cref="SchemaException">It is not JSON. Comments and trailing commas are allowed.</exception>
    public static JsonPart Of(LayoutFile file)
    {
        var bytes = Encoding.UTF8.GetBytes(file.Text);
        var json = new Utf8JsonReader(bytes, new JsonReaderOptions { CommentHandling = Comments, AllowTrailingCommas = true });
        try
        {
            json.Read();
            var root = new JsonPart(ref json, bytes, file.Name, "");
            json.Read();
            return root;
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            var line = Wording.Id(((e as JsonException)?.LineNumber ?? 0) + 1);
            throw new SchemaException(
                $"{LayoutFile.Folder}/{file.Name}, line {line}: it is not JSON. {e.Message.Split(" LineNumber:")[0]}",
                e
            );
        }
    }

    public static string Quoted(string text) =>
        $"\"{JsonEncodedText.Encode(text, System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    /// <summary>The object itself, once it is sure to have no other keys.</summary>
    public JsonPart With(IReadOnlyList<string> keys)
    {
        foreach (var (key, value) in Members.Where(member => !keys.Contains(member.Key)))
        {
            var nearest = Spelling.DidYouMean(Spelling.Nearest(key, keys));
            throw value.Mistake(
                key is [Doubt, ..]
                    ? $"is still marked as a doubt. Put it right, and take the {Doubt} off."
                    : $"is not a key here.{(nearest.Length > 0 ? nearest : $" The keys are {Wording.List(keys, "and")}.")}"
            );
        }

        return this;
    }

    public string OneOf(IEnumerable<string> words) =>
        words.FirstOrDefault(word => word.Equals(Text, StringComparison.OrdinalIgnoreCase))
        ?? throw Mistake($"{Wording.Quote(Text)} must be {Wording.List([.. words.Select(word => Wording.Quote(word))], "or")}.");

    public SchemaException Mistake(string text) =>
        new(Wording.OneLine($"{LayoutFile.Folder}/{_file}, line {Wording.Id(_line)}{(_path.Length > 0 ? $", {_path}" : "")}: {text}"));
}
