using System.Text.Json.Nodes;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Archive;

/// <summary>Every message and key here is GnuPG's own output.</summary>
public sealed class PgpTests
{
    private const string Signed = "-e -r operator -s -u sender";

    private static readonly TestFile Plain = ManyMeasurements(3000);

    private GnuPg _gpg;
    private Site _site;
    private JsonObject _source;

    [OneTimeSetUp]
    public void MakeKeys() => _gpg = new GnuPg();

    [OneTimeTearDown]
    public void DropKeys() => _gpg.Dispose();

    [SetUp]
    public void Open()
    {
        _source = (_site = new Site()).AddSource("AV");
        _source["Pgp"] = _gpg.Settings();
    }

    [TearDown]
    public void Close() => _site.Dispose();

    [TestCase("-e -r operator", ".gpg")]
    [TestCase("-e -r old --armor", ".asc")]
    [TestCase("-e -r stranger -r operator -z 0", "")]
    [TestCase("-e -R old --compress-algo bzip2 --cipher-algo TWOFISH", ".PGP")]
    [TestCase("-e -r operator -s -u stranger --compress-algo zip", ".pgp")]
    [TestCase("-e -r operator --textmode -s -u sender --armor", ".pgp")]
    public void A_message_loads_is_archived_as_it_came_and_is_rebuilt(string arguments, string ending)
    {
        _source["Pgp"]["PrivateKeyFile"] = _gpg.PrivateKeys("operator", "old");
        var file = _gpg.Wrap(Plain, arguments, ending);
        _site.Drop("AV", file);

        Assert.That((int)_site.RunOnce().Expect(0).Line["rows"], Is.EqualTo(3000));
        Assert.That(File.ReadAllBytes(_site.OriginalOf(1)), Is.EqualTo(file.Bytes));
        Assert.That(_site.Files.Files("data/spool"), Is.Empty);
        AssertRebuilds();
    }

    [Test]
    public void The_same_file_encrypted_again_or_sent_plain_is_a_duplicate()
    {
        TestFile[] files = [_gpg.Wrap(Plain), _gpg.Wrap(Plain.Gzipped()), _gpg.Wrap(Plain) with { Name = "export.pgp" }, Plain];

        Assert.That(
            _site.Run(["load", "--json", "--source", "AV", .. files.Select(_site.Keep)]).Outcomes,
            Is.EqualTo(["loaded", "duplicate", "duplicate", "duplicate"])
        );
        Assert.That(
            _site.Run("convert", _site.Keep(files[0]), "--to", "csv", "--source", "AV").Expect(0).Output.Split('\n'),
            Has.Length.EqualTo(3002)
        );
    }

    [TestCase("-e -r operator")]
    [TestCase("-e -r old --armor")]
    [TestCase("-s -u sender")]
    [TestCase("-s -u sender -z 0")]
    [TestCase("--clearsign -u sender")]
    [TestCase("-c --passphrase x")]
    public void Without_a_key_the_refusal_says_that_the_file_is_PGP(string arguments)
    {
        _source.Remove("Pgp");
        _site.Drop("AV", _gpg.Wrap(Plain, arguments));

        Assert.That(_site.RunOnce().Expect(1).Messages, Has.One.Contains("with PGP"));
    }

    [Test]
    public void A_file_for_another_key_names_that_key_and_loads_by_a_retry_once_it_is_there()
    {
        _site.Drop("AV", _gpg.Wrap(Plain, "-e -r old"));
        Assert.That(_site.RunOnce().Expect(1).Messages, Has.One.Match("encrypted for the key [0-9A-F]{16}, which is not in"));

        string[] exports = [_gpg.PrivateKeys("--armor", "operator"), _gpg.PrivateKeys("--armor", "old")];
        _source["Pgp"]["PrivateKeyFile"] = _site.Files.Write("keys.asc", string.Concat(exports.Select(File.ReadAllText)));

        Assert.That(_site.Run("quarantine", "retry", "--all", "--json").Outcomes, Is.EqualTo(["loaded"]));
        AssertRebuilds();
    }

    [Test]
    public void No_flipped_bit_and_no_cut_lets_a_row_through([Values("-e -r operator -z 0", Signed, $"{Signed} --armor")] string arguments)
    {
        var (file, random) = (_gpg.Wrap(Plain, arguments), new Random(1));
        TestFile Flipped(int at) => file with { Bytes = [.. file.Bytes[..at], (byte)(file.Bytes[at] ^ 1), .. file.Bytes[(at + 1)..]] };
        var end = file.Bytes.Length - (arguments.Contains("armor", StringComparison.Ordinal) ? 42 : 1);
        var places = Enumerable.Range(0, 12).Select(_ => random.Next(40, end)).Concat([end, end - 21, end - 23]).ToList();
        var damaged = places.Select(Flipped).Concat(places.Select(at => file with { Bytes = file.Bytes[..at] }));

        var outcome = _site.Run(["load", "--json", "--source", "AV", .. damaged.Select(_site.Keep)]);

        Assert.That(outcome.Codes, Has.Length.EqualTo(30).And.All.EqualTo("not-decrypted"));
        Assert.That(_site.Count("HeldMeasurements"), Is.Zero);
    }

    [Test]
    public void Two_messages_in_one_file_are_refused_and_not_half_taken(
        [Values("-e -r operator", "-e -r operator --armor")] string arguments
    )
    {
        var file = _gpg.Wrap(Plain, arguments);
        _site.Drop("AV", file with { Bytes = [.. file.Bytes, .. _gpg.Wrap(Streams(1, "S01"), arguments).Bytes] });

        Assert.That(_site.RunOnce().Expect(1).Messages, Has.One.Contains("exactly one file"));
    }

    [TestCase(Signed, null)]
    [TestCase($"{Signed} -u stranger --textmode", null)]
    [TestCase($"{Signed} --rfc2440 --cipher-algo CAST5", null)]
    [TestCase("-s -u sender", null)]
    [TestCase("-e -r operator", "is not signed")]
    [TestCase("-e -r operator -s -u stranger", "not in the source's Pgp:SignerKeyFile")]
    [TestCase("--clearsign -u sender", "clear text")]
    [TestCase(null, "is not signed")]
    public void With_a_signers_key_only_what_it_has_signed_loads(string arguments, string refusal)
    {
        _source["Pgp"] = _gpg.Settings("sender");
        _site.Drop("AV", arguments is null ? Plain : _gpg.Wrap(Plain, arguments));

        var outcome = _site.RunOnce().Expect(refusal is null ? 0 : 1);

        Assert.That(outcome.Messages, Has.One.Contains(refusal ?? "held"));
        _source["Pgp"] = _gpg.Settings("stranger");
        AssertRebuilds();
    }

    [Test]
    public void A_signature_does_not_cover_a_changed_value_nor_come_from_a_key_that_had_expired()
    {
        _gpg.NewKey("lapsed", "future-default", "", "1d", "--faked-system-time", "20200101T000000");
        _source["Pgp"]["SignerKeyFile"] = _gpg.PublicKeys("sender", "lapsed");
        var forged = _gpg.Wrap(Plain, "-s -u sender -z 0");
        forged.Bytes[forged.Bytes.AsSpan().IndexOf(",2999,"u8) + 1] = (byte)'7';
        var timely = _gpg.Wrap(Plain, "--faked-system-time 20200101T120000 -s -u lapsed");
        _gpg.Run("--faked-system-time", "20200101T130000", "--quick-set-expire", _gpg.Fingerprint("lapsed"), "never");
        var late = _gpg.Wrap(Plain, "-s -u lapsed");

        var outcome = _site.Run(["validate", "--json", "--source", "AV", .. new[] { forged, late, timely }.Select(_site.Keep)]);

        Assert.That(outcome.Outcomes, Is.EqualTo(["invalid", "invalid", "valid"]));
        Assert.That(outcome.Messages, Has.One.Contains("does not fit its content").And.One.Contains("had expired"));
    }

    [TestCase("-e -r operator --rfc2440 --cipher-algo CAST5", "no integrity check")]
    [TestCase("-c --passphrase x", "with a passphrase")]
    public void What_cannot_be_trusted_or_opened_says_why(string arguments, string cause)
    {
        _site.Drop("AV", _gpg.Wrap(Plain, arguments));

        Assert.That(_site.RunOnce().Expect(1).Messages, Has.One.Contains(cause));
    }

    [Test]
    public void The_limits_on_expansion_hold()
    {
        _site.Settings["Limits"] = new JsonObject { ["ExpansionThresholdBytes"] = 1000 };
        _site.Drop("AV", _gpg.Wrap(Plain.Edit(text => text + new string('\n', 30 << 20))));

        Assert.That(_site.RunOnce().Expect(1).Codes, Is.EqualTo(["limit-exceeded"]));
    }

    [TestCase("Passphrase", "wrong-horse", "Passphrase is wrong")]
    [TestCase("PrivateKeyFile", "missing.asc", "missing.asc")]
    [TestCase("SignerKeyFile", "pnwsgd.json", "public key")]
    public void A_wrong_setting_is_the_operators_fault_and_quarantines_nothing(string key, string value, string cause)
    {
        _source["Pgp"][key] = value;
        _site.Drop("AV", _gpg.Wrap(Plain));

        Assert.That(_site.Run("check").Expect(3).Output, Does.Contain(cause).And.Not.Contain("horse"));
        Assert.That(_site.RunOnce().Expect(3).Outcomes, Is.Empty);
        Assert.That(_site.Inbox("AV"), Has.Length.EqualTo(1));
    }

    [Test]
    public void A_rebuild_without_the_key_names_the_file_and_with_it_puts_the_rows_back()
    {
        _site.Drop("AV", _gpg.Wrap(Plain));
        _site.RunOnce().Expect(0);
        var (views, pgp) = (_site.EveryView(), _source["Pgp"].DeepClone());
        _site.LoseDatabase();
        _source.Remove("Pgp");

        Assert.That(_site.Run("rebuild").Expect(1).Error, Does.Contain("no Pgp:PrivateKeyFile"));

        _source["Pgp"] = pgp;
        _site.Run("rebuild").Expect(0);
        Assert.That(_site.EveryView(), Is.EqualTo(views));
    }

    [Test]
    public void Purging_one_file_of_an_encrypted_zip_leaves_the_other_encrypted_and_rebuildable()
    {
        _site.Drop("AV", _gpg.Wrap(Zip("day.zip", Streams(1, "S01"), Streams(2, "S02"))));
        Assert.That(_site.RunOnce().Outcomes, Is.EqualTo(["loaded", "loaded"]));

        _site.Run("purge", "1", "--yes").Expect(0);

        using var zip = new System.IO.Compression.ZipArchive(new MemoryStream(_gpg.Decrypt(_site.OriginalOf(2))));
        Assert.That(zip.Entries.Select(entry => entry.Name), Is.EqualTo([NameOf("DataStreamInformation", 2)]));
        AssertRebuilds();
    }

    private void AssertRebuilds()
    {
        var views = _site.EveryView();
        _site.LoseDatabase();
        _site.Run("rebuild").Expect(0);
        Assert.That(_site.EveryView(), Is.EqualTo(views));
        _site.AssertBalanced();
    }
}
