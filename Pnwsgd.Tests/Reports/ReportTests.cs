using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Reports;

public sealed class ReportTests
{
    [Test]
    public void The_page_gives_the_verdict_then_completeness_then_findings_with_plots()
    {
        using var site = new Site();
        site.Load(
            Month.Files(
                (meter, hour, row) =>
                    (meter, hour) switch
                    {
                        ("S01", >= 24 and < 60) => null,
                        ("S02", 300) => Hourly(meter, hour, 50),
                        _ => row,
                    }
            )
        );

        var page = Report(site, "html");

        Assert.That(
            page,
            Does.Match("(?s)<h1>The books match what was sent, and 2 warnings are open.</h1>.*Completeness.*>gap<.*<svg.*>spike<.*<svg")
        );
        Assert.That(
            Regex.Matches(page, "title=\"2012-01-0([1-4]): ([0-9.]+)%").Select(cell => cell.Groups[2].Value),
            Is.EqualTo(["100", "92.85", "96.66", "100"]),
            "one of 14 streams is absent on the second, and one of 15 for half of the third"
        );
        Assert.That(page, Does.Not.Match("src=|href=\"[^#]|url\\("), "it needs no other file");
    }

    [Test]
    public void Users_text_stays_text_in_the_page_the_csv_and_the_json()
    {
        using var site = new Site();
        const string Markup = "=<script>alert('{{ Run }}')</script>";
        site.Load(Measurements(1, Hourly(Markup, 0, 1)));

        Assert.That(Report(site, "html"), Does.Contain("=&lt;script&gt;alert(&#x27;{{ Run }}&#x27;)").And.Not.Contain("<script"));
        Assert.That(Report(site, "csv"), Does.Contain($"\nheld-rows,warning,AV,'{Markup},"));
        Assert.That((string)JsonNode.Parse(Report(site, "json"))["findings"][0]["subject"], Is.EqualTo(Markup));
    }

    [Test]
    public void The_page_stays_small_with_a_finding_on_each_of_sixty_thousand_streams()
    {
        using var site = new Site();
        var streams = Enumerable.Range(0, 60_000).Select(i => $"S{i}x").ToArray();
        site.Load(
            Streams(1, streams).Replace("Count", "Transactive"),
            Measurements(1, [.. streams.SelectMany(stream => ((int[])[0, 1, 2, 5]).Select(hour => Hourly(stream, hour, hour)))])
        );

        var page = Report(site, "html");

        Assert.That(page, Has.Length.LessThan(100_000).And.Contain("And 59,992 more"));
        Assert.That(File.ReadLines(Directory.GetFiles(site.Files.PathOf("data/reports"), "*.csv").Single()).Count(), Is.EqualTo(60_001));
    }

    private static string Report(Site site, string extension) =>
        File.ReadAllText(Path.ChangeExtension(site.Run("reconcile").Expect(0).Output.TrimEnd().Split("Report: ")[1], extension));
}
