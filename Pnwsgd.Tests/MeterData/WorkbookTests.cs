using Pnwsgd.Core.Reading;
using static Pnwsgd.Tests.MeterData.Exported;

namespace Pnwsgd.Tests.MeterData;

public sealed class WorkbookTests
{
    private const string Space = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string Layout =
        "{'stream': {'column': 'Id'}, 'date': {'column': 'D'}, 'end': {'column': 'T'}, 'length': 'PT15M', "
        + "'value': {'column': 'V'}, 'unit': 'kWh', 'decimalMark': ','}";
    private const string Header = "'Id|'D|'T|'V";
    private const string Row = "'007|45818@14|0.0104166666@20|1.234";

    [Test]
    public void Dates_times_and_ids_are_read_by_their_values_and_formats() =>
        Assert.That(
            ReadBook([Header, Row, "42@164|45818@14|1@20|'1.234,5", "'007|45818@22|0.020833329@46|"]).Readings(),
            Is.EqualTo([
                "007 2025-06-10T07:00 PT15M 1.234 kWh Actual",
                "000042 2025-06-11T06:45 PT15M 1234.5 kWh Actual",
                "007 2025-06-10T07:15 PT15M NULL kWh Missed",
            ])
        );

    [Test]
    public void One_of_our_own_transactions_reads_as_its_csv_does()
    {
        var header = string.Join('|', TestFile.Headers["Measurement"].Split(',').Select(name => $"'{name}"));
        var book = Book([
            [header, "'AV|42@164|40909@22|40909.041666667@22|'PT1H|0.1|'kWh|'Actual Reading"],
        ]) with
        {
            Name = TestFile.NameOf("Measurement", extension: "xlsx"),
        };
        var parsed = Read(book, Pacific with { TimeZone = Core.Reading.Clocks.ZoneClock.Named("UTC"), Strict = true });

        Assert.That(parsed.Rows, Is.EqualTo(Parsed.Of(TestFile.Measurements(1, TestFile.Hourly("000042", 0, 0.1))).Rows));
        Assert.That(parsed.Codes, Is.Empty);
        Assert.That(
            Read(book with { Name = TestFile.NameOf("Measurement") }).Errors.Single(),
            Does.Contain("The name says csv, but the content is xlsx")
        );
    }

    [Test]
    public void An_xls_file_is_read_plain_or_packed()
    {
        var book = new TestFile("readings.xls", File.ReadAllBytes(Repository.PathOf("Pnwsgd.Tests/MeterData/readings.xls")));
        string[] expected = ["007 2025-06-10T07:00 PT15M 1.234 kWh Actual", "000042 2025-06-10T07:15 PT15M 2 kWh Actual"];

        Assert.That(
            new[] { book, book.Gzipped(), TestFile.Zip("a.zip", book) }.Select(file => Read(file, With(Layout)).Readings()),
            Is.All.EqualTo(expected)
        );
        Assert.That(Read(book with { Bytes = book.Bytes[..1500] }).Codes, Is.EqualTo(["damaged-workbook"]));
    }

    [Test]
    public void Every_sheet_with_a_known_header_is_read_and_the_others_are_named()
    {
        var parsed = Read(
            Book([
                ["'Notes|!#REF!"],
                [Header, Row],
                [],
                [Header, Row.Replace("007", "008")],
            ]),
            With(Layout)
        );

        Assert.That(parsed.Readings().Select(reading => reading[..3]), Is.EqualTo(["007", "008"]));
        Assert.That(
            parsed.Diagnostics.Select(diagnostic => diagnostic.Message),
            Is.EqualTo([
                "The sheet \"S0\" has no header that is known here, and its 1 row was not read.",
                "The sheet \"S3\" was read too. In these messages its first row is line 3.",
            ])
        );
    }

    [TestCase("1.234", "!#DIV/0!", "spreadsheet-error")]
    [TestCase("1.234", "=A1*2", "spreadsheet-error")]
    [TestCase("'007", "10443720007382518", "bad-text")]
    [TestCase("45818@14", "45818", "bad-time")]
    public void A_cell_that_would_be_misread_refuses_the_file(string from, string to, string code) =>
        Assert.That(ReadBook([Header, Row.Replace(from, to)]).Codes, Is.EqualTo([code]));

    [Test]
    public void The_limits_hold_for_the_file_and_for_what_it_expands_to()
    {
        var book = Book([
            [Header, .. Enumerable.Repeat(Row, 2000)],
        ]);
        string Refusal(Limits limits) => Read(book, With(Layout) with { Limits = limits }).Errors.Single();

        Assert.That(Refusal(new() { PayloadBytes = 1000 }), Does.Contain("Limits:PayloadBytes"));
        Assert.That(Refusal(new() { FileBytes = 100_000 }), Does.Contain("Limits:FileBytes"));
        Assert.That(Refusal(new() { ExpansionThresholdBytes = 1000, ExpansionRatio = 5 }), Does.Contain("Limits:ExpansionRatio"));
    }

    private static Parsed ReadBook(string[] rows) => Read(Book([rows]), With(Layout));

    /// <summary>Bars part a row's cells: 'text, !error, =formula, a number, or a number@format.</summary>
    private static TestFile Book(string[][] sheets)
    {
        string[] formats = ["0", "14", "20", "22", "46", "164"];
        string Cell(string text) =>
            text switch
            {
                "" => "<c/>",
                ['\'', .. var rest] => $"<c t='inlineStr'><is><t>{rest}</t></is></c>",
                ['!', .. var rest] => $"<c t='e'><v>{rest}</v></c>",
                ['=', .. var rest] => $"<c><f>{rest}</f><v/></c>",
                _ => $"<c s='{Array.IndexOf(formats, $"{text}@0".Split('@')[1])}'><v>{text.Split('@')[0]}</v></c>",
            };
        string Row(string cells) => $"<row>{string.Concat(cells.Split('|').Select(Cell))}</row>";
        string Each(Func<int, string> part) => string.Concat(sheets.Select((_, i) => part(i)));

        return TestFile.Zip(
            "book.xlsx",
            [
                new(
                    "xl/workbook.xml",
                    $"<workbook xmlns='{Space}' xmlns:r='{Links}'><sheets>"
                        + $"{Each(i => $"<sheet name='S{i}' sheetId='{i + 1}' r:id='r{i}'/>")}</sheets></workbook>"
                ),
                new(
                    "xl/_rels/workbook.xml.rels",
                    "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                        + $"{Each(i => $"<Relationship Id='r{i}' Type='{Links}/worksheet' Target='worksheets/s{i}.xml'/>")}</Relationships>"
                ),
                new(
                    "xl/styles.xml",
                    $"<styleSheet xmlns='{Space}'><numFmts><numFmt numFmtId='164' formatCode='000000'/></numFmts>"
                        + $"<cellXfs>{string.Concat(formats.Select(id => $"<xf numFmtId='{id}' applyNumberFormat='1'/>"))}"
                        + "</cellXfs></styleSheet>"
                ),
                .. sheets.Select(
                    (rows, i) =>
                        new TestFile(
                            $"xl/worksheets/s{i}.xml",
                            $"<worksheet xmlns='{Space}'><sheetData>{string.Concat(rows.Select(Row))}</sheetData></worksheet>"
                        )
                ),
            ]
        );
    }
}
