using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using Pnwsgd.Loader.Monitoring;

namespace Pnwsgd.Tests.Monitoring;

public sealed class ServerTests
{
    private static readonly string[] Paths = ["", "healthz", "metrics", "reconciliation", "files/1"];

    [Test]
    public void With_a_token_every_route_needs_it_and_the_log_never_has_it()
    {
        using var site = new Site();
        Scraper.Enable(site);
        site.Settings["Monitoring"]["TokenFile"] = site.Files.Write("token", $"{Scraper.Token}\n");
        site.Load(TestFile.Streams(1, "S01")).Expect(0);
        site.Run("reconcile").Expect(0);
        using var worker = site.Start("run");
        using var scraper = Scraper.Of(worker);
        scraper.Health(200);
        static string Basic(string pair) => $"Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes(pair))}";
        IEnumerable<int> Statuses(params string[] headers) =>
            from header in headers
            from path in Paths
            select scraper.Get(path, ("Authorization", header), ("Host", "loader.example.org")).Status;

        Assert.That(Paths.Select(path => scraper.Get($"{path}?token={Scraper.Token}").Status), Is.All.EqualTo(401));
        Assert.That(Statuses("Bearer", "Basic !", Scraper.Token, Basic($"{Scraper.Token}:")), Is.All.EqualTo(401));
        Assert.That(Statuses($"Bearer {Scraper.Token}x", $"Bearer {Scraper.Token[..^1]}"), Is.All.EqualTo(401));
        Assert.That(Statuses($"Bearer {Scraper.Token}", $"bearer {Scraper.Token}", Basic($"anyone:{Scraper.Token}")), Is.All.EqualTo(200));
        Assert.That(worker.Terminate().Expect(0).Error, Does.Not.Contain(Scraper.Token));
    }

    [Test]
    public void Without_a_token_only_local_names_are_served_and_nothing_can_be_changed()
    {
        using var site = new Site();
        site.Run("migrate").Expect(0);
        using var server = Serve(site);
        using var scraper = new Scraper(server.Url);
        scraper.Health(200);
        int[] Statuses(params string[] hosts) => [.. hosts.Select(host => scraper.Get("", ("Host", host)).Status)];

        Assert.That(Statuses("localhost", "LOCALHOST:8000", "127.0.0.1:1", "[::1]:9470"), Is.All.EqualTo(200));
        Assert.That(Statuses("example.org", "localhost.example.org", "127.0.0.1.example.org", "192.0.2.1"), Is.All.EqualTo(403));
        Assert.That(scraper.Send(HttpMethod.Head, "healthz"), Is.EqualTo((200, "")));
        Assert.That(scraper.Send(HttpMethod.Delete, "files/1").Status, Is.EqualTo(405));
        Assert.That(
            new[] { "files/1", "files/-1", "files/..%2Fpnwsgd.db", "reconciliation", "other" }.Select(path => scraper.Get(path).Status),
            Is.All.EqualTo(404)
        );
    }

    [Test]
    public void A_database_that_never_answers_makes_healthz_503_and_leaves_the_metrics_and_the_page()
    {
        using var silent = new TcpListener(IPAddress.Loopback, 0);
        silent.Start();
        using var site = new Site();
        site.Settings["Database"] = new JsonObject
        {
            ["Provider"] = "SqlServer",
            ["ConnectionString"] =
                $"Server=127.0.0.1,{((IPEndPoint)silent.LocalEndpoint).Port};Database=d;User ID=u;Password=sesame;Connect Timeout=600",
        };
        using var server = Serve(site);
        using var scraper = new Scraper(server.Url);

        Assert.That((string)scraper.Health(503)["database"]["message"], Is.EqualTo("It has not answered within 3 s."));
        Assert.That(
            scraper.Metrics(),
            Does.ContainKey("pnwsgd_database_up").WithValue(0).And.ContainKey("pnwsgd_files_total{source=\"inbox\",outcome=\"loaded\"}")
        );
        Assert.That(scraper.Metrics().Keys, Has.None.StartsWith("pnwsgd_held_rows"));
        Assert.That(scraper.Get("").Body, Does.Contain("The database cannot be used.").And.Not.Contain("sesame"));
        Assert.That(scraper.Get("files/1").Status, Is.EqualTo(503));
    }

    [Test]
    public void A_port_in_use_ends_the_worker_with_one_line_before_it_takes_a_file()
    {
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();
        using var site = new Site();
        site.AddSource("AV");
        site.Drop("AV", TestFile.Streams(1, "S01"));
        site.Run("migrate").Expect(0);
        site.Environment["PNWSGD_Monitoring__Url"] = $"http://{taken.LocalEndpoint}";

        using var worker = site.Start("run");

        Assert.That(
            worker.Finish().Expect(3).Error,
            Is.EqualTo(
                $"pnwsgd: Monitoring cannot listen on {taken.LocalEndpoint}: Address already in use. Free it, or change Monitoring:Url.\n"
            )
        );
        Assert.That(site.Inbox("AV"), Has.Length.EqualTo(1));
    }

    [Test]
    public void Only_its_own_setting_makes_the_worker_listen([Values] bool isOn)
    {
        using var site = new Site();
        var elsewhere = $"http://127.0.0.1:{Sshd.FreePort()}";
        site.Files.Write("appsettings.json", $$"""{ "Urls": "{{elsewhere}}", "AllowedHosts": "none" }""");
        var environment = new Dictionary<string, string>
        {
            ["ASPNETCORE_URLS"] = elsewhere,
            ["ASPNETCORE_PREFERHOSTINGURLS"] = "true",
            ["Kestrel__Endpoints__Other__Url"] = elsewhere,
            ["PNWSGD_Monitoring__Url"] = isOn ? "http://localhost:0" : "",
        };

        using var worker = new Child(Child.Pnwsgd, ["run", "--config", site.Config], environment, folder: site.Files.Root);
        worker.WaitFor("Watching");

        Assert.That(ListenersOf(worker), Has.Count.EqualTo(isOn ? 1 : 0).And.None.EqualTo(new Uri(elsewhere).Port));
    }

    private static MonitoringServer Serve(Site site)
    {
        Scraper.Enable(site);
        var server = site.Worker().Hosted<MonitoringServer>();
        server.StartAsync(CancellationToken.None).GetAwaiter().GetResult();
        return server;
    }

    /// <summary>The TCP ports that the kernel says the process listens on.</summary>
    private static List<int> ListenersOf(Child process)
    {
        const string Listening = "0A";
        var sockets = new DirectoryInfo($"/proc/{process.Id}/fd")
            .GetFileSystemInfos()
            .Select(descriptor => descriptor.LinkTarget)
            .ToHashSet();
        return
        [
            .. Directory
                .GetFiles($"/proc/{process.Id}/net", "tcp*")
                .SelectMany(File.ReadLines)
                .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
                .Where(cells => cells[3] == Listening && sockets.Contains($"socket:[{cells[9]}]"))
                .Select(cells => Convert.ToInt32(cells[1][^4..], 16)),
        ];
    }
}
