using System.Globalization;
using Pnwsgd.Core.Diagnostics;
using Pnwsgd.Core.Hsm.Comtrade;
using static Pnwsgd.Tests.Hsm.Comtrade.Recordings;

namespace Pnwsgd.Tests.Hsm.Comtrade;

public sealed class SpareByteTests
{
    private static readonly byte[] Records = Binary("BINARY", (0, 10), (1000, -20), (2000, 30), (3000, 40));

    [Test]
    public void Spare_bytes_after_the_last_record_get_a_warning_and_are_no_sample(
        [Values("BINARY", "BINARY32", "FLOAT32")] string format,
        [Values("1A", "0D0A1A", "00*2", "00*12", "00*14", "00*700", "1A 00*40", "FF*30", "4142", "45*28", "45*31", "03000000D007")]
            string spare
    )
    {
        var (recording, warnings) = Read(Cfg2013.Swap("ASCII", format).Bytes(), [.. Binary(format, (0, 10), (1000, -20)), .. Hex(spare)]);

        Assert.That(recording.Values(), Is.EqualTo([6, -9]));
        Assert.That(warnings.Single(), Does.Match($" {Hex(spare).Length} (spare )?byte"));
    }

    [TestCase("\u001A\u001A\u001A")]
    [TestCase("\0\0\0\0")]
    [TestCase("\r\n\u001A\0\0")]
    [TestCase("\n3,20")]
    [TestCase("\nEND\n")]
    [TestCase("\u001Astale\nbytes")]
    public void Spare_bytes_after_the_last_row_get_a_warning_and_are_no_sample(string spare)
    {
        var (recording, warnings) = Read(Cfg, Dat.TrimEnd() + spare);

        Assert.That(recording.Values(), Is.EqualTo([6, -9]));
        Assert.That(warnings.Single(), Does.Match("bytes of padding|spare bytes"));
    }

    [Test]
    public void Whole_samples_beyond_the_declared_ones_are_read_and_a_part_of_one_is_not()
    {
        var (recording, warnings) = Read(BinaryCfg(2), Records[..^3]);

        Assert.That(recording.Values(), Is.EqualTo([6, -9, 16]));
        Assert.That(warnings, Has.Count.EqualTo(2).And.One.Contain("9 spare bytes").And.One.Contain("the data holds 3"));
    }

    [TestCase(0, 0)]
    [TestCase(9, 10)]
    public void A_sample_of_zeros_is_not_taken_for_padding(byte first, byte second)
    {
        var cfg = Cfg.Swap("ASCII", "BINARY").Bytes();

        Assert.That(Read(cfg, [first, .. new byte[11], second, .. new byte[11]]).Recording.Values(), Is.EqualTo([1, 1]));
    }

    [TestCase(5, "4142", "row 5: the data ends after 2 of the record's 12 bytes")]
    [TestCase(5, "050000", "row 5: the data ends after 3 of the record's 12 bytes")]
    [TestCase(9, "0500000088 00*20", "row 5: the record is followed by 13 bytes, and since samples are missing it may have been cut off")]
    [TestCase(0, "4142", "row 5: the data ends after 2 of the record's 12 bytes")]
    [TestCase(4, "45*600", "followed by 600 bytes, and the rest may hold more samples")]
    [TestCase(4, "45*4 05000000A00F000001000000", "followed by 16 bytes, and the rest may hold more samples")]
    public void Bytes_that_may_be_samples_or_the_remains_of_one_are_refused(int declared, string spare, string cause) =>
        Assert.That(Refusal(() => Read(BinaryCfg(declared), [.. Records, .. Hex(spare)])), Does.Contain(cause));

    [TestCase("1,0,10,0\n2,10\u001A", "row 2")]
    [TestCase(Dat + "3,2000,5\n4,3000,6\n", "row 3")]
    [TestCase(Dat + "3,2000,x,1\n", "row 3")]
    [TestCase("1,0,10,0\nEND\n2,1000,-20,1\n", "row 2")]
    public void Lines_that_may_be_samples_or_the_remains_of_one_are_refused(string dat, string row) =>
        Assert.That(Refusal(() => Read(Cfg, dat)), Does.StartWith($"bad-comtrade: COMTRADE data {row}:"));

    [Test]
    public void Records_of_another_size_are_refused_even_if_the_data_divides_evenly([Values(2, 6, 20)] int samples)
    {
        var wider = Binary("BINARY32", [.. Enumerable.Range(0, samples).Select(i => ((uint)i * 1000, 7.0))]);

        Assert.That(
            Refusal(() => Read(BinaryCfg(samples), wider)),
            Does.Contain("a sample number every 14 bytes, but the configuration calls for records of 12")
        );
    }

    [Test]
    public void Spare_bytes_are_refused_if_the_sample_numbers_do_not_confirm_the_size_of_a_record()
    {
        const string Cause = "the sample numbers do not confirm that a record has 12 bytes";

        Assert.That(Refusal(() => Read(BinaryCfg(1), [.. Records[..12], 0, 0])), Does.Contain(Cause));
        Assert.That(Refusal(() => Read(BinaryCfg(4), [.. Records[..24], 0, 0, .. Records[24..]])), Does.Contain(Cause));
    }

    [Test]
    public void Only_the_last_block_may_end_in_more_than_padding()
    {
        Assert.That(Block(BinaryCfg(6), [.. Records[12..], 0, 0]), Is.EqualTo(3));
        Assert.That(Block(BinaryCfg(4), [.. Records[24..], 5, 0]), Is.EqualTo(2));
        Assert.That(Refusal(() => Block(BinaryCfg(5), [.. Records[24..], 5, 0])), Does.Contain("ends after 2 of"));
        Assert.That(Block(Cfg.Bytes(), "2,1000,5,1\n3,20".Bytes()), Is.EqualTo(1));
        Assert.That(Refusal(() => Block(Cfg.Bytes(), "1,0,5,1\n2,10".Bytes())), Does.Contain("has 2 fields"));
    }

    [Test]
    public void Without_a_configuration_only_an_end_of_file_mark_shows_that_a_short_line_is_spare()
    {
        Assert.That(Block(null, (Dat + "\u001A3,20").Bytes()), Is.EqualTo(2));
        Assert.That(Refusal(() => Block(null, (Dat + "3,20").Bytes())), Does.Contain("has 2 fields"));
    }

    [Test]
    public void Joining_leaves_out_the_padding_between_binary_blocks_and_keeps_the_last([Values("1A", "00*30")] string padding)
    {
        var joined = ComtradeRecording.Join([
            new(null, BinaryCfg(4), [.. Records[..24], .. Hex(padding)]),
            new(null, null, [.. Records[24..], .. Hex(padding)]),
        ]);

        Assert.That(joined.Data, Is.EqualTo(Records.Concat(Hex(padding))));
        Assert.That(ComtradeRecording.Read(joined, new DiagnosticLog()).Values(), Is.EqualTo([6, -9, 16, 21]));
    }

    private static long? Block(byte[] cfg, byte[] dat) =>
        ComtradeBlock.Check(new(null, cfg, dat), isWhole: false, new DiagnosticLog(), default).Samples;

    private static byte[] BinaryCfg(long declared) =>
        Cfg.Swap("ASCII", "BINARY").Swap("1000,2", FormattableString.Invariant($"1000,{declared}")).Bytes();

    /// <summary>"1A 00*3" is 1A, 00, 00, 00.</summary>
    private static byte[] Hex(string runs) =>
        [
            .. runs.Split(' ')
                .Select(run => $"{run}*1".Split('*'))
                .SelectMany(run => Enumerable.Repeat(run[0], int.Parse(run[1], CultureInfo.InvariantCulture)))
                .SelectMany(Convert.FromHexString),
        ];
}
