using System.Text.RegularExpressions;

namespace Pnwsgd.Core.Hsm;

/// <summary>A monitor, which people write as 1042/PMU_A.</summary>
internal sealed partial record MonitorIdentity(long StationEID, string MonitorID)
{
    public static MonitorIdentity? Parse(string text) =>
        Pattern().Match(text.ToUpperInvariant()) is { Success: true } match
            ? new(long.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture), match.Groups[2].Value)
            : null;

    public override string ToString() => FormattableString.Invariant($"{StationEID}/{MonitorID}");

    [GeneratedRegex(@"\A(-?[0-9]{1,18})/([A-Z0-9_]{1,40})\z")]
    private static partial Regex Pattern();
}
