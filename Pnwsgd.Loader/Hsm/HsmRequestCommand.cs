using System.CommandLine;
using Pnwsgd.Core.Hsm;
using Pnwsgd.Core.Reading;
using Pnwsgd.Loader.Commands;
using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Recovery;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Hsm;

internal sealed class HsmRequestCommand(
    Invocation call,
    Database database,
    Bookkeeper books,
    UploadIntake intake,
    Spool spool,
    OutputFile outFile,
    TimeProvider clock
)
{
    private const string AllMonitors = "Only this monitor. May be repeated.";

    public static Command Define() =>
        new("request", "Write a request, and record it so that its response can be matched.")
        {
            Ask(
                "rollcall",
                "Which monitors there are, and how they are.",
                call => HsmRequest.RollCall(call.Monitors()),
                HsmOptions.Monitors(AllMonitors)
            ),
            Ask(
                "capability",
                "The monitors' channels.",
                call => HsmRequest.Capability(Kind(call), call.Monitors()),
                HsmOptions.Monitors(AllMonitors),
                KindOption()
            ),
            Ask("triggers", "The monitors' triggers.", call => HsmRequest.Triggers(call.Monitors()), HsmOptions.Monitors(AllMonitors)),
            Ask(
                "inventory",
                "Which recordings there are.",
                Inventory,
                [HsmOptions.Monitors(AllMonitors), KindOption(), .. PeriodOptions(isRequired: true)]
            ),
            Ask(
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
            Verb.Of<HsmRequestCommand>(
                "missing",
                "The blocks that incomplete recordings lack.",
                command => command.Missing(),
                [HsmOptions.Monitors(AllMonitors), .. Shared(areRequired: false)]
            ),
        };

    private static Verb Ask(string name, string description, Func<Invocation, HsmRequest> request, params Symbol[] options) =>
        Verb.Of<HsmRequestCommand>(name, description, command => command.Send(request), [.. options, .. Shared(areRequired: true)]);

    private static Symbol[] Shared(bool areRequired) =>
        [
            new Option<string>("--sender") { Description = "Your own participant id.", HelpName = "ID", Required = areRequired },
            new Option<string>("--recipient") { Description = "Who has the monitors.", HelpName = "ID", Required = areRequired },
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

    private int Missing()
    {
        var (monitors, recipient) = (call.Monitors(), call.Participant("--recipient"));
        List<Recording> lacking;
        using (var session = database.Existing().Open(call.Stop))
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
            call.Participant("--sender") ?? Only(lacking.Select(recording => recording.Recipient), "--sender"),
            Only(lacking.Select(recording => recording.Utility), "--recipient"),
            [.. lacking.Select(recording => HsmRequest.TriggeredData(recording.Monitor, recording.Start, recording.MissingBlocks))]
        );
    }

    private static string Only(IEnumerable<string> participants, string option) =>
        participants.Distinct().ToList() switch
        {
            [var only] when UtilityId.IsValid(only) => only,
            var several => throw new UsageException(
                $"A request is from one participant to one other. Give {option}: the recordings have {Wording.List([.. several.Select(id => Wording.Quote(id))], "and")}."
            ),
        };

    private int Send(Func<Invocation, HsmRequest> request) =>
        Send(call.Participant("--sender")!, call.Participant("--recipient")!, [request(call)]);

    /// <summary>The request is recorded by going through the intake, once it has been written.</summary>
    private int Send(string sender, string recipient, IReadOnlyList<HsmRequest> requests)
    {
        var (name, bytes) = HsmRequest.Message(sender, recipient, clock.Now(), requests);
        using var session = call.Value<bool>("--no-record") ? null : books.Open(call.Stop);
        outFile.Write(output => output.Write(bytes), name);
        if (session is null)
        {
            return ExitCodes.Done;
        }

        using var copy = spool.Create();
        copy.Fill(target => target.Write(bytes));
        var upload = Upload.Of(SourceSettings.CommandLine.Name, name, copy, clock.Now());
        var report = FileReport.Of(intake.Take(session, new Delivery(SourceSettings.CommandLine, upload, copy)).Single());
        call.Terminal.Error.WriteLine(
            call.WantsJson
                ? report.ToJson()
                : Wording.OneLine(
                    $"{name}: {Wording.Count(requests.Count, "request")}, {report.Outcome} as file {Wording.Id(report.FileId!.Value)} in {database.Location}"
                )
        );
        return report.IsRefusal() ? ExitCodes.Refused : ExitCodes.Done;
    }
}
