namespace Pnwsgd.Tests.Deploy;

/// <summary>Prometheus's own tool judges the rules.</summary>
[Category("Promtool")]
public sealed class AlertTests
{
    private readonly string _promtool = Environment.GetEnvironmentVariable("PNWSGD_TEST_PROMTOOL");

    [SetUp]
    public void NeedPromtool()
    {
        if (string.IsNullOrEmpty(_promtool))
        {
            Assert.Ignore("PNWSGD_TEST_PROMTOOL is not set to the path of promtool, so the alert rules are not tried.");
        }
    }

    [TestCase("check", "deploy/alerts.yaml")]
    [TestCase("test", "deploy/alerts.test.yaml")]
    public void The_rules_are_sound_and_fire_when_they_should(string verb, string file) =>
        Assert.That(Child.Run(_promtool, verb, "rules", Repository.PathOf(file)).Expect(0).Output, Does.Contain("SUCCESS"));
}
