using System.Text;
using Pnwsgd.Core.Reading.Text;

namespace Pnwsgd.Tests.Reading;

public sealed class EncodingTests
{
    private const string Western = "Café – 20 °C, kW·h";
    private const string Russian = "Подстанция";

    [TestCase("utf-8", true)]
    [TestCase("utf-16", true)]
    [TestCase("utf-16", false)]
    [TestCase("utf-16BE", true)]
    [TestCase("utf-16BE", false)]
    [TestCase("utf-32", true)]
    [TestCase("windows-1252", false, "encoding-repaired")]
    public void Csv_is_decoded_by_its_mark_or_its_bytes(string name, bool hasMark, params string[] codes)
    {
        var (file, encoding) = (Csv(Western), Named(name));

        var parsed = Parsed.Of(file with { Bytes = [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(file.Text)] });

        Assert.That(parsed.Column(1), Is.EqualTo([Western]));
        Assert.That(parsed.Codes, Is.EqualTo(codes));
    }

    [TestCase("UTF-16", "utf-16", Western)]
    [TestCase("windows-1252", "windows-1252", Western)]
    [TestCase("ISO-8859-1", "windows-1252", Western)]
    [TestCase("koi8-r", "koi8-r", Russian)]
    [TestCase("Shift_JIS", "shift_jis", "変電所")]
    [TestCase("ISO-2022-JP", "iso-2022-jp", "変電所")]
    [TestCase("UTF-16", "utf-8", Western, "encoding-repaired")]
    [TestCase("UTF-8", "utf-16", Western, "encoding-repaired")]
    [TestCase("UTF-8", "windows-1252", Western, "encoding-repaired")]
    [TestCase("US-ASCII", "windows-1252", Western, "encoding-repaired")]
    [TestCase("windows-1252", "utf-8", Western, "encoding-repaired")]
    public void Xml_is_decoded_as_declared_unless_the_bytes_contradict_it(
        string declared,
        string actual,
        string text,
        params string[] codes
    )
    {
        var file = EveryField.Of("ServiceLocationInformation").Xml.Replace("Café 電力 🔌", text).Replace("UTF-8", declared);

        var parsed = Parsed.Of(file with { Bytes = Named(actual).GetBytes(file.Text) });

        Assert.That(parsed.Column(1)[0], Is.EqualTo(text));
        Assert.That(parsed.Codes, Is.EqualTo(codes));
    }

    [Test]
    public void The_first_byte_beyond_ascii_may_come_late_in_a_large_file([Values("utf-8", "windows-1252")] string name)
    {
        var file = TestFile.ManyMeasurements(5000).Replace(",4999,kWh", ",4999,kW·h");

        Assert.That(Parsed.Of(file with { Bytes = Named(name).GetBytes(file.Text) }).Column(5)[^1], Is.EqualTo("kW·h"));
    }

    [Test]
    public void Another_code_page_needs_the_setting_and_utf8_is_still_read_with_it()
    {
        var (file, options) = (Csv(Russian).In(Named("windows-1251")), Parsed.Lenient with { Encoding = Encodings.Named("cp1251") });

        Assert.That(
            Parsed.Of(file).Errors,
            Is.EqualTo([
                "line 2: The file's encoding is neither UTF-8 nor Windows-1252. Save the file as UTF-8, or ask the operator to set the source's Encoding.",
            ])
        );
        Assert.That(Parsed.Of(file, options).Column(1), Is.EqualTo([Russian]));
        Assert.That(Parsed.Of(Csv(Russian), options).Column(1), Is.EqualTo([Russian]));
    }

    [Test]
    public void Mixed_or_damaged_bytes_are_refused_with_their_line()
    {
        byte[] westernRow = Named("windows-1252").GetBytes("AV,S02,é,,,Count,Quantity\n");

        Assert.That(
            Parsed.Of(Csv("é") with { Bytes = [.. Csv("é").Bytes, .. westernRow] }).Errors.Single(),
            Does.StartWith("line 3: This line is not UTF-8")
        );
        Assert.That(
            Parsed.Of(Csv("e") with { Bytes = [.. Csv("e").In(Encoding.UTF8).Bytes, .. westernRow] }).Errors.Single(),
            Does.StartWith("line 3: The bytes E9 are not valid utf-8.")
        );
        Assert.That(
            Parsed.Of(EveryField.Of("Customer").Xml.Replace("UTF-8", "klingon")).Errors.Single(),
            Does.Contain("the unknown encoding \"klingon\"")
        );
    }

    private static Encoding Named(string name) => CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);

    private static TestFile Csv(string description) => TestFile.Csv("DataStreamInformation", [$"S01,\"{description}\",,,Count,Quantity"]);
}
