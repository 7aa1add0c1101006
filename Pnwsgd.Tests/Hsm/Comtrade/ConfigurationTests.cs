using Pnwsgd.Core.Reading.Text;
using static Pnwsgd.Tests.Hsm.Comtrade.Recordings;

namespace Pnwsgd.Tests.Hsm.Comtrade;

public sealed class ConfigurationTests
{
    [Test]
    public void Each_revision_is_read_without_a_warning_whatever_its_line_ends(
        [Values(1991, 1999, 2013)] int revision,
        [Values("\n", "\r\n", "\r", " \n\n  ")] string end
    )
    {
        var (recording, warnings) = Read(end + CfgOf(revision).Swap("\n", end) + "\u001A", Dat.Swap("\n", end));
        var read = recording.Configuration;

        Assert.That(warnings, Is.Empty);
        Assert.That((read.Revision, read.Format, read.DeclaredSamples, read.SampleBytes), Is.EqualTo((revision, "ASCII", 2L, (int?)null)));
        Assert.That((read.Analog.Single().Name, read.Analog.Single().Unit, read.Digital.Single().Name), Is.EqualTo(("Ia", "A", "Trip")));
        Assert.That((read.Start, read.Trigger), Is.EqualTo((new DateTime(2026, 2, 1, 10, 0, 0), new DateTime(2026, 2, 1, 10, 0, 0, 1))));
        Assert.That(read.UtcOffset, Is.EqualTo(revision == 2013 ? TimeSpan.FromHours(9.5) : null));
        Assert.That(recording.Values(), Is.EqualTo([6, -9]));
    }

    [TestCase("2001", 1999)]
    [TestCase("1997", 1999)]
    [TestCase("", 1999)]
    [TestCase("C37.111", 1999)]
    [TestCase("2017", 2013)]
    public void An_odd_revision_year_is_read_as_the_revision_that_it_fits(string year, int revision)
    {
        var (recording, warnings) = Read(Cfg.Swap("1999", year));

        Assert.That((recording.Configuration.Revision, recording.Configuration.Start.Month), Is.EqualTo((revision, 2)));
        Assert.That(warnings.Single(), Does.Contain($"line 1: \"{year}\" is not a revision"));
    }

    [TestCase("2,1A,1D", "3,1A,1D", "does not add up")]
    [TestCase("2,1A,1D", "2A,1A,1D", "has a letter after its total")]
    [TestCase("2,1A,1D", "2 t, 1A, 1D", "has a letter after its total")]
    [TestCase("1,Ia,", "1,Ia, bay 2,", "\"Ia, bay 2\" is read as one channel name")]
    [TestCase("\n1\n1000,2", "\n3\n1000,2", "is followed by 1 rate line")]
    [TestCase("\n1\n1000,2", "\n1\n1000,1\n1000,2", "is followed by 2 rate lines")]
    [TestCase("1000,2", "1000,3", "declares 3 samples, but the data holds 2")]
    [TestCase("1000,2", "1000,1", "declares 1 sample, but the data holds 2")]
    [TestCase("01/02/2026", "01/22/2026", "can only be read with the month first")]
    [TestCase("01/02/2026,10:00:00.001000", "00/00/0000,00:00:00.000000", "has no trigger")]
    [TestCase("ASCII\n1", "ASCII\n0", "is read as 1")]
    [TestCase("ASCII", "BINARY", "the data is text")]
    public void A_quirk_that_leaves_the_samples_clear_loads_with_a_warning(string old, string bent, string warning)
    {
        var (recording, warnings) = Read(Cfg.Swap(old, bent));

        Assert.That(warnings.Single(), Does.Contain(warning));
        Assert.That(
            recording.Samples().Select(sample => (sample.Seconds, sample.Analog[0], sample.Digital[0])),
            Is.EqualTo([(0, 6.0, false), (0.001, -9.0, true)])
        );
    }

    [TestCase("\n50\n", "\n\n")]
    [TestCase("ASCII\n1\n", "ascii")]
    [TestCase("01/02/2026", "2026-02-01")]
    [TestCase("01/02/2026", "1/2/26")]
    [TestCase(",", " , ")]
    public void A_harmless_variation_needs_no_warning(string old, string varied)
    {
        var (recording, warnings) = Read(Cfg.Swap(old, varied));

        Assert.That(warnings, Is.Empty);
        Assert.That(recording.Configuration.Start, Is.EqualTo(new DateTime(2026, 2, 1, 10, 0, 0)));
    }

    [TestCase("windows-1252", "Tensão média", 1)]
    [TestCase("GBK", "甲线电流", 1)]
    [TestCase("windows-1251", "Ток фазы", 1)]
    [TestCase("cp866", "Ток фазы", 1)]
    [TestCase("utf-16", "Ток °", 0)]
    [TestCase("utf-8", "Ток °", 0)]
    public void Names_keep_their_letters_in_a_legacy_encoding(string encoding, string name, int warningCount)
    {
        var (recording, warnings) = Read(Encodings.Named(encoding).GetBytes(Cfg.Swap("Ia", name)), Dat.Bytes());

        Assert.That(recording.Configuration.Analog[0].Name, Is.EqualTo(name));
        Assert.That(warnings, Has.Count.EqualTo(warningCount).And.All.Contain(encoding));
    }

    [TestCase("-5h30", -330)]
    [TestCase("10", 600)]
    [TestCase("0", 0)]
    [TestCase("x", null)]
    [TestCase("+25", null)]
    public void The_time_code_gives_the_offset_from_UTC(string code, int? minutes) =>
        Assert.That(Read(Cfg2013.Swap("+9h30", code)).Recording.Configuration.UtcOffset?.TotalMinutes, Is.EqualTo(minutes));

    [TestCase("2,1A,1D", "two", "line 2: \"two\" does not count any channels. Give")]
    [TestCase("2,1A,1D", "3,2A,1D", "line 4: \"1,Trip,,,0\" is not an analog channel. Give")]
    [TestCase("2,1A,1D", "1,1A,0D", "line 4: \"1,Trip,,,0\" is not the line frequency. Give")]
    [TestCase("2,1A,1D", "3,1A,2D", "line 5: \"50\" is not a digital channel. Give")]
    [TestCase("0.5", "half", "line 3: \"half\" is not a number. Give the channel's multiplier")]
    [TestCase("1000,2", "-1,2", "line 7: \"-1,2\" is not a sampling rate. Give")]
    [TestCase(
        "01/02/2026,10:00:00.000000",
        "31/31/2026,10:00:00",
        "line 8: \"31/31/2026,10:00:00\" is not the time of the first sample. Write dd/mm/yyyy"
    )]
    [TestCase("ASCII", "HEX", "line 10: \"HEX\" is not a data format. Write")]
    [TestCase("ASCII\n1\n", "", "ends after line 9, where the data format should follow. Send")]
    public void A_configuration_that_leaves_doubt_is_refused_with_its_line_the_value_and_the_fix(string old, string bad, string message) =>
        Assert.That(Refusal(() => Read(Cfg.Swap(old, bad))), Does.StartWith("bad-comtrade").And.Contain(message));
}
