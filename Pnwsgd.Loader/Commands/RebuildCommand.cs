using System.CommandLine;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Recovery;

namespace Pnwsgd.Loader.Commands;

internal sealed class RebuildCommand(Invocation call, Rebuild rebuild, Retries retries)
{
    public static Command Define() =>
        Verb.Of<RebuildCommand>("rebuild", "Make the database again from the archive and the journal.", command => command.Run()).Logged();

    private int Run()
    {
        var result = retries.OfPassingFaults("rebuild").Execute(rebuild.Run, call.Stop);
        if (call.WantsJson)
        {
            call.Terminal.Write(Json<CommandJson>.Line(result) + "\n");
        }
        else
        {
            var mended = result.Mended.Count == 0 ? "" : $" Put right: file {Wording.List([.. result.Mended.Select(Wording.Id)], "and")}.";
            call.Terminal.Line(
                $"Replayed {Wording.Count(result.Acts, "act")}. The database holds {Wording.Count(result.Files, "file")} with {Wording.Count(result.Rows, "row")}.{mended}"
            );
            result.Losses.ToList().ForEach(call.Terminal.Line);
            call.Terminal.Line($"Database: {result.Database}");
        }

        return result.Losses.Count == 0 ? ExitCodes.Done : ExitCodes.Refused;
    }
}
