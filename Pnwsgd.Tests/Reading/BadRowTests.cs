using System.Text;
using Pnwsgd.Core;
using Pnwsgd.Core.Messages.Writers;
using Pnwsgd.Core.Reading;
using Pnwsgd.Tests.Reading.Clocks;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Reading;

public sealed class BadRowTests
{
    private static readonly ReadOptions Half = Parsed.Lenient with { BadRowsPercent = 50 };
    private static readonly ReadOptions Pacific = Night.In(Night.Pacific) with { BadRowsPercent = 100 };
    private static readonly TestFile Four = Measurements(1, [.. Enumerable.Range(0, 4).Select(hour => Hourly("S01", hour, 100 + hour))]);

    [TestCase(",101,", ",many,", "bad-number")]
    [TestCase("101,kWh", "101,kwhr", "unknown-term")]
    [TestCase("101,kWh", "101,", "missing-value")]
    [TestCase(",101,", ",#DIV/0!,", "spreadsheet-error")]
    [TestCase("S01,2012-01-01T01", "S01,2012-13-01T01", "bad-time")]
    [TestCase("S01,2012-01-01T01", "S01,2012-01-01T05", "end-before-start")]
    [TestCase("PT1H,101", "hourly,101", "bad-duration")]
    public void A_bad_value_costs_its_row_alone_and_is_a_warning(string from, string to, string code)
    {
        var parsed = Parsed.Of(Four.Replace(from, to), Half);

        Assert.That(parsed.Column(4), Is.EqualTo(["100", "102", "103"]));
        Assert.That(parsed.Codes, Is.EqualTo(["rows-rejected", code]));
        Assert.That(parsed.Diagnostics[0].Message, Is.EqualTo("1 of 4 rows is bad, and left out: line 3. Mend it and send it again."));
        Assert.That(Parsed.Of(Four.Replace(from, to)).Codes, Is.EqualTo([code]));
    }

    [TestCase(25, true)]
    [TestCase(24.99, false)]
    public void The_share_includes_its_limit(decimal percent, bool loads)
    {
        var parsed = Parsed.Of(Four.Replace(",101,", ",x,"), Half with { BadRowsPercent = percent });

        Assert.That((parsed.IsValid, parsed.Codes[0]), Is.EqualTo((loads, loads ? "rows-rejected" : "too-many-bad-rows")));
    }

    private static IEnumerable<TestCaseData> Unsound()
    {
        var bad = Four.Replace(",101,", ",x,");
        var xml = Xml("Measurement", Record(0, "1") + Record(1, "x") + Record(2, "3") + Record(3, "4"));
        (string Name, TestFile File, string Code)[] cases =
        [
            ("short row", bad.Replace("102,kWh", "102"), "short-row"),
            ("long row", bad.Replace("102,", "102,5,"), "long-row"),
            ("open quote", bad.Replace("102,", "\"102,"), "open-quote"),
            ("other utility", bad.Replace("AV,S01,2012-01-01T01", "FH,S01,2012-01-01T01"), "wrong-utility"),
            ("unknown utility", bad.Replace("AV,S01,2012-01-01T01", "ZZ,S01,2012-01-01T01"), "unknown-term"),
            ("cut in the last cell", Four.Edit(text => text[..^4]), "short-row"),
            ("cut gzip", bad.Gzipped() with { Bytes = bad.Gzipped().Bytes[..^9] }, "damaged-archive"),
            ("cut XML", xml.Edit(text => text[..^30]), "malformed-xml"),
            ("missing element", xml.Replace("<Value Units=\"kWh\">3</Value>", ""), "schema-violation"),
            ("no good row", Measurements(1, Hourly("S01", 0, "x")), "too-many-bad-rows"),
            ("no measurements", Streams(1, "S01", "S02", "S03").Replace("S02,,,,Count", "S02,,,,Nonsense"), "unknown-term"),
            ("order shown by a bad row alone", Dated("01/02/2012>01/03/2012", "13/02/2012>03/02/2012"), "ambiguous-date"),
            ("two orders", Dated("13/02/2012>14/02/2012", "01/02/2012>01/03/2012", "02/15/2012>02/16/2012"), "ambiguous-date"),
            ("autumn hour without a zone", Night.File(Night.Autumn, "PT15M", "01:30>01:45 01:45>01:00 01:00>01:15"), "repeated-hour"),
        ];
        return cases.Select(one => new TestCaseData(one.File, one.Code).SetArgDisplayNames(one.Name));
    }

    [TestCaseSource(nameof(Unsound))]
    public void What_is_wrong_with_more_than_a_row_refuses_the_file_and_is_named_first(TestFile file, string code)
    {
        var parsed = Parsed.Of(file, Half with { BadRowsPercent = 100 });

        Assert.That((parsed.IsValid, parsed.Codes[0]), Is.EqualTo((false, code)));
        Assert.That(parsed.Codes, Does.Not.Contain("rows-rejected"));
    }

    [Test]
    public void A_bad_last_row_that_is_whole_needs_no_line_end() =>
        Assert.That(Parsed.Of(Four.Replace(",103,", ",x,").Edit(text => text.TrimEnd()), Half).Column(4), Has.Length.EqualTo(3));

    [Test]
    public void A_date_that_is_none_in_either_order_shows_no_order() =>
        Assert.That(
            Parsed.Of(Dated("41/02/2012>01/02/2012", "01/02/2012>01/03/2012", "01/12/2012>01/13/2012"), Half).Column(1),
            Is.EqualTo(["2012-01-02T00:00:00Z", "2012-01-12T00:00:00Z"])
        );

    [Test]
    public void The_bad_rows_of_XML_are_a_CSV_that_loads_once_mended([Values] bool isStrict)
    {
        var options = Half with { Strict = isStrict };
        var file = Xml("Measurement", Record(0, "1") + Record(1, "two") + Record(2, "-3.5").Replace("kWh", "kwhr") + Record(3, "4"));

        var mended = CsvOf(file, options).Replace(",two,", ",2,").Replace(",kwhr,", ",kWh,");

        Assert.That(Parsed.Of(file, options).Column(4), Is.EqualTo(["1", "4"]));
        Assert.That(Parsed.Of(mended, Parsed.Strict).Column(4), Is.EqualTo(["2", "-3.5"]));
        Assert.That(Parsed.Of(mended, Parsed.Strict).Codes, Is.Empty);
    }

    [Test]
    public void The_CSV_needs_none_of_the_rows_that_showed_how_its_file_writes_dates_and_numbers()
    {
        var file = new TestFile(
            Four.Name,
            Headers["Measurement"].Replace(',', ';')
                + "\nAV;S01;13/07/2013 00:00;13/07/2013 01:00;PT1H;2,5;kWh;Actual Reading"
                + "\nAV;S01;01/07/2013 00:00;01/07/2013 01:00;PT1H;1,234;kwhr;Actual Reading\n"
        );

        Assert.That(
            CsvOf(file, Pacific).Text.Split('\n')[1],
            Does.StartWith("AV,S01,2013-07-01T00:00:00-07:00,2013-07-01T01:00:00-07:00,PT1H,1.234,kwhr,Actual Reading,3,\"Units: ")
        );
    }

    [Test]
    public void No_cell_of_the_CSV_is_a_formula_and_an_id_that_looks_like_one_comes_back_whole()
    {
        var file = Measurements(
            1,
            Hourly("=S01", 0, "=1+1"),
            "S01,@now, +2,-hour,\"\t=cmd\",kWh,\"two\nlines\"",
            Hourly("S01", 1, 1),
            Hourly("S01", 2, 1)
        );

        var csv = CsvOf(file, Half);

        Assert.That(csv.Text, Does.Contain(",'=S01,").And.Contain(",'=1+1,"));
        Assert.That(csv.Text, Does.Contain(",'@now,' +2,'-hour,'\t=cmd,kWh,\"two\nlines\",3,"));
        Assert.That(Parsed.Of(csv.Replace("'=1+1", "2"), Half).Column(0), Is.EqualTo(["=S01"]));
    }

    [Test]
    public void A_row_whose_hour_only_its_bad_neighbour_showed_is_left_out_too_and_stays_as_written()
    {
        var file = Night.File(Night.Autumn, "PT1H", "00:00>01:00 01:00>02:00 01:xx>02:00 02:00>03:00");

        Assert.That(Parsed.Of(file, Pacific).Times(), Is.EqualTo("07:00>08:00 10:00>11:00"));
        Assert.That(CsvOf(file, Pacific).Text, Does.Contain("AV,S01,2013-11-03T01:00:00,2013-11-03T02:00:00,PT1H,2,"));
    }

    [Test]
    public void An_end_that_may_be_on_the_old_clock_gets_no_offset_that_would_choose_its_mended_rows_pass() =>
        Assert.That(
            CsvOf(Night.File(Night.Autumn, "PT15M", "00:30>00:45 01:xx>02:00"), Pacific).Text,
            Does.Contain("AV,S01,2013-11-03T01:xx,2013-11-03T02:00:00,PT15M")
        );

    [Test]
    public void A_strict_source_is_refused_a_wrong_encoding_that_shows_only_within_a_late_row()
    {
        var late = Record(1, "2").Replace("<DataStreamID>S01", $"<!--{new string(' ', 70_000)}--><DataStreamID>Zähler");
        var file = Xml("Measurement", Record(0, "1") + late + Record(2, "3"));

        var parsed = Parsed.Of(file.In(Encoding.Latin1), Half with { Strict = true });

        Assert.That((parsed.IsValid, parsed.Codes[0]), Is.EqualTo((false, "encoding-repaired")));
    }

    [Test]
    public void A_bad_value_in_the_autumn_hour_keeps_its_pass_in_the_CSV()
    {
        var file = Night.File(Night.Autumn, "PT1H", "00:00>01:00 01:00>02:00 01:00>02:00 02:00>03:00").Replace(",3,", ",x,");

        Assert.That(Parsed.Of(file, Pacific).Times(), Is.EqualTo("07:00>08:00 08:00>09:00 10:00>11:00"));
        Assert.That(Parsed.Of(CsvOf(file, Pacific).Replace(",x,", ",3,")).Times(), Is.EqualTo("09:00>10:00"));
    }

    [Test]
    public void Whatever_rows_are_bad_around_the_autumn_hour_no_good_row_moves_and_none_is_lost()
    {
        var random = new Random(17);
        (int Cell, string Text)[] faults = [(0, ""), (1, "soon"), (2, "2013-11-03T00:01"), (2, "late"), (3, "long"), (4, "x")];
        var (rounds, inTheHour) = (0, 0);
        while (rounds < 200)
        {
            var step = new[] { 15, 30, 60 }[random.Next(3)];
            var (first, isOnOneClock, isInstant) = (random.Next(60 / step, 150 / step), random.Next(2) == 0, random.Next(4) == 0);
            string Clock(int minutes) => FormattableString.Invariant($"{minutes / 60:00}:{minutes % 60:00}");
            int Local(int minutes) => minutes >= 180 ? minutes - 120 : minutes - 60;
            string Row(int at) =>
                isInstant ? Clock(Local(at)) : $"{Clock(Local(at))}>{Clock(isOnOneClock ? Local(at) + step : Local(at + step))}";
            var times = Enumerable.Range(first, random.Next(3, 180 / step + 2)).Select(i => Row(i * step));
            var duration = isInstant ? "PT0S" : FormattableString.Invariant($"PT{step}M");
            var rows = Night.Rows(Night.Autumn, duration, string.Join(' ', random.Next(2) == 0 ? times : times.Reverse()));
            if (Parsed.Of(Csv("Measurement", rows), Night.In(Night.Pacific)) is not { IsValid: true } whole)
            {
                continue;
            }

            rounds++;
            foreach (var row in random.GetItems([.. Enumerable.Range(0, rows.Length)], random.Next(1, 6)))
            {
                var (cells, (cell, text)) = (rows[row].Split(','), faults[random.Next(faults.Length)]);
                cells[cell] = cells[1].Contains("T00:00", StringComparison.Ordinal) && cell == 2 ? "late" : text;
                rows[row] = string.Join(',', cells);
            }

            var file = Csv("Measurement", rows);
            var good = Parsed.Of(file, Pacific).Rows;
            Assert.That(good, Is.SubsetOf(whole.Rows), file.Text);
            Assert.That(good.Count + CsvOf(file, Pacific).Text.Count(c => c == '\n') - 1, Is.EqualTo(rows.Length), file.Text);
            inTheHour += good.Count(row => row.StartsWith("S01|2013-11-03T09", StringComparison.Ordinal));
        }

        Assert.That(inTheHour, Is.GreaterThan(50), "the rows of the second pass that were still placed");
    }

    [Test]
    public void Newest_first_rows_are_not_turned_round_by_the_gaps_that_bad_rows_leave()
    {
        const string Times = "01:45>02:00 x>x x>x 01:00>01:15 x>x x>x 01:15>01:30";
        var file = Night.File(Night.Autumn, "PT15M", Times);

        Assert.That(Parsed.Of(file, Pacific).Rows, Is.Empty);
    }

    [Test]
    public void What_is_kept_of_bad_rows_does_not_grow_with_them()
    {
        var file = Csv("Measurement", Enumerable.Range(0, 24_000).Select(i => Hourly("S01", i, i % 2 == 0 ? "x" : 1)));
        using var message = DataFiles.Formats.Open(new InputFile(file.Name, () => new MemoryStream(file.Bytes)), Half);

        message.ReadRows(Core.Tables.DiscardedRows.Sink);

        Assert.That((message.BadRows.Count, message.Log.HasErrors, message.Log.ToList().Count), Is.EqualTo((12_000, false, 102)));
        Assert.That(message.BadRows.Lines.ToString(), Does.StartWith("2, 4, ").And.EndWith(", 20000 and more"));
    }

    [Test]
    public void The_library_validates_with_a_share()
    {
        using var files = new Scratch();
        var verdict = new DataFiles { BadRowsPercent = 25 }.Validate(files.Write(Four.Name, Four.Replace(",101,", ",x,").Bytes)).Single();

        Assert.That((verdict.IsValid, verdict.Rows, verdict.RejectedRows), Is.EqualTo((true, 4, 1)));
    }

    private static string Record(int hour, string value) =>
        FormattableString.Invariant(
            $"""
            <Measurements><DataStreamID>S01</DataStreamID><StartDateTime>2012-01-01T0{hour}:00:00Z</StartDateTime>
            <EndDateTime>2012-01-01T0{hour + 1}:00:00Z</EndDateTime><IntervalDuration>PT1H</IntervalDuration>
            <Value Units="kWh">{value}</Value><MeasurementValueStatus>Actual Reading</MeasurementValueStatus></Measurements>

            """
        );

    private static TestFile Dated(params string[] days) =>
        Csv("Measurement", days.Select(day => $"S01,{day.Replace('>', ',')},P1D,1,kWh,Actual Reading"));

    private static TestFile CsvOf(TestFile file, ReadOptions options)
    {
        using var output = new MemoryStream();
        BadRowsCsv.Write(DataFiles.Formats, new InputFile(file.Name, () => new MemoryStream(file.Bytes)), options, output, default);
        return new TestFile(NameOf("Measurement"), Encoding.UTF8.GetString(output.ToArray()));
    }
}
