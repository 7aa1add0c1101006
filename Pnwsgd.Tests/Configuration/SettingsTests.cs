using Pnwsgd.Loader.Configuration;

namespace Pnwsgd.Tests.Configuration;

public sealed class SettingsTests
{
    private const string Sftp = "\"Host\": \"127.0.0.1\", \"User\": \"av\"";

    [Test]
    public void Without_settings_there_is_one_open_inbox_in_the_data_directory()
    {
        var settings = SettingsReader.Read(null, "/srv/d", new Dictionary<string, string> { ["PNWSGD_TEST_SQLSERVER"] = "for the tests" });

        Assert.That(
            settings.Sources.Select(source => (source.Inbox, source.Utilities)),
            Is.EqualTo([("/srv/d/inbox", (IReadOnlyList<string>)null)])
        );
        Assert.That(settings.Database.ConnectionString, Is.EqualTo("/srv/d/pnwsgd.db"));
    }

    [Test]
    public void Paths_start_at_the_settings_file_and_the_environment_overrides_it()
    {
        using var files = new Scratch();
        files.Write("etc/secret", "from a file\n");
        var path = files.Write(
            "etc/pnwsgd.json",
            $$"""
            { "PollInterval": "00:00:05", // Comments are allowed.
              "Sources": { "fh": { "Inbox": "../in", "Encoding": "cp850", "DateOrder": "DayFirst" },
                           "AV": { "Inbox": "/up", "Sftp": { {{Sftp}}, "Password": "old", "PassphraseFile": "secret" } } } }
            """
        );

        var settings = SettingsReader.Read(
            path,
            null,
            new Dictionary<string, string> { ["PNWSGD_Sources__AV__Sftp__Password"] = "new", ["PNWSGD_POLLINTERVAL"] = "00:01:00" }
        );

        Assert.That((settings.DataDirectory, settings.Polling.Interval.TotalSeconds), Is.EqualTo((files.PathOf("etc/data"), 60)));
        Assert.That(
            (
                settings.Sources.Named("FH").Inbox,
                settings.Sources.Named("FH").Utilities.Single(),
                settings.Sources.Named("FH").Encoding.CodePage
            ),
            Is.EqualTo((files.PathOf("in"), "FH", 850))
        );
        Assert.That(
            (settings.Sources.Named("AV").Sftp.Password, settings.Sources.Named("AV").Sftp.Passphrase),
            Is.EqualTo(("new", "from a file"))
        );
    }

    [TestCase("\"PolInterval\": \"00:00:05\"", "PolInterval is not a setting. Did you mean \"PollInterval\"?")]
    [TestCase("\"PollInterval\": 30", "PollInterval is \"30\", but must be a duration")]
    [TestCase("\"PollInterval\": \"00:00:00\"", "PollInterval is \"00:00:00\", but must be a duration above zero")]
    [TestCase("\"SettleTime\": \"24:00:00\"", "SettleTime is \"24:00:00\"")]
    [TestCase("\"Limits\": { \"FileBytes\": -1 }", "Limits:FileBytes is \"-1\"")]
    [TestCase("\"Database\": \"x\"", "Database must be an object")]
    [TestCase("\"Database\": { \"Provider\": \"Oracle\" }", "Database:Provider is \"Oracle\", but must be Sqlite or SqlServer.")]
    [TestCase("\"Database\": { \"Provider\": \"SqlServer\" }", "Database:ConnectionString must name the server and the database")]
    [TestCase("\"Database\": { \"ConnectionString\": \"Server=a;Password=sesame\" }", "For SQL Server, set Database:Provider")]
    [TestCase(
        "\"Database\": { \"Provider\": \"SqlServer\", \"ConnectionString\": \"Database=a;Password=open;sesame=1\" }",
        "Database:ConnectionString has a keyword"
    )]
    [TestCase("\"Sources\": { \"AV\": { } }", "Sources:AV:Inbox is missing.")]
    [TestCase("\"Sources\": { \"../x\": { \"Inbox\": \"a\" } }", "Sources:../x needs another name")]
    [TestCase("\"Sources\": { \"AV\": { \"Inbox\": \"a\", \"Utilities\": [] } }", "Sources:AV:Utilities is empty.")]
    [TestCase("\"Sources\": { \"AV\": { \"Inbox\": \"a\", \"Encoding\": \"x\" } }", "Sources:AV:Encoding is \"x\"")]
    [TestCase("\"Sources\": { \"AV\": { \"Inbox\": \"a\" }, \"FH\": { \"Inbox\": \"a/\" } }", "AV and FH have the same inbox.")]
    [TestCase(
        "\"Sources\": { \"AV\": { \"Inbox\": \"a\", \"Sftp\": { " + Sftp + " } } }",
        "Sources:AV:Sftp:PrivateKeyFile or Password is needed."
    )]
    [TestCase(
        "\"Sources\": { \"AV\": { \"Inbox\": \"a\", \"Sftp\": { " + Sftp + ", \"Pasword\": \"sesame\" } } }",
        "Sources:AV:Sftp:Pasword is not a setting."
    )]
    [TestCase(
        "\"Sources\": { \"AV\": { \"Inbox\": \"a\", \"Sftp\": { " + Sftp + ", \"HostKeys\": [\"*\"] } } }",
        "Sources:AV:Sftp:HostKeys must be fingerprints"
    )]
    [TestCase("\"a\" 1", "cannot be read")]
    public void A_wrong_setting_stops_the_program_and_is_named(string json, string message)
    {
        using var files = new Scratch();

        var outcome = Child.Run(Child.Pnwsgd, "status", "--config", files.Write("pnwsgd.json", $"{{ {json} }}"));

        Assert.That(outcome.Expect(2).Error, Does.Contain(message).And.Not.Contain("sesame"));
    }
}
