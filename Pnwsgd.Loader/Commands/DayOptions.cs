using System.CommandLine;

namespace Pnwsgd.Loader.Commands;

/// <summary>--from and --to: UTC days, both included.</summary>
internal static class DayOptions
{
    public static Symbol[] Both() =>
        [
            new Option<string>("--from") { Description = "The first UTC day, such as 2013-07-01.", HelpName = "DATE" },
            new Option<string>("--to") { Description = "The last UTC day, which is included.", HelpName = "DATE" },
        ];

    /// <summary>Null if neither is given. One that is missing leaves that end open.</summary>
    public static Period? Of(Invocation call) =>
        (Day(call, "--from"), Day(call, "--to")) switch
        {
            (null, null) => null,
            var (from, to) when from > to => throw new UsageException("--from is after --to."),
            var (from, to) => Period.OfDays(from ?? Period.Always.From, to ?? Period.Always.To.Date),
        };

    /// <summary>For a command that also takes --day.</summary>
    public static Period? OneOrMore(Invocation call) =>
        (Day(call, "--day"), Of(call)) switch
        {
            (null, var days) => days,
            ({ } day, null) => Period.OfDays(day, day),
            _ => throw new UsageException("Give --day, or --from and --to, but not both."),
        };

    public static DateTime? Day(Invocation call, string option) =>
        call.Value<string>(option) switch
        {
            null => null,
            var text
                when DateTime.TryParseExact(
                    text,
                    "yyyy-MM-dd",
                    CultureInfo.InvariantCulture,
                    DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal,
                    out var day
                ) => day,
            var text => throw new UsageException($"{option} is {Wording.Quote(text)}, but must be a day such as 2013-07-01."),
        };
}
