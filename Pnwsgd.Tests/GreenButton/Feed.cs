namespace Pnwsgd.Tests.GreenButton;

/// <summary>Green Button feeds as producers write them, without any of the product's code. Each entry is one line, from line 2.</summary>
internal static class Feed
{
    public const string Home = "User/70412/UsagePoint/1";
    public const string WattHours = "<flowDirection>1</flowDirection><intervalLength>3600</intervalLength><uom>72</uom>";

    /// <summary>2024-01-01T00:00:00Z.</summary>
    public const long Midnight = 1_704_067_200;

    public static TestFile Of(params string[] entries) => Dated("2024-02-01T00:00:00Z", entries);

    public static TestFile Dated(string updated, params string[] entries) =>
        new(
            "AV-usage.xml",
            $"<feed xmlns='http://www.w3.org/2005/Atom'>{(updated is null ? "" : $"<updated>{updated}</updated>")}\n{string.Join('\n', entries)}\n</feed>"
        );

    public static string Entry(string self, string resource, string content, params string[] related) =>
        $"<entry><link rel='self' href='{self}'/><link rel='up' href='{self[..self.LastIndexOf('/')]}'/>{string.Concat(related.Select(link => $"<link rel='related' href='{link}'/>"))}"
        + $"<content><{resource} xmlns='http://naesb.org/espi'>{content}</{resource}></content></entry>";

    public static string Point(string link = Home, string title = "Home", string id = "p") =>
        Entry(link, "UsagePoint", "<ServiceCategory><kind>0</kind></ServiceCategory>", $"{link}/MeterReading", $"{link}/UsageSummary")
            .Replace("<entry>", $"<entry><id>{id}</id><title>{title}</title>", StringComparison.Ordinal);

    public static string Type(string fields = WattHours, string name = "1") => Entry($"ReadingType/{name}", "ReadingType", fields);

    public static string Meter(string point = Home, string name = "1") =>
        Entry($"{point}/MeterReading/{name}", "MeterReading", "", $"{point}/MeterReading/{name}/IntervalBlock", $"ReadingType/{name}");

    public static string Block(string readings, string point = Home, string name = "1") =>
        Entry($"{point}/MeterReading/{name}/IntervalBlock/1", "IntervalBlock", readings);

    public static string Hour(int hour, object value, string more = "") =>
        FormattableString.Invariant(
            $"<IntervalReading><timePeriod><duration>3600</duration><start>{Midnight + (3600L * hour)}</start></timePeriod><value>{value}</value>{more}</IntervalReading>"
        );

    public static string Hours(params IEnumerable<int> hours) => string.Concat(hours.Select(hour => Hour(hour, 100 + hour)));

    /// <summary>A block's heading.</summary>
    public static string Interval(int firstHour, int hours) => $"<interval>{Period(firstHour * 3600L, hours * 3600L)}</interval>";

    public static string Period(long second, long seconds) =>
        FormattableString.Invariant($"<duration>{seconds}</duration><start>{Midnight + second}</start>");

    public static string Summary(string content, string point = Home, string resource = "UsageSummary") =>
        Entry($"{point}/{resource}/1", resource, content);

    /// <summary>A usage point with one series.</summary>
    public static string[] Customer(string readings, string link = Home, string type = WattHours, string title = "Home", string id = "p") =>
        [Point(link, title, id), Meter(link), Type(type), Block(readings, link)];

    /// <summary>Start, end, raw value, value, cost and quality of each reading, with the day's date left out.</summary>
    public static string[] Readings(this Parsed parsed)
    {
        Assert.That(parsed.Errors, Is.Empty);
        return
        [
            .. parsed
                .RowsOf("IntervalReadings")
                .Select(cells =>
                    string.Join(' ', cells[2..4].Concat(cells[7..11])).Replace("2024-01-01T", "", StringComparison.Ordinal).TrimEnd()
                ),
        ];
    }
}
