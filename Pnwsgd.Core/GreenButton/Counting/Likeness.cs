namespace Pnwsgd.Core.GreenButton.Counting;

/// <summary>Tells one meter under two links by a day's values, in the periods that both have.</summary>
internal static class Likeness
{
    // With fewer, two meters could agree by chance.
    private const int TellingValues = 3;

    public static bool Agree(IEnumerable<SentReading> one, IEnumerable<SentReading> other) =>
        Pairs(one, other) is var pairs
        && pairs.TrueForAll(pair => pair.One == pair.Other)
        && pairs.Where(pair => pair.One is not null).Distinct().Count() >= TellingValues;

    /// <summary>In at least half of the periods. Those in which both are idle say nothing.</summary>
    public static bool MostlyAgree(IEnumerable<SentReading> one, IEnumerable<SentReading> other) =>
        Pairs(one, other).Where(pair => (pair.One ?? 0, pair.Other ?? 0) != (0, 0)).Sum(pair => pair.One == pair.Other ? 1 : -1) >= 0;

    private static List<(double? One, double? Other)> Pairs(IEnumerable<SentReading> one, IEnumerable<SentReading> other) =>
        [.. one.Join(other, a => (a.Start, a.End), b => (b.Start, b.End), (a, b) => (a.Value, b.Value))];
}
