using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using Pnwsgd.Core.Checks.Listing;
using Pnwsgd.Loader.Archive;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Reconciliation;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Findings;

namespace Pnwsgd.Loader.Commands;

/// <summary>Shows the findings as the last reconciliation and the operators have left them.</summary>
internal sealed class FindingsCommand(Invocation call, Database database, Journal journal, CheckGuides guides, SourceList sources)
{
    public const string Id = "ID";

    public static Command Define() =>
        new("findings", "Work the list of what the reconciliation has found.")
        {
            Verb.Of<FindingsCommand>(
                "list",
                "List the open findings: errors first, and then by how much data they affect.",
                command => command.List(),
                [
                    .. FindingFilter.Options(),
                    new Option<bool>("--accepted") { Description = "The accepted ones, in place of the open ones." },
                    new Option<bool>("--all") { Description = "The open, accepted and closed ones." },
                ]
            ),
            Verb.Of<FindingsCommand>(
                "show",
                "Print one finding, with all of its streams.",
                command => command.Show(),
                new Argument<long>(Id) { Description = "As the list and the report show it." }
            ),
            RulingCommand.DefineAccept(),
            RulingCommand.DefineReopen(),
        };

    public static ListedFinding Find(FindingStore store, long id) =>
        store.Find(id)
        ?? throw new UsageException($"There is no finding {Wording.Id(id)}. `pnwsgd findings list` shows those that are open.");

    public static void Print(Invocation call, List<ListedFinding> findings)
    {
        if (call.WantsJson)
        {
            findings.ForEach(finding => call.Terminal.Write(Json<RunJson>.Line(finding) + "\n"));
        }
        else if (findings.Count > 0)
        {
            call.Terminal.Table(
                ["Id", "State", "Severity", "Utility", "Check", "Subject", "From", "To", "Streams", "Message"],
                findings.Select(string[] (f) =>
                    [
                        Wording.Id(f.Id),
                        f.State,
                        f.Severity.Name(),
                        f.Utility ?? "",
                        f.Check,
                        f.Subject,
                        Time(f.From),
                        Time(f.To),
                        f.Streams is { } streams ? Wording.Number(streams) : "",
                        f.Reason is null ? f.Message : $"{f.Message} Accepted: {f.Reason}",
                    ]
                )
            );
        }
    }

    private static string Time(DateTime? time) => time?.ToSecond().Iso() ?? "";

    private StoreSession Open()
    {
        var session = database.OpenIfExists(call.Stop);
        call.Terminal.Warn(journal.Describe(journal.StandingOf(session)));
        return session ?? throw new UsageException(database.Absence!);
    }

    private int List()
    {
        var filter = new FindingFilter(call, guides, sources);
        var (isAll, isAccepted) = (call.Value<bool>("--all"), call.Value<bool>("--accepted"));
        using var session = Open();
        var store = new FindingStore(session);
        var wanted = isAll ? store.All() : store.Standing().FindAll(finding => finding.IsOpen != isAccepted);
        List<ListedFinding> findings = [.. ListedFinding.WorstFirst(filter.Apply(session, wanted))];
        if (RunPlan.LastRun(session) is null)
        {
            call.Terminal.Warn("This database has not had a nightly reconciliation, so the list is not whole. Run: pnwsgd reconcile");
        }

        Print(call, findings);
        if (findings.Count == 0 && !call.WantsJson)
        {
            var state = isAll ? "known" : isAccepted ? "accepted" : "open";
            call.Terminal.Line($"No finding {(filter.IsGiven ? "like that " : "")}is {state}.");
        }

        return ExitCodes.Done;
    }

    private int Show()
    {
        using var session = Open();
        var store = new FindingStore(session);
        var finding = store.WithMembers(Find(store, call.Value<long>(Id)));
        var toSend = guides.GetValueOrDefault(finding.Check)?.ToSend;
        if (finding is { IsGroup: true, Members: [] })
        {
            call.Terminal.Warn("Since the rebuild its streams are not known. Run: pnwsgd reconcile");
        }

        if (call.WantsJson)
        {
            var json = JsonSerializer.SerializeToNode(finding, Json<RunJson>.Indented)!;
            json["send"] = toSend;
            json["members"] = JsonSerializer.SerializeToNode(
                finding.Streams is null ? [] : finding.Faults().Select(f => new MemberLine(f.Subject, f.From, f.To, f.Message)).ToList(),
                Json<RunJson>.Indented
            );
            call.Terminal.Write(Json<RunJson>.Line<JsonNode>(json) + "\n");
            return ExitCodes.Done;
        }

        Describe(finding, toSend);
        if (finding.Members.Count > 0)
        {
            call.Terminal.Line("");
            call.Terminal.Table(
                ["Stream", "From", "To", "Message"],
                finding.Members.Select(member => new[] { member.Subject, Time(member.From), Time(member.To), member.Message })
            );
        }

        return ExitCodes.Done;
    }

    private void Describe(ListedFinding finding, string? toSend)
    {
        call.Terminal.Line($"Finding {Wording.Id(finding.Id)}, {finding.Check}, {finding.Severity.Name()}, {finding.State}");
        (string Label, string? Text)[] facts =
        [
            ("Utility", finding.Utility),
            ("Subject", finding.Subject),
            ("From", Time(finding.From)),
            ("To", Time(finding.To)),
            ("Message", finding.Message),
            ("The utility is asked", toSend),
            ("Opened", Time(finding.Opened)),
            ("Accepted", Time(finding.Accepted)),
            ("Reason", finding.Reason),
            ("Closed", Time(finding.Closed)),
            ("Continued as finding", finding.ContinuedAs is { } id ? Wording.Id(id) : null),
        ];
        foreach (var (label, text) in facts.Where(fact => !string.IsNullOrEmpty(fact.Text)))
        {
            call.Terminal.Line($"{label}: {text}");
        }
    }
}
