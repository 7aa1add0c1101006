using System.Globalization;
using CsCheck;
using Pnwsgd.Core.Reading;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Reading;

public sealed class ValueTests
{
    private const int Value = 4;

    [TestCase("16777217", "16777217")]
    [TestCase("-0.0", "0")]
    [TestCase("+1.5", "1.5")]
    [TestCase(".5", "0.5")]
    [TestCase("5.8559E1", "58.559")]
    [TestCase("1e39", "1E+39")]
    [TestCase("0.1234567890123456789", "0.12345678901234568")]
    [TestCase("1.234", "1.234")]
    [TestCase("", "NULL")]
    [TestCase("NaN", "NULL", "not-a-number")]
    [TestCase("n/a", "NULL", "null-word")]
    [TestCase("NULL", "NULL", "null-word")]
    [TestCase("\"1,234.5\"", "1234.5", "number-repaired")]
    [TestCase("\"1,234,567\"", "1234567", "number-repaired")]
    [TestCase("\"1.234,5\"", "1234.5", "number-repaired", "number-repaired")]
    [TestCase("1\u202F234.5", "1234.5", "number-repaired")]
    [TestCase("\"0,123\"", "0.123", "number-repaired")]
    [TestCase("−3.5", "-3.5", "number-repaired")]
    public void A_number_is_read_as_sent(string text, string stored, params string[] codes)
    {
        var parsed = Numbers(text);

        Assert.That(parsed.Column(Value), Is.EqualTo([stored]));
        Assert.That(parsed.Codes, Is.EqualTo(codes));
    }

    [TestCase("INF", "is infinite or too large to store. Send the real value, or leave it empty.")]
    [TestCase("-Infinity", "is infinite or too large to store. Send the real value, or leave it empty.")]
    [TestCase("1e999", "is infinite or too large to store. Send the real value, or leave it empty.")]
    [TestCase("#DIV/0!", "is a spreadsheet's error, not a value. Mend the cell and export the file again.")]
    [TestCase("#N/A", "is a spreadsheet's error, not a value. Mend the cell and export the file again.")]
    [TestCase("12 kWh", "is not a number. Write it like 1234.5, with no unit or other sign.")]
    [TestCase("(12)", "is not a number. Write it like 1234.5, with no unit or other sign.")]
    [TestCase("-", "is not a number. Write it like 1234.5, with no unit or other sign.")]
    [TestCase("1,23,4", "is not a number. Write it like 1234.5, with no unit or other sign.")]
    [TestCase("1,234", "has either a decimal comma or a thousands separator. Write a decimal point and no separator.")]
    public void A_bad_number_is_refused_with_its_fix(string text, string message) =>
        Assert.That(Numbers($"\"{text}\"").Errors, Is.EqualTo([$"line 2, Value: \"{text}\" {message}"]));

    [Test]
    public void Short_decimals_give_the_nearest_double()
    {
        var texts = Gen.Select(Gen.Long[-99_999_999_999_999, 99_999_999_999_999], Gen.Int[0, 13], (digits, scale) =>
                (digits / (decimal)Math.Pow(10, scale)).ToString(CultureInfo.InvariantCulture)
            )
            .Samples(5000, seed: 1)
            .ToArray();

        Assert.That(
            Numbers(texts).Column(Value),
            Is.EqualTo(texts.Select(text => double.Parse(text, CultureInfo.InvariantCulture).ToString(CultureInfo.InvariantCulture)))
        );
    }

    [TestCase("1234|3.5", "\"1,234\"", "3.5")]
    [TestCase("1.234|3.5", "\"1,234\"", "\"3,5\"")]
    public void Any_other_number_in_the_file_settles_what_a_comma_means(string stored, params string[] texts) =>
        Assert.That(Numbers(texts).Column(Value), Is.EqualTo(stored.Split('|')));

    [Test]
    public void A_semicolon_file_has_decimal_commas()
    {
        var parsed = Parsed.Of(Semicolons("3,86", "1,234", "-1,5E3", "1.234,5"));

        Assert.That(parsed.Column(Value), Is.EqualTo(["3.86", "1.234", "-1500", "1234.5"]));
    }

    [Test]
    public void A_point_that_could_separate_thousands_in_a_semicolon_file_gets_a_warning_unless_another_proves_it()
    {
        Assert.That(Parsed.Of(Semicolons("1.234", "987")).Codes, Is.EqualTo(["other-separator", "decimal-point-assumed"]));
        Assert.That(Parsed.Of(Semicolons("1.234", "0.987")).Codes, Is.EqualTo(["other-separator"]));
    }

    [TestCase("1.234", "3,86", "comma")]
    [TestCase("1.234", "2,500", "comma")]
    [TestCase("1,234", "3.86", "point")]
    public void A_number_that_the_file_makes_ambiguous_is_refused(string doubtful, string other, string mark) =>
        Assert.That(
            Parsed.Of(Semicolons(doubtful, other)).Errors.Single(),
            Does.StartWith($"line 2, Value: \"{doubtful}\" can be read in two ways, because line 3 has a decimal {mark}.")
        );

    [TestCase("2011-12-17T09:30:00Z", "2011-12-17T09:30:00Z")]
    [TestCase("2011-12-17T09:30:00.0Z", "2011-12-17T09:30:00Z")]
    [TestCase("2011-12-17T01:30:00-08:00", "2011-12-17T09:30:00Z")]
    [TestCase("2011-12-31T24:00:00Z", "2012-01-01T00:00:00Z")]
    [TestCase("2011-12-17T09:30:00.1234567Z", "2011-12-17T09:30:00.123456Z", "time-truncated")]
    [TestCase("2011-12-17T09:30:00", "2011-12-17T09:30:00Z", "no-time-zone")]
    [TestCase("2011-12-17 09:30:00Z", "2011-12-17T09:30:00Z", "time-repaired")]
    [TestCase("2011-12-17T09:30Z", "2011-12-17T09:30:00Z", "time-repaired")]
    [TestCase("2011-12-17T15:00:00+0530", "2011-12-17T09:30:00Z", "time-repaired")]
    [TestCase("2011-12-17 01:30:00.000 -08", "2011-12-17T09:30:00Z", "time-repaired")]
    [TestCase("20111217T093000Z", "2011-12-17T09:30:00Z", "time-repaired")]
    [TestCase("Sat, 17 Dec 2011 09:30:00 GMT", "2011-12-17T09:30:00Z", "time-repaired")]
    [TestCase("2011-12-17", "2011-12-17T00:00:00Z", "time-repaired", "no-time-zone")]
    [TestCase("2011/12/17 9:30", "2011-12-17T09:30:00Z", "time-repaired", "no-time-zone")]
    [TestCase("12/17/2011 9:30:00 PM", "2011-12-17T21:30:00Z", "time-repaired", "no-time-zone")]
    [TestCase("12/17/2011 12:30 AM", "2011-12-17T00:30:00Z", "time-repaired", "no-time-zone")]
    [TestCase("17.12.2011 12:30 pm", "2011-12-17T12:30:00Z", "time-repaired", "no-time-zone")]
    [TestCase("12/17/11 9:30", "2011-12-17T09:30:00Z", "time-repaired", "time-repaired", "no-time-zone")]
    [TestCase("17-Dec-98", "1998-12-17T00:00:00Z", "time-repaired", "time-repaired", "no-time-zone")]
    [TestCase("3/3/2011 24:00", "2011-03-04T00:00:00Z", "time-repaired", "no-time-zone")]
    [TestCase("02-APR-2011 09:30", "2011-04-02T09:30:00Z", "time-repaired", "no-time-zone")]
    [TestCase("September 2, 2011 9 AM", "2011-09-02T09:00:00Z", "time-repaired", "no-time-zone")]
    public void A_time_is_read_as_its_sender_meant_it(string text, string stored, params string[] codes)
    {
        var parsed = Times(null, text, text);

        Assert.That(parsed.Column(1), Is.EqualTo([stored, stored]));
        Assert.That(parsed.Codes, Is.EqualTo(codes));
    }

    [TestCase("2011-02-29T00:00:00Z", "is not a real date and time.")]
    [TestCase("2011-12-17T24:00:01Z", "is not a real date and time.")]
    [TestCase("2011-12-17 13:00 PM", "is not a real date and time.")]
    [TestCase("2011-12-17T09:30:00+15:00", "is not a real date and time.")]
    [TestCase("0001-01-01T00:00:00+01:00", "is not a real date and time.")]
    [TestCase("17 Foo 2011", "is not a real date and time.")]
    [TestCase("2011-12-17 09:30 PST", "names its zone with letters")]
    [TestCase("17/12/11 9:30", "has a two-digit year")]
    [TestCase("40894.39583", "is a number, perhaps a spreadsheet's count of days.")]
    [TestCase("30:00.0", "is not a date and time.")]
    [TestCase(
        "01/02/2012",
        "could have the day or the month first, and no date in the file shows which. Write it like 2011-12-17T09:30:00Z, or ask the operator to set the source's DateOrder"
    )]
    public void A_bad_time_is_refused_with_the_cause(string text, string message) =>
        Assert.That(Times(null, text).Errors.Single(), Does.StartWith($"line 2, EffectiveDateTime: \"{text}\" {message}"));

    [TestCase("13/02/2012", "2012-02-01T00:00:00Z")]
    [TestCase("02/13/2012", "2012-01-02T00:00:00Z")]
    public void A_date_anywhere_in_the_file_proves_the_order_of_day_and_month(string proof, string stored) =>
        Assert.That(Times(null, [.. Enumerable.Repeat("01/02/2012", 5000), proof]).Column(1)[0], Is.EqualTo(stored));

    [Test]
    public void The_setting_gives_the_order_of_day_and_month_and_is_not_overruled_silently()
    {
        Assert.That(Times(DateOrder.DayFirst, "01/02/2012").Column(1), Is.EqualTo(["2012-02-01T00:00:00Z"]));
        Assert.That(Times(DateOrder.MonthFirst, "01/02/2012").Column(1), Is.EqualTo(["2012-01-02T00:00:00Z"]));
        Assert.That(Times(DateOrder.DayFirst, "01/02/12").Column(1), Is.EqualTo(["2012-02-01T00:00:00Z"]));
        Assert.That(Times(null, "07/01/2012", "25.12.2012").Errors.Single(), Does.Contain("no date in the file shows which"));
        Assert.That(
            Times(DateOrder.MonthFirst, "13/02/2012").Errors.Single(),
            Does.Contain("has the day first, but the source's DateOrder setting has the month first.")
        );
        Assert.That(
            Times(null, "01/02/2012", "13/02/2012", "02/13/2012").Errors.Single(),
            Does.Contain("has the month first, but line 3 has the day first.")
        );
    }

    [TestCase("2012-01-01T00:15:00Z", "PT15M", "PT15M")]
    [TestCase("2012-01-01T00:15:00Z", "PT900S", "PT900S")]
    [TestCase("2012-02-01T00:00:00Z", "P1M", "P1M")]
    [TestCase("2012-01-01T00:00:00Z", "PT0S", "PT0S")]
    [TestCase("2012-02-01T00:00:00Z", "PT1M", "PT1M", "duration-mismatch")]
    [TestCase("2012-01-31T00:00:00Z", "P1M", "P1M", "duration-mismatch")]
    [TestCase("2012-01-01T00:15:00Z", "00:15:00", "PT15M", "duration-repaired")]
    [TestCase("2012-01-01T01:00:10Z", "1:00:10.000", "PT1H10S", "duration-repaired")]
    [TestCase("2012-01-02T00:00:00Z", "1.00:00:00", "P1D", "duration-repaired")]
    [TestCase("2012-01-01T00:15:00Z", "pt15m", "PT15M", "duration-repaired")]
    [TestCase("2012-01-01T00:15:00Z", "0:15", null, "bad-duration")]
    [TestCase("2012-01-01T00:15:00Z", "15", null, "bad-duration")]
    [TestCase("2012-01-01T00:15:00Z", "-PT15M", null, "bad-duration")]
    [TestCase("2012-01-01T00:15:00Z", "P999999999999Y", null, "bad-duration")]
    [TestCase("2011-12-31T23:45:00Z", "PT15M", null, "end-before-start")]
    public void A_duration_stays_as_sent(string end, string text, string stored, params string[] codes)
    {
        var parsed = Parsed.Of(Measurements(1, $"S01,2012-01-01T00:00:00Z,{end},{text},1,kWh,Unknown"));

        Assert.That(parsed.Rows.Select(row => row.Split('|')[3]).SingleOrDefault(), Is.EqualTo(stored));
        Assert.That(parsed.Codes, Is.EqualTo(codes));
    }

    [TestCase("kvar", "kVAR", false)]
    [TestCase("kW·h", "kW·h", false)]
    [TestCase("mA", "mA", false)]
    [TestCase("MA", "MA", false)]
    [TestCase("KWH", "kWh", true)]
    [TestCase("MWH", "MWh", true)]
    [TestCase("mhz", "mHz", true)]
    [TestCase("kW.h", "kW·h", true)]
    [TestCase("$ /kW•h", "$/kW·h", true)]
    [TestCase("\u03BCs", "\u00B5s", true)]
    [TestCase("Minute", "minute", true)]
    public void A_unit_is_stored_in_its_first_listed_spelling(string text, string stored, bool isRepair)
    {
        var parsed = Parsed.Of(Measurements(1, Hourly("S01", 0, 1), Hourly("S01", 1, 1)).Replace("kWh", text));

        Assert.That(parsed.Column(5), Is.All.EqualTo(stored));
        Assert.That(
            parsed.Diagnostics.Select(d => (d.Code, d.Count)),
            Is.EqualTo(isRepair ? [("term-repaired", 2L)] : Array.Empty<(string, long)>())
        );
    }

    [TestCase("mW", "\"MW\"")]
    [TestCase("$/mWh", "\"$/MWh\"")]
    [TestCase("Ms", "\"ms\"")]
    [TestCase("kwhr", "\"kWh\"")]
    public void An_unknown_unit_gets_a_suggestion_and_its_schema_file(string text, string suggestion) =>
        Assert.That(
            Parsed.Of(Measurements(1, Hourly("S01", 0, 1)).Replace("kWh", text)).Errors,
            Is.EqualTo([
                $"line 2, Units: \"{text}\" is not a known unit. Did you mean {suggestion}? A new one must first be added to PNWSGDSchema-MeasurementUnitTypes.xsd.",
            ])
        );

    [Test]
    public void Retired_and_respelt_terms_are_repaired_but_the_null_qualifier_is_refused()
    {
        var events = Parsed.Of(
            Csv(
                "TestCaseEvent",
                [
                    "AV-05-1.2,2012-01-01T00:00:00Z,Device alarms detected – Outage,Low price signal",
                    "AV-05-1.4,2012-01-01T00:00:00Z,CVR change,Not Engaged",
                ]
            )
        );

        Assert.That(
            events.Rows,
            Is.EqualTo([
                "AV-05-1.4|2012-01-01T00:00:00Z|Device alarms detected - outage|Low price signal - normal",
                "AV-05-1.4|2012-01-01T00:00:00Z|CVR change|Not engaged",
            ])
        );
        Assert.That(events.Codes, Is.EqualTo(["term-repaired", "term-repaired", "term-repaired"]));
        Assert.That(
            Parsed.Of(Streams(1, "S01").Replace("Quantity", "NULL")).Errors.Single(),
            Does.Contain("Did you mean \"Not applicable\"?")
        );
    }

    [TestCase("00123", "00123")]
    [TestCase("\u00A0S 01\t", "S 01", "padded-value")]
    [TestCase("9.45E+12", "9.45E+12", "suspect-identifier")]
    [TestCase("\"=\"\"007\"\"\"", "007", "text-formula")]
    [TestCase("'-0041", "-0041", "text-guard")]
    [TestCase("'0041", "'0041", "suspect-identifier")]
    [TestCase("\u200ES01", "\u200ES01", "suspect-identifier")]
    [TestCase("ab", null, "bad-text")]
    [TestCase("\"S\n01\"", null, "bad-text")]
    [TestCase("#REF!", null, "spreadsheet-error")]
    [TestCase("", null, "missing-value")]
    public void An_identifier_is_text(string text, string stored, params string[] codes)
    {
        var parsed = Parsed.Of(Streams(1, text));

        Assert.That(parsed.Rows.Select(row => row.Split('|')[0]).SingleOrDefault(), Is.EqualTo(stored));
        Assert.That(parsed.Codes, Is.EqualTo(codes));
    }

    [Test]
    public void Text_past_its_column_width_is_refused_and_never_cut()
    {
        Assert.That(
            Parsed.Of(Streams(1, new string('x', 201))).Errors.Single(),
            Does.EndWith("is longer than 200 characters. Shorten it.")
        );
        Assert.That(
            Parsed.Of(Streams(1, "S01").Replace("S01,", $"S01,{new string('x', 4001)}")).Errors.Single(),
            Does.EndWith("is longer than 4,000 characters. Shorten it.")
        );
    }

    private static Parsed Numbers(params string[] texts) =>
        Parsed.Of(Measurements(1, [.. texts.Select((text, i) => Hourly("S01", i, text))]));

    private static TestFile Semicolons(params string[] numbers) =>
        Measurements(1, [.. numbers.Select((number, i) => Hourly("S01", i, number.Replace(',', '~')))])
            .Replace(",", ";")
            .Edit(text => text.Replace('~', ','));

    private static Parsed Times(DateOrder? order, params string[] texts) =>
        Parsed.Of(
            Csv("DeviceEvent", texts.Select(text => $"D01,\"{text}\",Switch setting,Open")),
            Parsed.Lenient with
            {
                DateOrder = order,
            }
        );
}
