using Pnwsgd.Loader.Configuration;

namespace Pnwsgd.Tests.Configuration;

/// <summary>Nothing here listens.</summary>
public sealed class MonitoringSettingsTests
{
    [TestCase("", Scraper.Token, null)]
    [TestCase("http://localhost:9470/", "", "127.0.0.1:9470")]
    [TestCase("http://[::1]:9470", "", "[::1]:9470")]
    [TestCase("http://0.0.0.0:9470", Scraper.Token, "0.0.0.0:9470")]
    public void A_url_gives_its_address(string url, string token, string address) =>
        Assert.That(Read(url, token).Monitoring?.Address.ToString(), Is.EqualTo(address));

    [TestCase("http://0.0.0.0:9470", "", "Monitoring:Token or TokenFile is needed")]
    [TestCase("http://[::]:9470", "", "Monitoring:Token or TokenFile is needed")]
    [TestCase("http://192.0.2.1:9470", "", "Monitoring:Token or TokenFile is needed")]
    [TestCase("http://127.0.0.1:9470", "sesame", "Monitoring:Token must be at least 16")]
    [TestCase("http://127.0.0.1:9470", "open sesame, open sesame", "without spaces")]
    [TestCase("http://*:9470", Scraper.Token, "Monitoring:Url must be")]
    [TestCase("http://localhost.example.org:9470", "", "Monitoring:Url must be")]
    [TestCase("https://127.0.0.1:9470", "", "Monitoring:Url must be")]
    [TestCase("http://127.0.0.1:9470/status", "", "Monitoring:Url must be")]
    [TestCase("http://me:sesame@127.0.0.1:9470", "", "Monitoring:Url must be")]
    [TestCase("127.0.0.1:9470", "", "Monitoring:Url must be")]
    public void A_wrong_setting_is_named_without_its_value(string url, string token, string message) =>
        Assert.That(
            () => Read(url, token),
            Throws.TypeOf<UsageException>().With.Message.Contains(message).And.Message.Not.Contains("sesame")
        );

    [Test]
    public void An_empty_token_file_does_not_turn_the_token_off()
    {
        using var site = new Site();
        Scraper.Enable(site);
        site.Settings["Monitoring"]["TokenFile"] = site.Files.Write("token", "\n");

        Assert.That(site.Run("status").Expect(2).Error, Does.Contain("Monitoring:Token must be at least 16"));
    }

    private static Settings Read(string url, string token) =>
        SettingsReader.Read(
            null,
            null,
            new Dictionary<string, string> { ["PNWSGD_Monitoring__Url"] = url, ["PNWSGD_Monitoring__Token"] = token }
        );
}
