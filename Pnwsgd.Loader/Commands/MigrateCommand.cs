using System.CommandLine;
using System.Data.Common;
using System.Text.Json;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Commands;

internal static class MigrateCommand
{
    public static Command Define(Cli cli) =>
        cli.Command(
            "migrate",
            "Bring the database up to date. The worker also does so when it starts.",
            call => call.Value<bool>("--script") ? Script(call) : Run(call),
            new Option<bool>("--script") { Description = "Print the SQL for a DBA to run, and change nothing." }
        );

    private static int Run(Invocation call)
    {
        var store = call.QuietSite.Store;
        var result = new MigrationResult(store.Location, new Migrator(store).Migrate(call.Stop));
        if (call.WantsJson)
        {
            call.Terminal.Write(JsonSerializer.Serialize(result, Json.Line.MigrationResult) + "\n");
        }
        else
        {
            call.Terminal.Line(
                $"{result.Database} is up to date{(result.Applied.Count == 0 ? "" : $", after {Wording.List(result.Applied, "and")}")}."
            );
        }

        return ExitCodes.Done;
    }

    private static int Script(Invocation call)
    {
        var store = call.QuietSite.Store;
        using var session = TryOpen(store, call);
        var pending = session is null ? store.Migrations : new Migrator(store).Pending(session);
        call.Terminal.Write(pending.Count == 0 ? "-- The database is up to date.\n" : store.Script(pending));
        return ExitCodes.Done;
    }

    /// <summary>A DBA often wants the script before there is a database or a login for it.</summary>
    private static StoreSession? TryOpen(IStore store, Invocation call)
    {
        try
        {
            return store.Exists ? store.Open(call.Stop) : null;
        }
        catch (DbException)
        {
            call.Terminal.Error.WriteLine(
                Wording.OneLine($"pnwsgd: {store.Location} cannot be opened, so this is the script for an empty database.")
            );
            return null;
        }
    }
}

internal sealed record MigrationResult(string Database, IReadOnlyList<string> Applied);
