using System.Data.Common;
using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using Dapper;
using Microsoft.Data.SqlClient;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Pnwsgd.Core.Time;
using Pnwsgd.Loader;
using Pnwsgd.Loader.Commands;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Tests.Support;

public enum StoreKind
{
    Sqlite,
    SqlServer,
}

/// <summary>An installation for one test: settings, a data directory, a database, and the commands run against them.</summary>
internal sealed class Site : IDisposable
{
    private readonly List<IHost> _hosts = [];
    private readonly StringWriter _log = new();
    private DbConnection _connection;

    public Site(StoreKind store = StoreKind.Sqlite)
    {
        Server = store == StoreKind.SqlServer ? new SqlServerDatabase() : null;
        Files = new Scratch();
        if (Server is not null)
        {
            Settings["Database"] = new JsonObject { ["Provider"] = "SqlServer", ["ConnectionString"] = Server.ConnectionString };
        }
    }

    public Scratch Files { get; }

    public SqlServerDatabase Server { get; }

    public JsonObject Settings { get; } =
        new()
        {
            ["SettleTime"] = "00:00:00",
            ["PollInterval"] = "00:00:00.1",
            ["Sources"] = new JsonObject(),
        };

    public Dictionary<string, string> Environment { get; } = [];

    public string Log => _log.ToString();

    public string Config => Files.Write("pnwsgd.json", Settings.ToJsonString());

    /// <summary>Adds a source whose inbox is the folder of its name, reached over SFTP if settings for that are given.</summary>
    public JsonObject AddSource(string name, JsonObject sftp = null)
    {
        var source = new JsonObject { ["Inbox"] = Files.Folder(name) };
        if (sftp is not null)
        {
            source["Sftp"] = sftp;
        }

        Settings["Sources"][name] = source;
        return source;
    }

    /// <summary>Gives the site a schema folder of its own to edit.</summary>
    public void CopySchemas()
    {
        Array.ForEach(Directory.GetFiles(Repository.PathOf("schemas")), path =>
            Files.Write($"schemas/{Path.GetFileName(path)}", File.ReadAllBytes(path))
        );
        Settings["SchemaDirectory"] = "schemas";
    }

    public void EditSchema(string file, string from, string to) =>
        Files.Write($"schemas/{file}", File.ReadAllText(Files.PathOf($"schemas/{file}")).Replace(from, to, StringComparison.Ordinal));

    /// <summary>Changes the services of every host that is built in this process.</summary>
    public Action<IServiceCollection> Services { get; set; } = _ => { };

    /// <summary>The services of a worker of its own, which has not been started. Its log is <see cref="Log"/>.</summary>
    public IServiceProvider Worker(TimeProvider clock = null) =>
        Host(verb => verb.Name == "run", services => services.AddSingleton(clock ?? TimeProvider.System)).Services;

    public IHost Host(Func<Verb, bool> which, Action<IServiceCollection> change = null)
    {
        var builder = Builder();
        builder.ConfigureContainer(new DefaultServiceProviderFactory(new() { ValidateScopes = true }), change ?? (_ => { }));
        var cli = new Cli(builder);
        var root = cli.Root();
        var terminal = new Terminal(Stream.Null, TextWriter.Synchronized(_log), Environment);
        _hosts.Add(cli.Build(Cli.VerbsIn(root).First(which), new Invocation(root.Parse(["--config", Config]), terminal, default)));
        return _hosts[^1];
    }

    public StoreSession OpenStore() => Worker().Get<Database>().Open(CancellationToken.None);

    /// <summary>Runs a command in this process.</summary>
    public Outcome Run(params string[] arguments)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        var exitCode = new Cli(Builder()).Run(
            [.. arguments, "--config", Config],
            new Terminal(output, TextWriter.Synchronized(error), Environment),
            CancellationToken.None
        );
        return new Outcome(exitCode, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    public Outcome RunOnce() => Run("run", "--once", "--json");

    /// <summary>Starts the real executable.</summary>
    public Child Start(params string[] arguments) => new(Child.Pnwsgd, [.. arguments, "--config", Config], Environment);

    public Outcome Load(params TestFile[] files) => Run(["load", "--json", .. files.Select(Keep)]);

    /// <summary>Puts a file outside every inbox.</summary>
    public string Keep(TestFile file) => Files.Write($"given/{Guid.NewGuid():N}/{file.Name}", file.Bytes);

    public string Drop(string source, TestFile file) => Files.Write($"{source}/{file.Name}", file.Bytes);

    public string[] Inbox(string source) => Files.Files(source, SearchOption.TopDirectoryOnly);

    public DbConnection Connect()
    {
        DbConnection connection = Server is null
            ? new SqliteConnection($"Data Source={Files.Folder("data")}/pnwsgd.db;Pooling=false")
            : new SqlConnection(Server.ConnectionString);
        connection.Open();
        return connection;
    }

    /// <summary>Each row as its cells joined by "|", alike for both stores, in ordinal order.</summary>
    public string[] Query(string sql)
    {
        using var reader = (_connection ??= Connect()).ExecuteReader(ForStore(sql));
        var rows = new List<string>();
        while (reader.Read())
        {
            rows.Add(string.Join('|', Enumerable.Range(0, reader.FieldCount).Select(i => Show(reader.GetValue(i)))));
        }

        return [.. rows.Order(StringComparer.Ordinal)];
    }

    public long Count(string view) => long.Parse(Query($"SELECT COUNT(*) FROM pnwsgd.{view}")[0], CultureInfo.InvariantCulture);

    public void Execute(string sql) => (_connection ??= Connect()).Execute(ForStore(sql));

    public string[] ColumnsOf(string view, string schema = "pnwsgd")
    {
        using var reader = (_connection ??= Connect()).ExecuteReader(ForStore($"SELECT * FROM {schema}.{view} WHERE 1 = 0"));
        return [.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetName)];
    }

    /// <summary>All of a view, FileID aside.</summary>
    public string[] View(string view) =>
        Query($"SELECT {string.Join(", ", ColumnsOf(view).Where(column => column != "FileID"))} FROM pnwsgd.{view}");

    public void Disconnect()
    {
        _connection?.Dispose();
        _connection = null;
    }

    public void Dispose()
    {
        _hosts.ForEach(host => host.Dispose());
        _log.Dispose();
        _connection?.Dispose();
        Server?.Dispose();
        Files.Dispose();
    }

    private static string Show(object value) =>
        value switch
        {
            DBNull => "NULL",
            DateTime time => time.Iso(),
            bool flag => flag ? "1" : "0",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };

    private HostApplicationBuilder Builder()
    {
        var builder = Program.CreateBuilder();
        Services(builder.Services);
        return builder;
    }

    private string ForStore(string sql) =>
        Server is null
            ? sql.Replace("pnwsgd_store.", "store_", StringComparison.Ordinal).Replace("pnwsgd.", "", StringComparison.Ordinal)
            : sql;
}
