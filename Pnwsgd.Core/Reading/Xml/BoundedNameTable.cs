using System.Xml;

namespace Pnwsgd.Core.Reading.Xml;

/// <summary>
/// XmlReader keeps every name that it meets, so a file of ever new names would take all memory. This table refuses
/// such a file, and finds the few names of a real one without hashing all their characters.
/// </summary>
internal sealed class BoundedNameTable : XmlNameTable
{
    private const int MostNames = 10_000;
    private const int MostCharacters = 1 << 22;

    private readonly string?[] _recent = new string?[512];
    private readonly HashSet<string> _names = [];
    private long _characters;

    public override string Add(char[] array, int offset, int length) => Add(array.AsSpan(offset, length), null);

    public override string Add(string array) => Add(array, array);

    public override string? Get(char[] array, int offset, int length) => Get(new string(array, offset, length));

    public override string? Get(string array) =>
        array.Length == 0 ? ""
        : _names.TryGetValue(array, out var known) ? known
        : null;

    private string Add(ReadOnlySpan<char> name, string? instance)
    {
        if (name.IsEmpty)
        {
            return "";
        }

        ref var recent = ref _recent[((name.Length * 31) + (name[0] * 7) + (name[name.Length / 2] * 3) + name[^1]) & 511];
        if (recent is not null && name.SequenceEqual(recent))
        {
            return recent;
        }

        if (!_names.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out var known))
        {
            _names.Add(known = instance ?? name.ToString());
            if (_names.Count > MostNames || (_characters += name.Length) > MostCharacters)
            {
                throw new RefusalException(
                    DiagnosticCode.LimitExceeded,
                    $"The XML uses more than {Wording.Number(MostNames)} different names, or very long ones, which no message does. Check the export."
                );
            }
        }

        return recent = known;
    }
}
