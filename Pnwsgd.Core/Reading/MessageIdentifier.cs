namespace Pnwsgd.Core.Reading;

/// <summary>An id that a sender may use only once, for a whole message or for a part of one.</summary>
/// <param name="Kind">What the format calls it.</param>
/// <param name="Id">As sent.</param>
/// <param name="Digest">Of the content that it names, whatever its layout.</param>
/// <param name="Line">Where it stands.</param>
internal sealed record MessageIdentifier(string Kind, string Id, string Digest, int Line)
{
    /// <summary>They are rows like any other, so a file that is withdrawn frees its ids.</summary>
    public static readonly Table Table = new("MessageIdentifiers", Column.Key("Kind"), Column.Key("Identifier"), Column.Value("Digest"))
    {
        IsCounted = false,
    };

    public Cell[] Row() => [Cell.Of(Kind), Cell.Of(Id), Cell.Of(Digest)];
}
