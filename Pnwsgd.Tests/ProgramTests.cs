using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Pnwsgd.Loader.Commands;
using Pnwsgd.Loader.Configuration;
using Pnwsgd.Loader.Monitoring;
using Pnwsgd.Loader.Worker;

namespace Pnwsgd.Tests;

public sealed class ProgramTests
{
    private static IEnumerable<int> Verbs => Enumerable.Range(0, Cli.VerbsIn(Product.Commands).Count());

    [Test]
    public void Every_service_of_every_command_resolves_and_touches_nothing(
        [ValueSource(nameof(Verbs))] int number,
        [Values] StoreKind store
    )
    {
        using var site = new Site();
        site.AddSource("AV");
        site.Settings["Monitoring"] = new JsonObject { ["Url"] = "http://127.0.0.1:0" };
        if (store == StoreKind.SqlServer)
        {
            site.Settings["Database"] = new JsonObject
            {
                ["Provider"] = "SqlServer",
                ["ConnectionString"] = "Server=db.invalid;Database=x",
            };
        }

        var (seen, registered) = (0, new List<ServiceDescriptor>());
        using var scope = site.Host(_ => seen++ == number, registered.AddRange).Services.CreateScope();
        var services = scope.ServiceProvider;
        services.GetService<StrongBox<SourceSettings>>()?.Value = services.Get<SourceList>()[0];

        var resolved = registered
            .Where(service => !service.ServiceType.IsGenericTypeDefinition)
            .Select(service => services.GetKeyedServices(service.ServiceType, service.ServiceKey).ToList())
            .ToList();

        Assert.That(resolved, Is.Not.Empty.And.All.Not.Empty);
        Assert.That(services.GetService(Cli.VerbsIn(Product.Commands).ElementAt(number).Handler), Is.Not.Null);
        Assert.That(site.Files.PathOf("data"), Does.Not.Exist);
    }

    [Test]
    public void The_worker_hosts_monitoring_first_and_has_a_health_check_for_each_part()
    {
        using var site = new Site();
        site.AddSource("AV");
        site.AddSource("FH");
        var worker = site.Worker();

        Assert.That(
            worker.GetServices<IHostedService>().Select(service => service.GetType()).Where(type => type.Assembly == typeof(Cli).Assembly),
            Is.EqualTo([typeof(MonitoringServer), typeof(PollingService), typeof(NightlyRun)])
        );
        Assert.That(
            worker.Get<HealthCheckService>().CheckHealthAsync().Result.Entries.Keys,
            Is.EquivalentTo(["database", "source AV", "source FH", "reconciliation"])
        );
    }
}
