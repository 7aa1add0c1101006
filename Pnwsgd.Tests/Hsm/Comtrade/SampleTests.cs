using static Pnwsgd.Tests.Hsm.Comtrade.Recordings;

namespace Pnwsgd.Tests.Hsm.Comtrade;

public sealed class SampleTests
{
    [TestCase("BINARY", -32767, short.MinValue, 12)]
    [TestCase("BINARY32", -2_000_000_000, int.MinValue, 14)]
    [TestCase("FLOAT32", -2.25, float.MinValue, 14)]
    [TestCase("FLOAT32", 1024.5, double.NaN, 14)]
    public void Binary_values_are_scaled_and_their_marker_is_missing(string format, double raw, double marker, int size)
    {
        var (recording, warnings) = Read(Cfg2013.Swap("ASCII", format).Bytes(), Binary(format, (0, raw), (1000, marker)));

        Assert.That(recording.Values(), Is.EqualTo([(raw / 2) + 1, double.NaN]));
        Assert.That(recording.Samples().Select(sample => (sample.Number, sample.Digital[0])), Is.EqualTo([(1L, false), (2L, true)]));
        Assert.That(recording.Configuration.SampleBytes, Is.EqualTo(size));
        Assert.That(warnings, Is.Empty);
    }

    [Test]
    public void Digital_channels_fill_words_from_the_lowest_bit()
    {
        var cfg = Cfg.Swap("2,1A,1D", "19,1A,18D")
            .Swap("1,Trip,,,0\n", string.Concat(Enumerable.Repeat("1,Trip,,,0\n", 18)))
            .Swap("ASCII", "BINARY");
        var states = Read(cfg.Bytes(), [1, 0, 0, 0, 0, 0, 0, 0, 5, 0, 0x01, 0x80, 0x02, 0]).Recording.Samples().Single().Digital;

        Assert.That(Enumerable.Range(0, 18).Where(i => states[i]), Is.EqualTo([0, 15, 17]));
    }

    [TestCase(1991, "999999", "32767", double.NaN, 0)]
    [TestCase(1999, "99999", "99999", double.NaN, 0)]
    [TestCase(2013, "", "32767", double.NaN, 0)]
    [TestCase(1999, "999999", "32767", double.NaN, 1)]
    [TestCase(2013, "99999", "32767", double.NaN, 1)]
    [TestCase(1999, "99999", "1000000", 50000.5, 0)]
    [TestCase(2013, "99999", "99999", 50000.5, 0)]
    [TestCase(1991, "+000025", "32767", 13.5, 0)]
    [TestCase(2013, " 1.5E2 ", "32767", 76, 0)]
    public void A_text_value_is_missing_if_it_is_a_marker_that_cannot_be_a_reading(
        int revision,
        string raw,
        string highest,
        double value,
        int warningCount
    )
    {
        var (recording, warnings) = Read(CfgOf(revision).Swap(",32767", $",{highest}"), Dat.Swap("-20", raw));

        Assert.That(recording.Values(), Is.EqualTo([6, value]));
        Assert.That(warnings, Has.Count.EqualTo(warningCount));
    }

    [TestCase("1,0,10,0,\n2,1000,-20,1,\n", "end in a comma")]
    [TestCase("1,0,10,0\n1,1000,-20,1\n", "sample 1 follows sample 1")]
    public void Rows_that_are_bent_but_clear_load_with_a_warning(string dat, string warning)
    {
        var (recording, warnings) = Read(Cfg, dat);

        Assert.That(recording.Values(), Is.EqualTo([6, -9]));
        Assert.That(warnings.Single(), Does.Contain(warning));
    }

    [TestCase("2,1000,abc,1", "\"abc\" for \"Ia\" is not a number")]
    [TestCase("2,1000,1e999,1", "\"1e999\" for \"Ia\" is not a number")]
    [TestCase("2,1000,5,2", "\"2\" is not a state of \"Trip\"")]
    [TestCase("2,1000,5", "\"2,1000,5\" has 3 fields, but the configuration calls for 4")]
    [TestCase("2,1000,5,1,1", "\"2,1000,5,1,1\" has 5 fields")]
    [TestCase("2.5,1000,5,1", "\"2.5\" is not a sample number")]
    [TestCase("2,soon,5,1", "\"soon\" is not a number")]
    [TestCase("999999999999999,,5,1", "the sample's time is not in the calendar")]
    public void A_bad_row_is_refused_with_its_number_and_the_value(string row, string message) =>
        Assert.That(Refusal(() => Read(Cfg, $"1,0,10,0\n{row}\n")), Does.StartWith($"bad-comtrade: COMTRADE data row 2: {message}"));

    [Test]
    public void Binary_data_may_be_padded_but_not_cut_off_or_declared_as_text()
    {
        var (cfg, dat) = (Cfg.Swap("ASCII", "BINARY").Bytes(), Binary("BINARY", (0, 10), (1000, -20)));
        var (padded, warnings) = Read(cfg, [.. dat, .. Enumerable.Repeat((byte)0x1A, 104)]);

        Assert.That(padded.Values(), Is.EqualTo([6, -9]));
        Assert.That(warnings.Single(), Does.Contain("104 bytes of padding"));
        Assert.That(Refusal(() => Read(cfg, dat[..^1])), Does.Contain("row 2: the data ends after 11 of the record's 12 bytes"));
        Assert.That(Refusal(() => Read(Cfg.Bytes(), dat)), Does.Contain("the data is binary"));
    }
}
