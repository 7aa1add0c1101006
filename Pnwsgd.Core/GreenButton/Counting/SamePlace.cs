namespace Pnwsgd.Core.GreenButton.Counting;

/// <summary>
/// Says whether two readings are of one place. It goes by what their own two files said, so that no file for other days changes
/// the answer.
/// </summary>
/// <param name="entryIdOf">The Atom id that went into a usage point's id, if that file's row has it.</param>
internal sealed class SamePlace(Func<KnownPoint, long, string?> entryIdOf)
{
    private readonly Dictionary<(KnownPoint Own, long FileID, KnownPoint Other), bool> _retitled = [];

    public bool Holds(SentReading one, SentReading other) =>
        one.Point == other.Point
        || (one.Point.Family == other.Point.Family && one.File != other.File && (Explains(one, other) || Explains(other, one)));

    private bool Explains(SentReading one, SentReading other)
    {
        var key = (one.Point, one.File.Id, other.Point);
        return _retitled.TryGetValue(key, out var isRetitled)
            ? isRetitled
            : _retitled[key] = one.Point.IsRetitled(other.Point, entryIdOf(one.Point, one.File.Id));
    }
}
