using System.CommandLine;
using System.Data.Common;
using Pnwsgd.Loader.Archive;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Recovery;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Commands;

internal sealed class MigrateCommand(Invocation call, IStore store, Migrator migrator, Database database, Journal journal, Bookkeeper books)
{
    public static Command Define() =>
        Verb.Of<MigrateCommand>(
            "migrate",
            "Bring the database up to date. The worker also does so when it starts.",
            command => command.Run(),
            new Option<bool>("--script") { Description = "Print the SQL for a DBA to run, and change nothing." }
        );

    private int Run() => call.Value<bool>("--script") ? Script() : Migrate();

    private int Migrate()
    {
        var result = new MigrationResult(store.Location, migrator.Migrate(call.Stop));
        using var session = database.Open(call.Stop);
        var standing = journal.StandingOf(session);
        books.WriteJournal(session, standing);
        call.Terminal.Warn(journal.Describe(standing));
        if (call.WantsJson)
        {
            call.Terminal.Write(Json<CommandJson>.Line(result) + "\n");
        }
        else
        {
            call.Terminal.Line(
                $"{result.Database} is up to date{(result.Applied.Count == 0 ? "" : $", after {Wording.List(result.Applied, "and")}")}."
            );
        }

        return ExitCodes.Done;
    }

    private int Script()
    {
        using var session = TryOpen();
        var pending = session is null ? migrator.All : migrator.Pending(session);
        call.Terminal.Write(pending.Count == 0 ? "-- The database is up to date.\n" : store.Script(pending));
        return ExitCodes.Done;
    }

    /// <summary>A DBA often wants the script before there is a database or a login for it.</summary>
    private StoreSession? TryOpen()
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
