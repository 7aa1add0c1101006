using Pnwsgd.Core.Reading.Clocks;

namespace Pnwsgd.Core.Reading;

/// <summary>One reading of one file.</summary>
internal sealed record ReadContext(
    InputFile File,
    ReadOptions Options,
    DiagnosticLog Log,
    Conventions Conventions,
    CancellationToken Cancellation
)
{
    public BadRows BadRows { get; } = new(Options.BadRowsPercent, Log, Conventions);

    /// <summary>Reads the whole file again, to learn the order of its rows. Null within any second reading.</summary>
    public Func<OrderSurvey>? TakeSurvey { get; init; }

    /// <summary>What that reading fills. Null in any other.</summary>
    public OrderSurvey? Survey { get; init; }

    public void CheckSender(string utility, Place place = default)
    {
        if (!Options.Allows(utility))
        {
            var allowed = Wording.List([.. Options.Utilities ?? []], "and");
            Log.Add(
                DiagnosticCode.WrongUtility,
                $"The file claims to be from {utility}, but this inbox takes files only from {allowed}. Upload it to {utility}'s own inbox.",
                place
            );
        }
    }

    /// <summary>Whose a file is that does not say so itself. Null, with an error, if its name and its sender do not tell either.</summary>
    /// <param name="kind">What the file is, to begin a sentence.</param>
    /// <param name="example">A name for such a file.</param>
    public string? FindUtility(string kind, string example)
    {
        var name = File.MessageName;
        if (
            name is [_, _, '-', ..]
            && name[..2].ToUpperInvariant() is var claimed
            && Options.Schemas.Utility.Vocabulary!.Lists(claimed)
            && !Options.Allows(claimed)
        )
        {
            CheckSender(claimed);
            return null;
        }

        var utility = Options.SenderOf(name) ?? Options.FallbackUtility;
        if (utility is null)
        {
            Log.Add(
                DiagnosticCode.UnknownUtility,
                $"{kind} does not say whose it is, and neither does this inbox. Start its name with the utility, as in "
                    + $"{Options.Utilities?.FirstOrDefault() ?? "AV"}-{example}, or give pnwsgd load the option --utility."
            );
        }

        return utility;
    }

    public void CheckCreationTime(DateTime created, Place place = default)
    {
        if (created > Options.Clock.Now().AddDays(1))
        {
            Log.Add(
                DiagnosticCode.FutureCreationTime,
                $"The creation time {created.Iso()} is more than a day in the future, so no later message could correct this one. Give the time at which the file was made.",
                place
            );
        }
    }
}
