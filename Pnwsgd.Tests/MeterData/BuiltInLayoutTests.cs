using static Pnwsgd.Tests.MeterData.Exported;

namespace Pnwsgd.Tests.MeterData;

public sealed class BuiltInLayoutTests
{
    private const string First = "2025-06-10,00:00,00:59,0.5,$0.10,";

    [TestCase("USAGE,UNITS,COST,NOTES", "0.5,kWh,$0.10,")]
    [TestCase("USAGE (kWh),COST,NOTES", "0.5,$0.10")]
    [TestCase("USAGE (kWh),COST", "0.5,\"$1,000.10\"")]
    [TestCase("IMPORT (kWh),EXPORT (kWh),IMPORT COST,EXPORT CREDIT,NOTES", "0.5,0,,")]
    public void Each_of_Opowers_variants_gives_the_same_stream(string columns, string cells)
    {
        var parsed = Read(Lines(Titles + $"TYPE,DATE,START TIME,END TIME,{columns}", $"Electric usage,2025-06-10,00:00,00:14,{cells}"));

        Assert.That(parsed.Readings()[0], Is.EqualTo("5001:S1:delivered 2025-06-10T07:00 PT15M 0.5 kWh Actual"));
        Assert.That(parsed.Codes, Is.Empty);
        Assert.That(
            parsed.RowsOf("DataStreams")[0][2..],
            Is.EqualTo(["NULL", "NULL", "Electrical (real) energy", "Interval total (cumulative)"])
        );
    }

    [Test]
    public void Days_of_gas_and_billed_totals_are_streams_of_their_own_and_follow_the_local_calendar()
    {
        var days = Read(Lines(Titles + "TYPE,DATE,USAGE,UNITS,COST,NOTES", "Natural gas usage,2025-03-09,2.1,therms,,"));
        var bills = Read(
            Lines(Titles + "TYPE,START DATE,END DATE,USAGE,UNITS,COST,NOTES", "Electric billing,2025-06-01,2025-06-30,300,kWh,,")
        );

        Assert.That(days.Readings(), Is.EqualTo(["5001:S1:daily:delivered:therm 2025-03-09T08:00 PT23H 2.1 therm Actual"]));
        Assert.That(bills.Readings(), Is.EqualTo(["5001:S1:billed:delivered 2025-06-01T07:00 P30D 300 kWh Actual"]));
    }

    [Test]
    public void A_blank_is_missed_and_a_note_marks_an_estimate() =>
        Assert.That(
            Read(
                    Opower(
                        "2025-06-10,22:00,22:59,,,",
                        "2025-06-10,23:00,23:59,1,,* This data was estimated",
                        "2025-06-11,00:00,00:59,2,,odd"
                    )
                )
                .Readings(),
            Is.EqualTo([
                "5001:S1:delivered 2025-06-11T05:00 PT1H NULL kWh Missed",
                "5001:S1:delivered 2025-06-11T06:00 PT1H 1 kWh Estimated",
                "5001:S1:delivered 2025-06-11T07:00 PT1H 2 kWh Unknown",
            ])
        );

    [Test]
    public void Dates_that_a_spreadsheet_rewrote_load_only_if_the_file_shows_their_order()
    {
        Assert.That(Read(Opower("6/10/25,0:00,0:59,1,,", "6/13/25,0:00,0:59,2,,")).Readings()[0], Does.Contain("2025-06-10T07:00"));
        Assert.That(Read(Opower("6/10/2025,0:00,0:59,1,,")).Codes, Is.EqualTo(["ambiguous-date"]));
    }

    [TestCase("", "", new[] { "left-out" }, new string[0])]
    [TestCase("", "0.25", new string[0], new[] { "NULL", "0.25" })]
    public void Sdge_generation_is_a_stream_once_it_has_a_value(string first, string second, string[] codes, string[] received)
    {
        var parsed = Read(
            Lines(
                "Meter Number,007",
                "UOM,kWh",
                "Meter Number,Date,Start Time,Duration,Consumption,Generation,Net",
                $"\"007\",\"6/10/2025\",\"12:00 AM\",\"60\",\"1\",\"{first}\",\"1\"",
                $"\"007\",\"6/10/2025\",\"12:00 PM\",\"15\",\"2\",\"{second}\",\"2\""
            )
        );

        Assert.That(
            parsed.Readings(),
            Does.Contain("007:delivered 2025-06-10T07:00 PT1H 1 kWh Actual")
                .And.Contain("007:delivered 2025-06-10T19:00 PT15M 2 kWh Actual")
        );
        Assert.That(parsed.RowsOf("Measurements").Where(row => row[0] == "007:received").Select(row => row[4]), Is.EqualTo(received));
        Assert.That(parsed.Codes, Is.EqualTo(codes));
    }

    [Test]
    public void Texas_has_both_directions_and_its_dates_are_month_first_whatever_the_source_says() =>
        Assert.That(
            Read(
                    Lines(
                        TexasHeader,
                        "'00123,06/10/2025,,23:45,00:00,.1,E,Consumption",
                        "'00123,06/10/2025,,23:45,00:00,.2,A,Surplus Generation"
                    ),
                    Pacific with
                    {
                        DateOrder = Core.Reading.DateOrder.DayFirst,
                    }
                )
                .Readings(),
            Is.EqualTo(["00123:delivered 2025-06-11T06:45 PT15M 0.1 kWh Estimated", "00123:received 2025-06-11T06:45 PT15M 0.2 kWh Actual"])
        );

    [Test]
    public void An_id_that_a_spreadsheet_rounded_is_refused() =>
        Assert.That(Read(Lines(TexasHeader, "1.04437E+16,06/10/2025,,00:00,00:15,.1,A,Consumption")).Errors, Has.Some.Contains("rounded"));

    [TestCase("\"73,519,026\"", "73519026", "number-repaired")]
    [TestCase("73519026.0", "73519026", "number-repaired")]
    [TestCase("73.519.026", "73.519.026", "suspect-identifier")]
    public void An_id_that_a_spreadsheet_wrote_as_a_number_begins_no_stream_in_silence(string cell, string id, string code)
    {
        var parsed = Read(Lines(TexasHeader, $"{cell},06/10/2025,,00:00,00:15,.1,A,Consumption"));

        Assert.That((parsed.Readings()[0].Split(':')[0], parsed.Codes.Single()), Is.EqualTo((id, code)));
    }

    [Test]
    public void A_wide_file_keeps_energy_and_demand_apart_and_ends_its_day_at_midnight()
    {
        var hours = string.Join(',', Enumerable.Range(1, 24).Select(hour => $"{hour % 24}:00"));
        var readings = Read(
                Lines(
                    $"SPID,SA_ID,UOM,DIR,DATE,RS,{hours}",
                    $"1,2,KWH,D,06/10/2025,A6,{Numbers(1, 24)}",
                    $"1,2,KW,R,06/10/2025,A6,{Numbers(31, 24)}"
                )
            )
            .Readings();

        Assert.That(
            new[] { readings[0], readings[23], readings[24] },
            Is.EqualTo([
                "1:2:delivered 2025-06-10T07:00 PT1H 1 kWh Actual",
                "1:2:delivered 2025-06-11T06:00 PT1H 24 kWh Actual",
                "1:2:received:W 2025-06-10T07:00 PT1H 31 kW Actual",
            ])
        );
    }

    [Test]
    public void Downloads_that_follow_each_other_keep_their_own_accounts() =>
        Assert.That(
            Read(Opower(First).Edit(text => text + text.Replace("5001", "5002"))).Readings().Select(reading => reading[..7]),
            Is.EqualTo(["5001:S1", "5002:S1"])
        );

    [Test]
    public void A_later_download_may_be_of_another_layout_and_an_address_may_look_like_a_row()
    {
        var gas = "Address,12 Elm,Apt 4,Secret,97201\nAccount Number,5002\nTYPE,DATE,USAGE,UNITS\nNatural gas usage,2025-06-10,2,therms\n";
        var parsed = Read(Opower(First).Edit(text => text + gas));

        Assert.That(parsed.Readings()[1], Is.EqualTo("5002:daily:delivered:therm 2025-06-10T07:00 P1D 2 therm Actual"));
        Assert.That(parsed.Header.Layouts.Select(layout => layout.Name), Is.EqualTo(["opower.json", "opower-daily.json"]));
    }

    [Test]
    public void A_last_billed_day_that_is_written_as_its_midnight_still_counts() =>
        Assert.That(
            Read(Lines(Titles + "TYPE,START DATE,END DATE,USAGE,UNITS", "Billing,2025-01-01 00:00:00,2025-01-31 00:00:00,3,kWh"))
                .Readings()[0],
            Does.Contain("2025-01-01T08:00 P31D")
        );

    [TestCase("Account Number,5001", "Account Number:,,Address: 7 Secret Lane", "no-layout", "lacks a title line")]
    [TestCase(First + "\n", First + "\nElectric usage,########,01:00,01:59,2\n" + Titles + OpowerHeader + "\n", "bad-record", "line 8")]
    [TestCase("Account Number,5001\n", "", "no-layout", "The nearest is opower.json, but it lacks a title line \"Account Number\"")]
    [TestCase("START TIME", "STRT TIME", "no-layout", "lacks a column \"START TIME\" (it has \"STRT TIME\")")]
    [TestCase("COST", "USAGE", "no-layout", "more than one column")]
    [TestCase(OpowerHeader, "", "no-header", "layout suggest")]
    [TestCase(First + "\n", First + "\n" + Titles, "bad-record", "no date and time")]
    [TestCase(First + "\n", First + "\nAddress,\"7 Secret\nElectric usage," + First, "open-quote", "Cell 2")]
    [TestCase(First + "\n", First + "\nTotal,,,,0.5\n", "total-row", "a total")]
    [TestCase(First + "\n", First + "\nElectric us", "bad-record", "cut off")]
    [TestCase(",0.5,$0.10,\n", "", "short-row", "4 cells")]
    [TestCase("0.5,$0.10,", "0,5,$0.10,note", "long-row", "8 cells")]
    [TestCase("2025-06-10", "2025-06-31", "bad-time", "\"2025-06-31\" is not a real date")]
    [TestCase("0.5", "half", "bad-number", "\"half\"")]
    [TestCase("(kWh)", "(kWhr)", "unknown-term", "Did you mean \"kWh\"")]
    [TestCase("\n\n", "\nElectric usage," + First + "\n", "no-header", "above the header")]
    public void A_fault_is_named_and_no_title_lines_words_are_repeated(string from, string to, string code, string message)
    {
        var parsed = Read(Opower(First).Replace(from, to));

        Assert.That((parsed.IsValid, parsed.Codes[0]), Is.EqualTo((false, code)), string.Join('\n', parsed.Diagnostics));
        Assert.That(parsed.Errors[0], Does.Contain(message));
        Assert.That(
            parsed.Diagnostics.Select(diagnostic => $"{diagnostic} {diagnostic.Value}").Concat(parsed.Rows),
            Has.None.Contains("Secret")
        );
    }

    [Test]
    public void Without_a_zone_the_setting_is_named() =>
        Assert.That(Read(Opower(First), Pacific with { TimeZone = null }).Errors.Single(), Does.Contain("Sources:NAME:TimeZone"));

    [Test]
    public void An_unknown_column_and_a_last_number_without_its_line_end_are_warned_of()
    {
        Assert.That(Read(Opower(First).Replace("NOTES", "NOTES,DEMAND")).Codes, Is.EqualTo(["extra-column"]));
        Assert.That(Read(Opower(First).Replace(",$0.10,\n", "")).Codes, Is.EqualTo(["ends-in-number"]));
    }

    [Test]
    public void An_export_is_known_packed_and_under_any_name_and_a_conventional_one_gives_its_rank()
    {
        var file = Opower(First);
        var named = Read(file with { Name = TestFile.NameOf("Measurement") });

        Assert.That(
            Read(TestFile.Zip("a.zip", file with { Name = "data" })).Readings(),
            Has.Length.EqualTo(1).And.EqualTo(Read(file.Gzipped()).Readings())
        );
        Assert.That((named.Header.Created.Year, named.Header.HasAnyName, named.IsValid), Is.EqualTo((2012, false, true)));
        Assert.That(Read(file with { Name = "FH-usage.csv" }).Codes, Is.EqualTo(["wrong-utility"]));
    }
}
