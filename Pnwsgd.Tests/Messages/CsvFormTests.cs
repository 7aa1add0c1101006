using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Messages;

public sealed class CsvFormTests
{
    private static readonly TestFile Clean = Measurements(1, Hourly("S01", 0, 1.5), Hourly("S02", 0, 2), Hourly("S03", 0, 3));

    private static IEnumerable<TestCaseData> OrdinaryForms =>
        [
            Form("windows line ends", text => text.ReplaceLineEndings("\r\n")),
            Form("old mac line ends", text => text.ReplaceLineEndings("\r")),
            Form("no final line end", text => text.TrimEnd()),
            Form("every cell quoted", EachRow(cells => cells.Select(cell => $"\"{cell}\""))),
            Form("columns reversed", EachRow(Enumerable.Reverse)),
            Form("semicolons", text => text.Replace(',', ';'), "other-separator"),
            Form("tabs", text => text.Replace(',', '\t'), "other-separator"),
            Form("a sep line", text => "sep=;\n" + text.Replace(',', ';'), "title-rows", "other-separator"),
            Form("title rows", text => "#TYPE System.Object\nAV,12\" main,,,\n\n" + text, "title-rows"),
            Form("empty rows", text => text.Replace("\n", "\n\n,,,,,,,\n \n", StringComparison.Ordinal), "empty-rows"),
            Form("a dos end mark", text => text + "\u001A", "empty-rows"),
            Form(
                "a repeated header",
                text => text.Replace("AV,S02", $"\uFEFF{Headers["Measurement"]}\nAV,S02", StringComparison.Ordinal),
                "repeated-header"
            ),
            Form(
                "header in other case and spacing",
                text => text.Replace("DataStreamID,StartDateTime", "Data Stream ID,start_date_time", StringComparison.Ordinal),
                "header-repaired"
            ),
            Form(
                "a wrapped heading",
                text => text.Replace("UtilityID,DataStreamID", "\"Utility\nID\",\"Data\r\nStream\r\nID\"", StringComparison.Ordinal),
                "header-repaired"
            ),
            Form(
                "a separator after each row of data",
                text => text.Replace("Reading\n", "Reading,\n", StringComparison.Ordinal),
                "extra-column"
            ),
            Form("an extra column", EachRow(cells => cells.Prepend("note")), "extra-column"),
            Form("trailing separators", EachRow(cells => [.. cells, "", ""]), "extra-column"),
            Form(
                "padded cells",
                text => Headers["Measurement"] + text[Headers["Measurement"].Length..].Replace(",", " ,\u00A0", StringComparison.Ordinal),
                "padded-value"
            ),
        ];

    [TestCaseSource(nameof(OrdinaryForms))]
    public void An_ordinary_form_gives_the_clean_rows_with_each_repair_reported_once(Func<string, string> edit, string[] codes)
    {
        var file = Clean.Edit(edit);

        Assert.That(file.Text, Is.Not.EqualTo(Clean.Text));
        Assert.That(Parsed.Of(file).Rows, Is.EqualTo(Parsed.Of(Clean).Rows));
        Assert.That(Parsed.Of(file).Codes, Is.EqualTo(codes));
        Assert.That(Parsed.Of(file, Parsed.Strict).IsValid, Is.EqualTo(codes.Length == 0), "under strict reading");
    }

    [TestCase(
        ",Units,",
        ",Measure,",
        "line 1, Units: the header lacks this required column. A MeasurementTransaction has UtilityID,DataStreamID,StartDateTime,EndDateTime,IntervalDuration,Value,Units,MeasurementValueStatus."
    )]
    [TestCase(",Units,", ",Unit,", "line 1, Units: the header lacks this column. If \"Unit\" is meant, rename it; if not, add the column.")]
    [TestCase("Status\n", "Status,value\n", "line 1, Value: the header has this column twice, as number 6 and 9. Keep one.")]
    [TestCase(
        ",3,kWh,Actual Reading\n",
        ",3",
        "line 4: The row has 6 cells and the header has 8. Complete the row; if the file was cut off, upload it again."
    )]
    [TestCase(",1.5,", ",1,5,", "line 2: The row has 9 cells and the header has 8. Put quotes around a value that holds the separator.")]
    [TestCase("3,kWh,Actual Reading\n", "3,kWh,Actual Reading\nTotal,,,,,6.5,,\n", "line 5: This is a row of totals, not data. Remove it.")]
    [TestCase(
        "3,kWh,Actual Reading\n",
        "3,kWh,\"Actual Reading",
        "line 4: \"\"Actual Reading\" has a quote that is not closed. Put the whole value in quotes and double each quote inside it."
    )]
    [TestCase(
        "3,kWh,Actual Reading\n",
        "3,kWh,Actual Reading\n\n(3 rows affected)\n",
        "line 6: This is a row of totals, not data. Remove it."
    )]
    [TestCase(
        "UtilityID,",
        "av,S00,a,b,c,d,e,f\nUtilityID,",
        "line 1: This row of data stands above the header, which is on line 2. Move the header to the top."
    )]
    public void A_broken_table_is_refused_with_the_cause(string from, string to, string message) =>
        Assert.That(Parsed.Of(Clean.Replace(from, to)).Errors, Is.EqualTo([message]));

    [Test]
    public void Two_stray_quotes_do_not_swallow_the_rows_between_them([Values("12\" main", "\"")] string stray) =>
        Assert.That(
            Parsed
                .Of(
                    Csv(
                        "DataStreamInformation",
                        [$"S01,{stray},,,Count,Quantity", "S02,,,,Count,Quantity", $"S03,{stray},,,Count,Quantity"]
                    )
                )
                .Codes,
            Is.EqualTo(["open-quote"])
        );

    [TestCase(2, "1,,,,,Lake, North,,", "2,,,,,Hill,,")]
    [TestCase(3, "2,,,,,Hill,,", "1,,,,,Lake, North,,")]
    public void An_unquoted_separator_is_noticed_even_if_the_last_cell_is_blank(int line, params string[] rows) =>
        Assert.That(
            Parsed.Of(Csv("ServiceLocationInformation", rows)).Errors.Single(),
            Does.StartWith($"line {line}: The row has 10 cells and the header has 9.")
        );

    [Test]
    public void A_file_cut_off_within_its_last_time_is_refused()
    {
        var whole = Csv("Customer", ["C1,,L,,2013-07-01T00:00:00Z", "C2,,L,,2013-07-15T00:00:00Z"]);

        Assert.That(
            Parsed.Of(whole.Edit(text => text[..^12])).Errors.Single(),
            Does.StartWith("line 3, EndDateTime: the file stops in a time")
        );
        Assert.That(Parsed.Of(whole.Edit(text => text[..^1])).Errors, Is.Empty);
    }

    [TestCase("12", true)]
    [TestCase("12345.", true)]
    [TestCase("", true)]
    [TestCase("\"12345.6\"", false)]
    [TestCase("12345.6\n", false)]
    [TestCase("12345.6\r", false)]
    public void A_file_that_ends_inside_a_number_loads_with_a_warning_that_names_the_line(string ending, bool isWarned)
    {
        const string Start = "AV,S01,2012-01-01T00:00:00Z,2012-01-01T01:00:00Z,PT1H,kWh,Actual Reading,";
        var columns = TestFile.Headers["Measurement"].Split(',');
        var header = string.Join(',', columns.Where(column => column != columns[5]).Append(columns[5]));
        var rows = Enumerable.Range(100, 900).Select(i => $"{Start.Replace("S01", $"S{i}", StringComparison.Ordinal)}1\n");
        using var site = new Site();

        var file = site.Keep(new TestFile(Clean.Name, $"{header}\n{string.Concat(rows)}{Start}{ending}"));
        var diagnostics = site.Run("validate", "--json", file).Expect(0).Line["diagnostics"].AsArray();

        Assert.That(
            diagnostics.Where(remark => (string)remark["code"] == "ends-in-number").Select(remark => (int)remark["line"]),
            isWarned ? Is.EqualTo([902]) : Is.Empty
        );
    }

    [Test]
    public void A_row_just_within_the_limit_is_read() =>
        Assert.That(
            Parsed.Of(Clean.Replace("Reading\n", $"Reading,{new string(' ', 1_000_000)}\n")).Rows,
            Is.EqualTo(Parsed.Of(Clean).Rows)
        );

    [Test]
    public void A_quoted_line_break_is_kept_and_later_lines_are_still_numbered_right()
    {
        var file = Csv("DataStreamInformation", ["S01,\"two\r\nlines, \"\"quoted\"\"\",,,Count,Quantity", "S02,,,,Count,Quantity"])
            .Edit(text => "Title\n" + text);

        Assert.That(Parsed.Of(file).Column(1), Is.EqualTo(["two\nlines, \"quoted\"", "NULL"]));
        Assert.That(Parsed.Of(file.Replace("S02", "")).Errors.Single(), Does.StartWith("line 5, DataStreamID"));
    }

    [Test]
    public void An_optional_column_may_be_absent_but_not_misspelt_and_a_blank_date_needs_its_column()
    {
        var customers = new TestFile(NameOf("Customer"), "UtilityID,CustomerID,CustomerType,ServiceLocationID,StartDateTime\nAV,C,,L,\n");

        Assert.That(Parsed.Of(customers).Rows, Is.EqualTo(["C|NULL|L|2011-01-01T00:00:00Z|NULL"]));
        Assert.That(Parsed.Of(customers).Codes, Is.EqualTo(["optional-column-missing"]));
        Assert.That(
            Parsed.Of(EveryField.Of("Customer").Csv.Replace("EndDateTime", "End Date")).Errors.Single(),
            Does.Contain("If \"End Date\" is meant, rename it")
        );
        Assert.That(
            Parsed.Of(customers.Replace(",StartDateTime", "")).Errors.Single(),
            Does.StartWith("line 1, StartDateTime: the header lacks this required column.")
        );
    }

    [Test]
    public void The_specifications_misprinted_column_is_read_without_remark()
    {
        var parsed = Parsed.Of(EveryField.Of("ServiceLocationInformation").Csv.Replace("SubstationID", "SustationID"), Parsed.Strict);

        Assert.That((parsed.Column(5)[0], parsed.Codes.Length), Is.EqualTo(("North", 0)));
    }

    [Test]
    public void A_header_alone_is_an_empty_message_with_a_warning()
    {
        var parsed = Parsed.Of(Measurements(1));

        Assert.That((parsed.IsValid, parsed.Rows.Count, parsed.Codes.Single()), Is.EqualTo((true, 0, "no-rows")));
    }

    [TestCase("", "empty-file")]
    [TestCase("\uFEFF \r\n", "empty-file")]
    [TestCase("AV,S01,2012-01-01T00:00:00Z\n", "no-header")]
    [TestCase("%PDF-1.7", "wrong-file-type")]
    public void A_file_that_is_no_table_is_refused_as_what_it_is(string text, string code) =>
        Assert.That(Parsed.Of(new TestFile(Clean.Name, text)).Codes, Is.EqualTo([code]));

    [Test]
    public void A_document_renamed_to_csv_is_named_for_what_it_is() =>
        Assert.That(
            Parsed
                .Of(Zip(Clean.Name, new TestFile("[Content_Types].xml", "<Types/>"), new TestFile("word/document.xml", "<document/>")))
                .Errors,
            Is.EqualTo(["The file is an office document, but no .xlsx or .xls workbook. Save it as one, or as CSV UTF-8."])
        );

    private static TestCaseData Form(string name, Func<string, string> edit, params string[] codes) =>
        new TestCaseData(edit, codes).SetArgDisplayNames(name);

    private static Func<string, string> EachRow(Func<IEnumerable<string>, IEnumerable<string>> edit) =>
        text => string.Concat(text.TrimEnd().Split('\n').Select(row => string.Join(',', edit(row.Split(','))) + "\n"));
}
