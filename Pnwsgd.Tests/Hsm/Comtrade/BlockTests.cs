using Pnwsgd.Core.Diagnostics;
using Pnwsgd.Core.Hsm.Comtrade;
using static Pnwsgd.Tests.Hsm.Comtrade.Recordings;

namespace Pnwsgd.Tests.Hsm.Comtrade;

public sealed class BlockTests
{
    [Test]
    public void Only_a_whole_recording_is_held_to_its_declared_count([Values] bool isWhole)
    {
        var log = new DiagnosticLog();

        Assert.That(ComtradeBlock.Check(new(null, Cfg.Bytes(), "1,0,10,0".Bytes()), isWhole, log, new Place(7)).Samples, Is.EqualTo(1));
        Assert.That(
            log.ToList().Select(warning => (warning.Code, warning.Line.Value)),
            Is.EqualTo(Enumerable.Repeat(("comtrade-repaired", 7), isWhole ? 1 : 0))
        );
    }

    [Test]
    public void Without_a_configuration_text_rows_are_counted_and_binary_ones_are_not()
    {
        Assert.That(Check(Dat.Bytes()), Is.EqualTo(new ComtradeBlock(null, 2)));
        Assert.That(Check(Binary("BINARY", (0, 1))), Is.EqualTo(new ComtradeBlock(null, null)));
    }

    [TestCase("1,0,5\n2,1,x\n", "row 2: \"x\" is not a number")]
    [TestCase("1,0,5\n2,1,5,6\n", "row 2: \"2,1,5,6\" has 4 fields, but the first row has 3")]
    [TestCase("hello", "row 1: \"hello\" has 1 field")]
    public void Without_a_configuration_a_bad_row_is_still_refused_at_the_blocks_line(string dat, string message)
    {
        var refusal = Assert.Throws<RefusalException>(() => Check(dat.Bytes()));

        Assert.That(refusal.Message, Does.Contain(message));
        Assert.That(refusal.Line, Is.EqualTo(7));
    }

    [Test]
    public void A_whole_recording_needs_a_configuration_and_samples()
    {
        Assert.That(Refusal(() => Read(" \n")), Does.Contain("has no configuration"));
        Assert.That(Refusal(() => Read(Cfg, "\n")), Does.Contain("has no samples"));
    }

    [TestCase("1,0,1\r\n|2,1,1\r\n|3,2,1", "1,0,1\r\n2,1,1\r\n3,2,1")]
    [TestCase("1,0,1||2,1,1\n", "1,0,1\n2,1,1\n")]
    [TestCase("1,0,1|\n2,1,1", "1,0,1\n2,1,1")]
    [TestCase("1,0,1\r\n2,1,1|3,2,1", "1,0,1\r\n2,1,1\r\n3,2,1")]
    [TestCase("\u0001\0\0\0a|\u0002\0\0\0b", "\u0001\0\0\0a\u0002\0\0\0b")]
    public void Joining_adds_a_line_end_only_between_text_blocks_that_lack_one(string pieces, string whole) =>
        Assert.That(
            ComtradeRecording.Join([.. pieces.Split('|').Select(piece => new ComtradeFiles(null, null, piece.Bytes()))]).Data,
            Is.EqualTo(whole.Bytes())
        );

    [Test]
    public void Joining_keeps_the_first_header_and_configuration()
    {
        var joined = ComtradeRecording.Join([new(null, [], null), new([1], [2], null), new([3], [4], null)]);

        Assert.That(new[] { joined.Header, joined.Configuration, joined.Data }, Is.EqualTo(new byte[][] { [1], [2], null }));
    }

    private static ComtradeBlock Check(byte[] data) =>
        ComtradeBlock.Check(new(null, null, data), isWhole: false, new DiagnosticLog(), new Place(7));
}
