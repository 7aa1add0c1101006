using System.CommandLine;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Lake;
using Pnwsgd.Loader.Recovery;

namespace Pnwsgd.Loader.Commands;

internal sealed class LakeCommand(Invocation call, LakeSettings settings, Bookkeeper books, RetryingSession store, LakeUpdate update)
{
    private const string Folder = "DIR";

    public static Command Define() =>
        Verb.Of<LakeCommand>(
                "lake",
                "Bring a Parquet copy of the views up to date, for DuckDB or Spark.",
                command => command.Run(),
                new Argument<string>(Folder) { Description = "Its folder. Without it, Lake:Directory.", Arity = ArgumentArity.ZeroOrOne },
                new Option<bool>("--full") { Description = "Compare every day with the database." }
            )
            .Logged();

    private int Run()
    {
        var directory = (call.Value<string>(Folder) ?? settings.Directory) is { } given && !string.IsNullOrWhiteSpace(given)
            ? Path.GetFullPath(given)
            : throw new UsageException("Give the lake's folder, or set Lake:Directory.");
        books.RequireDatabase();
        var result = store.Run("lake", session => update.Run(session, directory, call.Value<bool>("--full")), call.Stop);
        foreach (var obstacle in result.Obstacles)
        {
            call.Terminal.Error.WriteLine($"pnwsgd: {Wording.OneLine(obstacle)}");
        }

        if (call.WantsJson)
        {
            call.Terminal.Write(Json<CommandJson>.Line(result) + "\n");
        }
        else
        {
            call.Terminal.Line(result.Summary());
            call.Terminal.Line($"Lake: {result.Directory}");
        }

        return result.Obstacles.Count == 0 ? ExitCodes.Done : ExitCodes.Outage;
    }
}
