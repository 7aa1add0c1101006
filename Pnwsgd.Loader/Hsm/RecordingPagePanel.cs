using Pnwsgd.Core.Hsm.Comtrade;

namespace Pnwsgd.Loader.Hsm;

/// <summary>The analog channels that share a plot and its scale: the three phases of one quantity, or a single channel.</summary>
internal sealed record RecordingPagePanel(int[] Channels, double Low, double High)
{
    private const double Top = 7;
    private const double Bottom = 103;

    /// <summary>Leaves out those in which nothing moves.</summary>
    public static IEnumerable<RecordingPagePanel> Of(IReadOnlyList<AnalogChannel> analog, (double Low, double High)[] ranges)
    {
        for (var i = 0; i < analog.Count;)
        {
            int[] channels = i + 2 < analog.Count && ArePhases(analog[i], analog[i + 1], analog[i + 2]) ? [i, i + 1, i + 2] : [i];
            i += channels.Length;
            if (channels.Any(channel => ranges[channel].Low < ranges[channel].High))
            {
                yield return new(channels, channels.Min(channel => ranges[channel].Low), channels.Max(channel => ranges[channel].High));
            }
        }
    }

    /// <summary>Five digits tell 49.98 Hz from 50.02 Hz, and whole numbers spare a line voltage its exponent.</summary>
    public static string Number(double value) =>
        (value + 0.0).ToString(Math.Abs(value) is >= 1e4 and < 1e8 ? "0" : "G5", CultureInfo.InvariantCulture);

    // Halved, so that the difference of two huge values stays finite.
    public double Y(double value) =>
        Bottom - (((value / 2) - (Low / 2)) / Math.Max(double.Epsilon, (High / 2) - (Low / 2)) * (Bottom - Top));

    /// <summary>The ends of the scale, and zero where it has room.</summary>
    public IEnumerable<object> Levels() =>
        ((double[])(Y(0) is > Top + 11 and < Bottom - 11 ? [High, 0, Low] : [High, Low])).Select(level => new
        {
            Y = RecordingPageAxis.Text(Y(level)),
            Label = Number(level),
        });

    private static bool ArePhases(AnalogChannel a, AnalogChannel b, AnalogChannel c)
    {
        static bool IsSequence(string letters) => letters.ToUpperInvariant() is "ABC" or "RST" or "RWB" or "RYB" or "L1L2L3";

        var namesDiffer = a
            .Name.Zip(b.Name, c.Name)
            .Where(at => at.First != at.Second || at.First != at.Third)
            .Select(at => $"{at.First}{at.Second}{at.Third}");
        var isNamedSo = a.Name.Length == b.Name.Length && a.Name.Length == c.Name.Length && IsSequence(string.Concat(namesDiffer));
        return a.Unit == b.Unit && a.Unit == c.Unit && (IsSequence(a.Phase + b.Phase + c.Phase) || isNamedSo);
    }
}
