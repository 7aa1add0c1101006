using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Pnwsgd.Tests.Support;

/// <summary>An SFTP server, made with AsyncSSH, whose quirks a test sets. odd_sftp_server.py says what each does.</summary>
internal sealed class OddServer : IDisposable
{
    public const string Password = "open-sesame";

    private readonly Scratch _files = new();
    private readonly Child _server;
    private readonly Match _address;

    public OddServer()
    {
        Reset();
        _server = new Child(
            "/usr/bin/python3", ["-W", "ignore", Repository.PathOf("Pnwsgd.Tests/Support/odd_sftp_server.py"), _files.Root]
        );
        _server.WaitFor("listening");
        _address = Regex.Match(_server.Log, @"listening (\d+) (\S+)");
    }

    /// <summary>Replaces the quirks by the properties of an object, or by JSON.</summary>
    public void Has(object quirks)
    {
        var all = (quirks is string json ? JsonNode.Parse(json) : JsonSerializer.SerializeToNode(quirks)).AsObject();
        all["password"] ??= Password;
        _files.Write("quirks.json", all.ToJsonString());
    }

    public void Reset()
    {
        Has("{}");
        _files.Write("events.log", "");
    }

    /// <summary>How many events start so: "connect", "password", "paused", or "download" and a name.</summary>
    public int Count(string start) =>
        File.ReadLines(_files.PathOf("events.log")).Count(line => line.StartsWith(start, StringComparison.Ordinal));

    public JsonObject Settings() =>
        new()
        {
            ["Host"] = "127.0.0.1",
            ["Port"] = _address.Groups[1].Value,
            ["User"] = "av",
            [nameof(Password)] = Password,
            ["HostKeys"] = new JsonArray(_address.Groups[2].Value),
        };

    public void Dispose()
    {
        _server.Dispose();
        _files.Dispose();
    }
}

/// <summary>Gives each test a site whose source AV is on a server that has no quirks yet.</summary>
public abstract class OddServerFixture
{
    private protected OddServer Server { get; private set; }

    private protected Site Site { get; private set; }

    private protected JsonObject Source { get; private set; }

    private protected string[] Loaded => Site.Query("SELECT DataStreamID FROM pnwsgd.DataStreams");

    [OneTimeSetUp]
    public void StartServer() => Server = new OddServer();

    [OneTimeTearDown]
    public void StopServer() => Server.Dispose();

    [SetUp]
    public void OpenSite()
    {
        Server.Reset();
        Site = new Site();
        Source = Site.AddSource("AV", Server.Settings());
    }

    [TearDown]
    public void CloseSite() => Site.Dispose();

    /// <summary>Uploads as a client does that keeps a file's time.</summary>
    private protected string DropOld(TestFile file, int minute = 0)
    {
        var path = Site.Drop("AV", file);
        File.SetLastWriteTimeUtc(path, DateTime.UnixEpoch.AddYears(42).AddMinutes(minute));
        return path;
    }
}
