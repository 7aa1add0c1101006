using static Pnwsgd.Tests.GreenButton.Feed;

namespace Pnwsgd.Tests.GreenButton;

public sealed class PersonalDataTests
{
    private const string Secret = "ACCOUNT-90417";
    private const string Account = $"<CustomerAccount xmlns='http://naesb.org/espi/customer'><id>{Secret}</id></CustomerAccount>";
    private const string Entry = $"<entry><title>{Secret}</title><link rel='self' href='{Secret}'/><content>{Account}</content></entry>";

    [Test]
    public void A_retail_customer_feed_is_refused_repeated_nowhere_and_can_be_purged()
    {
        using var site = new Site();
        string[] Holders()
        {
            site.Disconnect();
            bool Holds(string name) =>
                new FileInfo(site.Files.PathOf($"data/{name}")) is { Length: > 0 } file && File.ReadAllText(file.FullName).Contains(Secret);
            return [.. site.Files.Files("data").Where(Holds)];
        }

        var refused = site.Load(Of(Entry, Feed.Entry("Time/1", "LocalTimeParameters", "<tzOffset>0</tzOffset>"))).Expect(1);

        Assert.That(refused.Codes, Is.EqualTo(["personal-data"]));
        Assert.That(refused.Messages[0], Does.Contain("personal data and no usage").And.Contain("pnwsgd purge"));
        Assert.That(refused.Output + refused.Error + site.Log, Does.Not.Contain(Secret));
        Assert.That(Holders(), Has.Length.EqualTo(2).And.All.EndWith("AV-usage.xml"), "the original and its copy in the quarantine");

        site.Run("purge", $"{refused.FileId}", "--yes").Expect(0);

        Assert.That(Holders(), Is.Empty);
    }

    [Test]
    public void So_is_a_bare_resource_and_one_in_the_main_namespace()
    {
        Assert.That(Parsed.Of(new TestFile("AV-account.xml", Account)).Codes, Is.EqualTo(["personal-data"]));
        Assert.That(Parsed.Of(Of(Entry).Replace("espi/customer", "espi")).Codes, Is.EqualTo(["personal-data"]));
    }

    [Test]
    public void Usage_beside_personal_data_loads_with_a_warning()
    {
        var parsed = Parsed.Of(Of([Entry, .. Customer(Hours(0))]));

        Assert.That(parsed.Readings(), Has.Length.EqualTo(1));
        Assert.That(parsed.Codes, Is.EqualTo(["customer-entries"]));
        Assert.That(parsed.Rows.Append(parsed.Diagnostics[0].Message), Has.None.Contains(Secret));
    }
}
