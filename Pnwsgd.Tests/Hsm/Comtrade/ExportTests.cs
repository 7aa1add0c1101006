using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Pnwsgd.Core.Hsm.Comtrade;
using Pnwsgd.Loader.Hsm;
using static Pnwsgd.Tests.Hsm.Comtrade.Recordings;

namespace Pnwsgd.Tests.Hsm.Comtrade;

public sealed partial class ExportTests
{
    [Test]
    public void The_CSV_has_a_row_for_each_sample_and_leaves_missing_values_empty()
    {
        Assert.That(
            Csv(Cfg, Dat.Swap("-20", "99999")),
            Is.EqualTo("Sample,Seconds,Time,Ia (A),Trip\n1,0,2026-02-01T10:00:00.000000,6,0\n2,0.001,2026-02-01T10:00:00.001000,,1\n")
        );
        Assert.That(Csv(Cfg2013, Dat), Does.EndWith("2,0.001,2026-02-01T10:00:00.001000+09:30,-9,1\n"));
    }

    [Test]
    public void Every_channel_gets_its_own_column_and_no_name_runs_as_a_formula()
    {
        var cfg = Cfg.Swap("2,1A,1D", "6,1A,5D")
            .Swap("Ia", "=1+1")
            .Swap("1,Trip,,,0", "1,Off,,,0\n2,Off,,,0\n3,,,,0\n4,Time,,,0\n5,Off #2,,,0");

        Assert.That(
            Csv(cfg, "1,0,0,1,0,1,0,1"),
            Does.StartWith("Sample,Seconds,Time,'=1+1 (A),Off,Off #2,D3,Time #2,Off #2 #2\n").And.EndWith(",1,1,0,1,0,1\n")
        );
    }

    [Test]
    public void No_name_becomes_markup()
    {
        var cfg = Cfg.Swap("Ia,A,,A", "<script>,A,,<script>").Swap("Trip", "\"><script>").Swap("S,D", "<script>,D");

        Assert.That(
            Page(Read(cfg).Recording, null, "</title><script>"),
            Does.Not.Contain("<script").And.Contain("&lt;script&gt;").And.Contain("default-src 'none'")
        );
    }

    [TestCase(1999, "2026-02-01T00:00:00.0005", "The fault time is marked", "574")]
    [TestCase(2013, "2026-02-01T00:30:00.0000", "The fault time is marked", "64")]
    [TestCase(2013, "2026-02-01T00:00:00.0005", "is outside the recording. The recorder&#x27;s trigger time is marked", "1084")]
    [TestCase(1999, null, "<p>The recorder&#x27;s trigger time is marked", "1084")]
    public void The_fault_time_is_marked_or_else_the_trigger(int revision, string faultTime, string explanation, string x)
    {
        var page = Page(
            Read(CfgOf(revision)).Recording,
            faultTime is null ? null : DateTime.Parse(faultTime, CultureInfo.InvariantCulture)
        );

        Assert.That(page, Does.Contain(explanation).And.Contain($"class=\"mark\" d=\"M{x} "));
    }

    [Test]
    public void The_page_says_so_if_neither_time_is_in_the_recording() =>
        Assert.That(
            Page(Read(Cfg.Swap("00.001000", "09.000000")).Recording, DateTime.UnixEpoch),
            Does.Contain("No time is marked").And.Not.Contain("class=\"mark\"")
        );

    [Test]
    public void A_long_recording_gives_a_small_page_that_keeps_a_single_peak_and_a_single_pulse()
    {
        var dat = string.Concat(Enumerable.Range(1, 100_000).Select(i => $"{i},,{(i == 54_321 ? 30_000 : i % 7)},{(i == 777 ? 1 : 0)}\n"));
        var page = Page(Read(Cfg, dat).Recording, null);

        Assert.That(page, Has.Length.LessThan(60_000).And.Contain("Around the trigger"));
        Assert.That(PointAtTheTop().Count(page), Is.EqualTo(1));
        Assert.That(page, Does.Match("class=\"on\" d=\"M68.9 0h1.5\""));
    }

    [Test]
    public void A_pause_breaks_the_line_and_takes_little_room()
    {
        var page = Page(Read(Cfg, "1,0,0,0\n2,1000,2,0\n3,9000000,0,0\n4,9001000,2,0\n").Recording, null);

        Assert.That(
            page,
            Does.Contain("d=\"M64 103h0L570 7M578 103h0L1084 7\"").And.Contain("<b>Always off:</b> <span class=\"faint\">Trip")
        );
    }

    [Test]
    public void Three_phases_share_a_plot_and_channels_past_the_pages_room_are_counted()
    {
        var names = Enumerable.Range(0, 50).SelectMany(bay => "abc".Select(phase => $"1,I{phase}{bay},,,A,1,0,0,0,9,1,1,P\n"));
        var cfg = Cfg.Swap("2,1A,1D\n1,Ia,A,,A,0.5,1,0,-32767,32767,1,1,S\n", $"151,150A,1D\n{string.Concat(names)}");
        var page = Page(
            Read(cfg, $"1,0,{string.Join(',', Enumerable.Repeat(0, 151))}\n2,1000,{string.Join(',', Enumerable.Repeat(1, 151))}").Recording,
            null
        );

        Assert.That(page.AsSpan().Count("class=\"trace phase-c\""), Is.EqualTo(48));
        Assert.That(page, Does.Contain("6 more channels did not fit"));
    }

    internal static string Page(ComtradeRecording recording, DateTime? faultTime, string title = "Bay 1") =>
        Text(output => RecordingPage.Write(output, recording, title, faultTime));

    private static string Csv(string cfg, string dat) => Text(output => ComtradeCsv.Write(Read(cfg, dat).Recording, output));

    private static string Text(Action<Stream> write)
    {
        using var output = new MemoryStream();
        write(output);
        return Encoding.UTF8.GetString(output.ToArray());
    }

    [GeneratedRegex("L[0-9.]+ 7L")]
    private static partial Regex PointAtTheTop();
}
