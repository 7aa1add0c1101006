using System.CommandLine;
using Pnwsgd.Core.Hsm;
using Pnwsgd.Loader.Configuration;
using Pnwsgd.Loader.Hsm;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Commands;

internal static class HsmRequestCommand
{
    private const string AllMonitors = "Only this monitor. May be repeated.";

    public static Command Define(Cli cli) =>
        new("request", "Write a request, and record it so that its response can be matched.")
        {
            Ask(
                cli,
                "rollcall",
                "Which monitors there are, and how they are.",
                call => HsmRequest.RollCall(call.Monitors()),
                HsmOptions.Monitors(AllMonitors)
            ),
            Ask(
                cli,
                "capability",
                "The monitors' channels.",
                call => HsmRequest.Capability(Kind(call), call.Monitors()),
                HsmOptions.Monitors(AllMonitors),
                KindOption()
            ),
            Ask(cli, "triggers", "The monitors' triggers.", call => HsmRequest.Triggers(call.Monitors()), HsmOptions.Monitors(AllMonitors)),
            Ask(
                cli,
                "inventory",
                "Which recordings there are.",
                Inventory,
                [HsmOptions.Monitors(AllMonitors), KindOption(), .. PeriodOptions(isRequired: true)]
            ),
            Ask(
                cli,
                "data",
                "Blocks of a triggered recording, or continuous data.",
                Data,
                [
                    HsmOptions.Monitors("Whose data."),
                    HsmOptions.Time("--fault-time", "A triggered recording's."),
                    .. PeriodOptions(isRequired: false),
                    new Option<int[]>("--block")
                    {
                        Description = "A block of the triggered recording. May be repeated. Without it, block 1.",
                        HelpName = "NUMBER",
                    },
                ]
            ),
            cli.Command(
                "missing",
                "The blocks that incomplete recordings lack.",
                Missing,
                [HsmOptions.Monitors(AllMonitors), .. Shared(areRequired: false)]
            ),
        };

    private static Command Ask(Cli cli, string name, string description, Func<Invocation, HsmRequest> request, params Symbol[] options) =>
        cli.Command(
            name,
            description,
            call => Send(call, call.Participant("--sender")!, call.Participant("--recipient")!, [request(call)]),
            [.. options, .. Shared(areRequired: true)]
        );

    private static Symbol[] Shared(bool areRequired) =>
        [
            new Option<string>("--sender")
            {
                Description = "Your own participant id.",
                HelpName = "ID",
                Required = areRequired,
            },
            new Option<string>("--recipient")
            {
                Description = "Who has the monitors.",
                HelpName = "ID",
                Required = areRequired,
            },
            OutputFile.Option("A file, or a folder in which the file gets its usual name. Without it, standard output."),
            new Option<bool>("--no-record") { Description = "Only write the request. It is then neither matched nor missed." },
        ];

    private static Option<string> KindOption() =>
        new Option<string>("--kind") { Description = "Which kind of data.", DefaultValueFactory = _ => "triggered" }.AcceptOnlyFromAmong(
            "continuous",
            "triggered",
            "waveform"
        );

    private static string Kind(Invocation call) =>
        call.Value<string>("--kind") is [var first, .. var rest] ? char.ToUpperInvariant(first) + rest : "";

    private static Symbol[] PeriodOptions(bool isRequired) =>
        [HsmOptions.Time("--start", "The period's start.", isRequired), HsmOptions.Time("--end", "Its end.", isRequired)];

    private static HsmRequest Inventory(Invocation call) =>
        (call.Time("--start"), call.Time("--end")) is ({ } start, { } end) && start <= end
            ? HsmRequest.Inventory(Kind(call), start, end, call.Monitors())
            : throw new UsageException("--start is after --end.");

    private static HsmRequest Data(Invocation call) =>
        (call.Monitors(), call.Time("--fault-time"), call.Time("--start"), call.Time("--end"), call.Value<int[]>("--block") ?? []) switch
        {
            ([var monitor], { } fault, null, null, var blocks) when blocks.All(block => block > 0) => HsmRequest.TriggeredData(
                monitor,
                fault,
                blocks.Distinct().DefaultIfEmpty(1).Select(block => (long)block)
            ),
            ([var monitor], null, { } start, { } end, []) when start <= end => HsmRequest.ContinuousData(monitor, start, end),
            _ => throw new UsageException(
                "Give one --monitor, and either --fault-time with any --block from 1 on, or --start and a later --end."
            ),
        };

    private static int Missing(Invocation call)
    {
        var (monitors, recipient) = (call.Monitors(), call.Participant("--recipient"));
        List<Recording> lacking;
        using (var session = call.ExistingSite.OpenStore(call.Stop))
        {
            lacking = new RecordingStore(session)
                .Incomplete()
                .FindAll(recording =>
                    recording.MissingBlocks.Any()
                    && (recipient ?? recording.Utility) == recording.Utility
                    && (monitors.Count == 0 || monitors.Contains(recording.Monitor))
                );
        }

        if (lacking.Count == 0)
        {
            call.Terminal.Error.WriteLine("No block is known to be missing, so no request was written.");
            return ExitCodes.Done;
        }

        return Send(
            call,
            call.Participant("--sender") ?? Only(lacking.Select(recording => recording.Recipient), "--sender"),
            Only(lacking.Select(recording => recording.Utility), "--recipient"),
            [.. lacking.Select(recording => HsmRequest.TriggeredData(recording.Monitor, recording.Start, recording.MissingBlocks))]
        );
    }

    private static string Only(IEnumerable<string> participants, string option) =>
        participants.Distinct().ToList() switch
        {
            [var only] when Core.Reading.UtilityId.IsValid(only) => only,
            var several => throw new UsageException(
                $"A request is from one participant to one other. Give {option}: the recordings have {Wording.List([.. several.Select(id => Wording.Quote(id))], "and")}."
            ),
        };

    /// <summary>The request is recorded by going through the intake, once it has been written.</summary>
    private static int Send(Invocation call, string sender, string recipient, IReadOnlyList<HsmRequest> requests)
    {
        var site = call.QuietSite;
        var (name, bytes) = HsmRequest.Message(sender, recipient, site.Clock.Now(), requests);
        using var session = call.Value<bool>("--no-record") ? null : site.OpenStore(call.Stop);
        OutputFile.Write(call, output => output.Write(bytes), name);
        if (session is null)
        {
            return ExitCodes.Done;
        }

        using var spool = site.Spool.Create();
        spool.Fill(target => target.Write(bytes));
        var upload = Upload.Of(SourceSettings.CommandLine.Name, name, spool, site.Clock.Now());
        var report = FileReport.Of(new UploadIntake(site, session, SourceSettings.CommandLine).Take(upload, spool).Single());
        call.Terminal.Error.WriteLine(
            call.WantsJson
                ? report.ToJson()
                : Wording.OneLine(
                    $"{name}: {Wording.Count(requests.Count, "request")}, {report.Outcome} as file {Wording.Id(report.FileId!.Value)} in {site.Store.Location}"
                )
        );
        return report.IsRefusal() ? ExitCodes.Refused : ExitCodes.Done;
    }
}
