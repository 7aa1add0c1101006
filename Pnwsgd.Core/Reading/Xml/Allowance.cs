namespace Pnwsgd.Core.Reading.Xml;

/// <summary>Bounds what a reader keeps in memory at once.</summary>
/// <param name="limits">The settings.</param>
/// <param name="what">The start of the refusal's sentence, such as "One transaction".</param>
/// <param name="extraCharacters">Room for a payload.</param>
internal sealed class Allowance(Limits limits, string what, long extraCharacters = 0)
{
    private const int CharactersEach = 128;

    private long _parts;
    private long _characters;

    public void Take(long characters, Place place, int parts = 1)
    {
        if (
            (_parts += parts) > limits.PartsInMemory
            || (_characters += characters) - extraCharacters > (double)limits.PartsInMemory * CharactersEach
        )
        {
            throw Limits.Exceeded(
                $"{what} has more than {Wording.Number(limits.PartsInMemory)} parts, or very long ones. Send it in pieces",
                nameof(Limits.PartsInMemory),
                place.Line
            );
        }
    }

    public void Reset() => (_parts, _characters) = (0, 0);
}
