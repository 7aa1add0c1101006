using System.Text.RegularExpressions;

namespace Pnwsgd.Core.Messages;

/// <summary>SourceName-TransactionType-MessageCreationDateTime.{xml|csv|xlsx|xls}.</summary>
internal sealed partial record MessageFileName(string Utility, Transaction Transaction, DateTime Created, string Extension)
{
    public const string Convention = "SourceName-TransactionType-MessageCreationDateTime";

    /// <summary>What stands between the time and the extension, such as "_part2".</summary>
    public string Suffix { get; init; } = "";

    public static MessageFileName? Parse(string name)
    {
        var match = NamePattern().Match(name);
        return match.Success && Transaction.Named(match.Groups["transaction"].Value) is { } transaction && TimeOf(match) is { } created
            ? new(
                match.Groups["utility"].Value.ToUpperInvariant(),
                transaction,
                created,
                match.Groups["extension"].Value.ToLowerInvariant()
            )
            {
                Suffix = match.Groups["suffix"].Value,
            }
            : null;
    }

    /// <summary>Whether the time in a name has Z or an offset. <see cref="Created"/> takes any other for UTC.</summary>
    public static bool HasOffset(string name) => NamePattern().Match(name).Groups["zone"].Success;

    /// <summary>A time anywhere in a name that is otherwise wrong.</summary>
    public static DateTime? FindTime(string name) => TimePattern().Match(name) is { Success: true } match ? TimeOf(match) : null;

    /// <summary>The spelling that every file system can hold.</summary>
    public override string ToString() =>
        $"{Utility}-{Transaction.Name}-{Created.ToString("yyyyMMdd'T'HHmmss.FFFFFF'Z'", CultureInfo.InvariantCulture)}{Suffix}.{Extension}";

    private static DateTime? TimeOf(Match match)
    {
        int Part(string group) => match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;

        var offset = new TimeSpan(Part("offsetHours"), Part("offsetMinutes"), 0);
        return UtcTime.From(
            Part("year"),
            Part("month"),
            Part("day"),
            UtcTime.Hour(Part("hour"), match.Groups["half"].Value),
            Part("minute"),
            Part("second"),
            UtcTime.Microseconds(match.Groups["fraction"].ValueSpan),
            match.Groups["sign"].Value == "-" ? -offset : offset
        );
    }

    // Only offsets that some zone has count as one, so that "-0001" remains a part number.
    private const string Time = """
        (?<year>[0-9]{4}) -? (?<month>[0-9]{2}) -? (?<day>[0-9]{2}) T?
        (?<hour>[0-9]{2}) [-:_.]? (?<minute>[0-9]{2}) [-:_.]? (?<second>[0-9]{2}) (\.(?<fraction>[0-9]+))?
        ([-\ _]? (?<half>[AP]) M (?![A-Z]))?
        (?<zone> Z | (?<sign>[-+]) (?<offsetHours>0[0-9]|1[0-4]) [-:_.]? (?<offsetMinutes>00|30|45))?
        """;

    private const RegexOptions Options =
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture;

    [GeneratedRegex(
        @"\A(?<utility>[a-z]{2}) - (?<transaction>[a-z]+) - " + Time + @"(?<suffix>[-\ _.(].*)? \.(?<extension>xml|csv|xlsx?)\z",
        Options
    )]
    private static partial Regex NamePattern();

    [GeneratedRegex(Time, Options)]
    private static partial Regex TimePattern();
}
