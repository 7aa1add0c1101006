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
    public void A_plot_draws_no_line_across_another_gap()
    {
        using var site = new Site();
        site.Load([.. Town.Records(), Town.Readings(1, (meter, hour) => (meter, hour) is not ("B01", (>= 40 and < 44) or 50))]);

        var paths = Regex.Matches(Report(site, "html"), "<path d=\"([^\"]+)");

        Assert.That(paths.Select(path => path.Groups[1].Value.Count(step => step == 'M')), Is.EqualTo([3, 3]));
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
    public void A_gap_that_sixty_thousand_streams_share_is_one_finding_whose_streams_can_be_listed()
    {
        using var site = new Site();
        var streams = Enumerable.Range(0, 60_000).Select(i => $"S{i}x").ToArray();
        site.Load(
            Streams(1, streams).Replace("Count", "Transactive"),
            Measurements(1, [.. streams.SelectMany(stream => ((int[])[0, 1, 2, 5]).Select(hour => Hourly(stream, hour, hour)))])
        );

        var page = Report(site, "html");

        Assert.That(page, Has.Length.LessThan(100_000).And.Contain("1 warning is open").And.Contain("60,000 streams lack readings"));
        Assert.That(site.Run("findings", "show", "1", "--json").Expect(0).Line["members"].AsArray(), Has.Count.EqualTo(60_000));
    }

    [Test]
    public void The_page_leads_with_what_is_new_and_then_goes_by_how_much_data_is_affected()
    {
        using var site = new Site();
        site.Load([.. Town.Records(), Town.Readings(1, (meter, hour) => (meter, hour) is not (("B01", >= 20 and < 50) or ("B02", 30)))]);
        site.Run("reconcile").Expect(0);
        site.Load(Measurements(2, Hourly("B02", 30, 1), Hourly("Small", 0, 1), Hourly("Vast", 0, 1), Hourly("Vast", 9, 1)));

        var page = Report(site, "html");

        Assert.That(page, Does.Contain("<h2>Since the last run: 2 new, 1 closed.</h2>"));
        Assert.That(
            Regex.Matches(page, "class=\"subject\">(\\w+)").Select(cell => cell.Groups[1].Value),
            Is.EqualTo(["Vast", "Small", "B02", "B01", "Vast", "Small"])
        );
    }

    private static string Report(Site site, string extension) =>
        File.ReadAllText(Path.ChangeExtension(site.Run("reconcile").Expect(0).Output.TrimEnd().Split("Report: ")[1], extension));
}
