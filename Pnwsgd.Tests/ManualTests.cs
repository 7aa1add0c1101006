using System.CommandLine;
using System.Text.RegularExpressions;
using Pnwsgd.Core.Checks.Streams;
using Pnwsgd.Loader.Configuration;
using Pnwsgd.Loader.Reconciliation;

namespace Pnwsgd.Tests;

/// <summary>Keeps the lists in docs/ equal to the code.</summary>
public sealed class ManualTests
{
    [Test]
    public void The_page_for_utilities_lists_every_diagnostic_with_its_kind() =>
        Assert.That(
            Rows("sending-files.md", @"^\| `([a-z-]+)` \| (error|repair|warning) \| \S"),
            Is.EquivalentTo(Product.DiagnosticCodes.Select(code => $"{code.Name} {code.Consequence.ToString().ToLowerInvariant()}"))
        );

    [Test]
    public void The_page_for_utilities_lists_every_transactions_columns_in_order() =>
        Assert.That(
            Rows("sending-files.md", @"^\| `(\w+)Transaction` \| (.*) \|").Select(row => Regex.Replace(row, @"\*|(?<=,) ", "")),
            Is.EquivalentTo(TestFile.Headers.Select(header => $"{header.Key} {header.Value["UtilityID,".Length..]}"))
        );

    [Test]
    public void The_page_on_reconciliation_lists_every_check()
    {
        var named = typeof(SeriesCheck)
            .Assembly.GetTypes()
            .Where(type => type.Namespace?.Contains(".Checks", StringComparison.Ordinal) == true)
            .Select(type => type.GetField("Name")?.GetRawConstantValue())
            .OfType<string>();

        Assert.That(
            Rows("reconciliation.md", @"^\| `([a-z-]+)` \|"),
            Is.EquivalentTo(named.Concat(SeriesCheck.All.Select(check => check.Name)))
        );
    }

    [Test]
    public void Every_check_has_a_guide()
    {
        using var site = new Site();

        Assert.That(site.Worker().Get<CheckGuides>().Keys, Is.EquivalentTo(Rows("reconciliation.md", @"^\| `([a-z-]+)` \|")));
    }

    [Test]
    public void The_page_on_operations_lists_every_command() =>
        Assert.That(
            Rows("operations.md", @"^\| `([a-z]+)[ `]").Distinct(),
            Is.EquivalentTo(
                Product.Commands
                    .Subcommands.Where(command => !command.Hidden)
                    .Select((Command command) => command.Name)
            )
        );

    [Test]
    public void The_page_on_views_lists_every_view()
    {
        using var site = new Site();
        using var session = site.OpenStore();

        Assert.That(
            Rows("views.md", @"^\| ((?:`\w+`,? )+)\|").SelectMany(cell => Regex.Matches(cell, @"\w+").Select(name => name.Value)),
            Is.EquivalentTo(session.Views())
        );
    }

    [Test]
    public void The_example_settings_are_valid()
    {
        using var files = new Scratch();
        var path = files.Write(
            "pnwsgd.json",
            Regex.Match(File.ReadAllText(Repository.PathOf("docs/settings.md")), "(?s)```json\n(.*?)```").Groups[1].Value
        );

        Assert.That(SettingsReader.Read(path, null, new Dictionary<string, string>()).Sources, Has.Count.EqualTo(2));
    }

    private static IEnumerable<string> Rows(string page, string pattern) =>
        Regex
            .Matches(File.ReadAllText(Repository.PathOf($"docs/{page}")), pattern, RegexOptions.Multiline)
            .Select(row => string.Join(' ', row.Groups.Values.Skip(1)));
}
