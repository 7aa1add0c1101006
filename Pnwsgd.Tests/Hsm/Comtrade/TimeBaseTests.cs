using static Pnwsgd.Tests.Hsm.Comtrade.Recordings;

namespace Pnwsgd.Tests.Hsm.Comtrade;

public sealed class TimeBaseTests
{
    [TestCase("1\n1000,4", "-2000 -1000 0 1000", new[] { 0.0, 1, 2, 3 }, null)]
    [TestCase("1\n3000,4", "0 333 667 1000", new[] { 0, 1 / 3.0, 2 / 3.0, 1 }, null)]
    [TestCase("1\n1000,4", "   ", new[] { 0.0, 1, 2, 3 }, null)]
    [TestCase("0\n0,4", "500 600 900 5000", new[] { 0, 0.1, 0.4, 4.5 }, null)]
    [TestCase("2\n1000,2\n100,4", "   ", new[] { 0.0, 1, 11, 21 }, null)]
    [TestCase("2\n1000,2\n100,4", "0 1000 2000 12000", new[] { 0.0, 1, 2, 12 }, null)]
    [TestCase("2\n1000,3\n100,1", "   ", new[] { 0.0, 1, 2, 12 }, "read as counts")]
    [TestCase("2\n1000,2\n1000,4", "0 1000 17000000 17001000", new[] { 0.0, 1, 17000, 17001 }, "row 3: the timestamp leaps 16.999 s")]
    [TestCase("1\n1000,4", "0 1000 -9000 -8000", new[] { 0.0, 1, 2, 3 }, "row 3: the timestamp disagrees")]
    [TestCase("1\n1000,4", "0 0 0 0", new[] { 0.0, 1, 2, 3 }, "the rate is followed")]
    [TestCase("1\n1000,4", "0 1000000 2000000 3000000", new[] { 0.0, 1, 2, 3 }, "the rate is followed")]
    [TestCase("0\n0,4", "0 2000 1000 3000", new[] { 0.0, 2, 1, 3 }, "row 3: the timestamp goes back")]
    public void The_rates_give_the_time_unless_there_are_none_or_sound_timestamps_show_a_pause(
        string rates,
        string timestamps,
        double[] milliseconds,
        string warning
    )
    {
        var (recording, warnings) = Read(
            Cfg.Swap("1\n1000,2", rates),
            string.Concat(timestamps.Split(' ').Select((timestamp, i) => $"{i + 1},{timestamp},0,0\n"))
        );

        Assert.That(recording.Samples().Select(sample => sample.Seconds * 1000), Is.EqualTo(milliseconds).Within(1e-9));
        Assert.That(warnings, warning is null ? Is.Empty : Has.Count.EqualTo(1).And.All.Contain(warning));
    }

    [Test]
    public void Timestamps_count_in_the_multiplier_and_in_nanoseconds_if_the_start_does()
    {
        var cfg = Cfg2013.Swap("1\n1000,2", "0\n0,2").Swap("ASCII\n1", "ASCII\n2.5");

        Assert.That(Read(cfg).Recording.Samples().Last().Seconds, Is.EqualTo(2.5e-3).Within(1e-15));
        Assert.That(Read(cfg.Swap(".000000", ".000000000")).Recording.Samples().Last().Seconds, Is.EqualTo(2.5e-6).Within(1e-15));
    }

    [Test]
    public void A_binary_timestamp_that_runs_over_keeps_rising()
    {
        var recording = Read(
            Cfg.Swap("1\n1000,2", "0\n0,2").Swap("ASCII", "BINARY").Bytes(),
            Binary("BINARY", (uint.MaxValue - 499, 0), (500, 0))
        ).Recording;

        Assert.That(recording.Samples().Last().Seconds, Is.EqualTo(0.001).Within(1e-12));
    }

    [Test]
    public void Lost_rows_leave_their_time_free() =>
        Assert.That(
            Read(Cfg, "1,,0,0\n5,,0,0\n").Recording.Samples().Select(sample => (sample.Seconds, sample.IsAfterPause)),
            Is.EqualTo([(0, false), (0.004, true)])
        );

    [Test]
    public void A_row_with_neither_a_rate_nor_a_timestamp_is_refused() =>
        Assert.That(
            Refusal(() => Read(Cfg.Swap("1\n1000,2", "0\n0,2"), "1,0,0,0\n2,,0,0\n")),
            Does.Contain("row 2: the timestamp is missing")
        );
}
