namespace Pnwsgd.Tests.Commands;

public sealed class ProgressTests
{
    [Test]
    public void A_long_load_shows_a_bar_on_a_terminal_and_nowhere_else()
    {
        using var site = new Site();
        var (first, second) = (site.Keep(TestFile.ManyMeasurements(250_000)), site.Keep(TestFile.ManyMeasurements(250_000, utility: "FH")));

        var onTerminal = Child
            .Run("script", "--quiet", "--return", "--command", $"'{Child.Pnwsgd}' load '{first}' --config '{site.Config}'", "/dev/null")
            .Expect(0);
        using var redirected = site.Start("load", second);

        Assert.That(onTerminal.Output, Does.Contain("[###############               ]  50% of 19 MiB").And.Contain("100% of"));
        Assert.That(redirected.Finish().Expect(0).Error, Does.Not.Contain("% of"));
    }
}
