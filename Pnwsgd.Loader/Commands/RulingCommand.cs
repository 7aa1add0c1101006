using System.CommandLine;
using Pnwsgd.Core.Checks.Listing;
using Pnwsgd.Loader.Archive;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Logging;
using Pnwsgd.Loader.Reconciliation;
using Pnwsgd.Loader.Recovery;
using Pnwsgd.Loader.Reports;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Findings;

namespace Pnwsgd.Loader.Commands;

/// <summary>Accepts or reopens findings, as one act for all of them or not at all.</summary>
internal sealed class RulingCommand(
    Invocation call,
    Bookkeeper books,
    Journal journal,
    Notices notices,
    CheckGuides guides,
    SourceList sources,
    TimeProvider clock,
    ILogger<RulingCommand> log
)
{
    private const int LongestReason = 1000;

    private long[] Ids => call.Value<long[]>(FindingsCommand.Id) ?? [];

    public static Command DefineAccept() =>
        Verb.Of<RulingCommand>(
            "accept",
            "Take findings off the open list, the alerts and the utility's files, until they grow.",
            command => command.Accept(),
            [
                new Argument<long[]>(FindingsCommand.Id) { Description = "As the list shows them.", Arity = ArgumentArity.ZeroOrMore },
                new Option<string>("--reason") { Description = "Why nothing more is to be done.", HelpName = "TEXT", Required = true },
                new Option<string>("--until") { Description = "They may grow through this UTC day, and stay accepted.", HelpName = "DATE" },
                .. FindingFilter.Options(),
            ]
        ).Logged();

    public static Command DefineReopen() =>
        Verb.Of<RulingCommand>(
            "reopen",
            "Put accepted findings back on the open list.",
            command => command.Reopen(),
            new Argument<long[]>(FindingsCommand.Id) { Description = "As list --accepted shows them.", Arity = ArgumentArity.OneOrMore }
        ).Logged();

    private static UsageException Refusal(ListedFinding finding, string why) =>
        new($"Finding {Wording.Id(finding.Id)} {why} Nothing was changed.");

    private int Accept()
    {
        var (filter, reason) = (new FindingFilter(call, guides, sources), call.Value<string>("--reason")!.Trim());
        if (reason.Length is 0 or > LongestReason)
        {
            throw new UsageException($"--reason must say why, in at most {Wording.Number(LongestReason)} characters.");
        }

        if (filter.IsGiven == Ids.Length > 0)
        {
            throw new UsageException("Give either the ids of findings, or a filter such as --utility, --check or --day.");
        }

        // A fault that covers the whole of that day ends at the next midnight.
        DateTime? until = DayOptions.Day(call, "--until") is { } day ? new Period(day, day).Widened(TimeSpan.FromDays(1)).To : null;
        return Rule(reason, until, session =>
        {
            var findings = filter.IsGiven ? Matching(session, filter) : Named(session);
            return findings.Find(finding => finding.Severity == Severity.Error) is { } error
                ? throw Refusal(error, $"is an error in the books, so it cannot be accepted and has to be mended. {error.Message}")
                : findings;
        });
    }

    private int Reopen() =>
        Rule(null, null, session =>
        {
            var findings = Named(session);
            return findings.Find(finding => finding.IsOpen) is { } open ? throw Refusal(open, "is open already.") : findings;
        });

    private List<ListedFinding> Named(StoreSession session)
    {
        var store = new FindingStore(session);
        var findings = Ids.Distinct().Select(id => FindingsCommand.Find(store, id)).ToList();
        return findings.Find(finding => finding.Closed is not null) is { } closed
            ? throw Refusal(closed, closed.ContinuedAs is { } id ? $"is closed, and goes on as finding {Wording.Id(id)}." : "is closed.")
            : findings;
    }

    /// <summary>Errors among them are left open, unless there is nothing else, which is then refused.</summary>
    private List<ListedFinding> Matching(StoreSession session, FindingFilter filter)
    {
        var open = ListedFinding.WorstFirst(filter.Apply(session, new FindingStore(session).Standing().Where(f => f.IsOpen))).ToList();
        var warnings = open.FindAll(finding => finding.Severity != Severity.Error);
        if (warnings.Count > 0 && open.Count - warnings.Count is > 0 and var errors)
        {
            call.Terminal.Warn($"The filter also matches {Wording.Count(errors, "error")} in the books. An error cannot be accepted.");
        }

        return warnings.Count > 0 ? warnings : open;
    }

    private int Rule(string? reason, DateTime? until, Func<StoreSession, List<ListedFinding>> choose)
    {
        books.RequireDatabase();
        using var session = books.Open(call.Stop);
        session.Claim(Reconciler.Claim);
        var store = new FindingStore(session);
        var findings = choose(session).ConvertAll(store.WithMembers);
        if (findings.Find(finding => finding.Faults().Count == 0) is { } hollow)
        {
            throw Refusal(hollow, "does not know its streams since the rebuild, so first run pnwsgd reconcile.");
        }

        if (findings.Find(finding => finding.To > until) is { } longer)
        {
            throw Refusal(longer, "already lasts beyond --until. Give a later day, or none.");
        }

        var verb = reason is null ? "Reopened" : "Accepted";
        var ruling = Ruling.On(findings.SelectMany(finding => finding.Faults()), clock.Now(), reason, until);
        if (findings.Count > 0)
        {
            using var transaction = session.Begin(Reconciler.Claim);
            store.Mark(findings.Select(finding => finding.Id), ruling);
            journal.Commit(session, transaction, RulingAct.On(findings, ruling));
            var ids = Wording.Shorten(string.Join(", ", findings.Select(finding => Wording.Id(finding.Id))), 400);
            log.FindingsRuled(verb, ids);
            notices.Refresh(session, findings);
        }

        FindingsCommand.Print(call, findings.ConvertAll(f => f with { Accepted = reason is null ? null : ruling.Time, Reason = reason }));
        if (!call.WantsJson)
        {
            var count = Wording.Count(findings.Count, "finding");
            call.Terminal.Line(findings.Count == 0 ? "No finding like that is open." : $"{verb} {count}.");
        }

        return ExitCodes.Done;
    }
}
