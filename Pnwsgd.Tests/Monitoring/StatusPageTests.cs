using Microsoft.Playwright;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Monitoring;

public sealed class StatusPageTests
{
    private const string NameMarkup = "\"><img src=x onerror=document.title=1>{{ 1 }}";
    private const string ValueMarkup = "<script>document.title=1</script><b>&amp;";

    [Test]
    public async Task A_browser_gives_the_token_and_shows_senders_markup_as_text_on_the_page_and_in_the_reports()
    {
        using var site = new Site();
        Scraper.Enable(site, Scraper.Token);
        site.AddSource("AV");
        site.Drop("AV", Streams(1, "S01"));
        site.Drop("AV", Measurements(2, Hourly(ValueMarkup, 0, 1)));
        site.Drop("AV", Measurements(3, Hourly("S01", 0, ValueMarkup)));
        site.Drop("AV", Streams(4, "S02") with { Name = $"{NameMarkup}\u202E.csv" });
        site.RunOnce().Expect(1);
        site.Run("reconcile").Expect(0);
        using var worker = site.Start("run");
        using var scraper = Scraper.Of(worker);
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = Child.Run("sh", "-c", "command -v chromium").Expect(0).Output.Trim(),
                Args =
                [
                    "--disable-gpu",
                    "--disable-quic",
                    "--no-first-run",
                    "--disable-background-networking",
                    "--disable-component-update",
                    "--disable-sync",
                ],
            }
        );

        // Without the policy, so that it is the escaping that is tested.
        var page = await browser.NewPageAsync(
            new()
            {
                HttpCredentials = new() { Username = "anyone", Password = Scraper.Token },
                BypassCSP = true,
            }
        );
        Wait.Until(() => scraper.Get("", ("Authorization", $"Bearer {Scraper.Token}")).Body.Contains("files/4", StringComparison.Ordinal));
        var response = await page.GotoAsync(scraper.Url);

        Assert.That(response.Headers["content-security-policy"], Does.StartWith("default-src 'none'"));
        Assert.That(await page.InnerTextAsync("h1"), Is.EqualTo("The worker is well, and 2 files are in the quarantine."));
        Assert.That(await page.Locator("#recent tbody tr").CountAsync(), Is.EqualTo(4));
        await AssertShowsAsText(page, $"{NameMarkup}\\u202E.csv", ValueMarkup);

        await page.Locator("#quarantine a", new() { HasText = NameOf("Measurement", 3) }).ClickAsync();
        await page.WaitForURLAsync("**/files/*");
        await AssertShowsAsText(page, "Mend the errors below", ValueMarkup);

        await page.GoBackAsync();
        await page.GetByText("Read the report").ClickAsync();
        await page.WaitForURLAsync("**/reconciliation");
        await AssertShowsAsText(page, "The books match what was sent", ValueMarkup);
    }

    private static async Task AssertShowsAsText(IPage page, params string[] texts)
    {
        var shown = await page.InnerTextAsync("body");
        Array.ForEach(texts, text => Assert.That(shown, Does.Contain(text)));
        Assert.That(await page.Locator("img, script, b").CountAsync(), Is.Zero);
    }
}
