using System.Text.RegularExpressions;

namespace Pnwsgd.Core.Hsm.Comtrade;

/// <summary>Reads a configuration from its first line to its last.</summary>
internal sealed partial class ConfigurationParser
{
    /// <summary>Room for tens of thousands of channels, and a bound on what the lines cost as objects.</summary>
    public const int MostBytes = 2 << 20;

    private readonly ComtradeLog _log;
    private readonly List<(int Number, string Text)> _lines;
    private int _next;

    public ConfigurationParser(byte[] bytes, ComtradeLog log)
    {
        if (bytes.Length > MostBytes)
        {
            throw log.Refusal(
                $"The COMTRADE configuration is longer than {Wording.Number(MostBytes)} bytes. Check that it is the .cfg file."
            );
        }

        _log = log;
        _lines =
        [
            .. ConfigurationText
                .Decode(bytes, log)
                .Replace("\r\n", "\n", StringComparison.Ordinal)
                .Split('\n', '\r')
                .Select((text, i) => (Number: i + 1, Text: text.Trim(' ', '\t', '\u001A', '\0', '\uFEFF')))
                .Where(line => line.Text != ""),
        ];
    }

    public ComtradeConfiguration Parse()
    {
        var station = Take("the station's name");
        var (analogCount, digitalCount) = Counts(Take("the channel counts"));
        var revision = Revision(
            station,
            hasLaterLayout: analogCount > 0 ? Peek()?.Fields.Length >= ChannelLines.AnalogFieldsSince1999 : Peek()?.Fields.Length >= 5
        );
        List<AnalogChannel> analog = [.. Enumerable.Repeat("an analog channel", analogCount).Select(Take).Select(ChannelLines.Analog)];
        List<DigitalChannel> digital = [.. Enumerable.Repeat("a digital channel", digitalCount).Select(Take).Select(ChannelLines.Digital)];
        var frequency = Frequency();
        var rates = Rates();
        var startLine = Take("the time of the first sample");
        var (start, trigger) = ConfigurationTimes.Read(startLine, Take("the trigger time"), revision);
        var format = Format(Take("the data format"), revision);
        var multiplier = Multiplier(revision);
        return new ComtradeConfiguration
        {
            Station = station[0],
            Device = station[1],
            Revision = revision,
            Format = format,
            Analog = analog,
            Digital = digital,
            LineFrequency = frequency,
            Rates = rates,
            Start = start,
            Trigger = trigger ?? start,
            HasTrigger = trigger is not null,
            TimestampSeconds = multiplier * (revision == 2013 && ConfigurationTimes.HasNanoseconds(startLine) ? 1e-9 : 1e-6),
            UtcOffset = revision == 2013 && Peek() is { } zone ? ConfigurationTimes.Offset(zone) : null,
        };
    }

    [GeneratedRegex(
        @"^(?<all>[0-9]{1,6})(\s*(?<letter>[A-Za-z]))?\s*,\s*(?<analog>[0-9]{1,6})\s*[Aa]\s*,\s*(?<digital>[0-9]{1,6})\s*[Dd][\s,]*$"
    )]
    private static partial Regex ChannelCounts();

    private static (int Analog, int Digital) Counts(ConfigurationLine line)
    {
        var match = ChannelCounts().Match(line.Text);
        int Count(string group) => match.Success ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;

        var (analog, digital) = (Count("analog"), Count("digital"));
        if (analog + digital == 0)
        {
            throw line.Refusal(line.Text, "does not count any channels. Give the total, the analog and the digital ones, such as 8,6A,2D.");
        }

        if (match.Groups["letter"].Success)
        {
            line.Repair("total letter", line.Text, "has a letter after its total, which is ignored. Leave it out, as in 8,6A,2D.");
        }

        if (Count("all") != analog + digital)
        {
            line.Repair("total", line.Text, "does not add up, so the total is ignored. Correct it.");
        }

        return (analog, digital);
    }

    private static int Revision(ConfigurationLine line, bool hasLaterLayout)
    {
        var last = Math.Max(2, line.Fields.Length - 1);
        var revision = line.Whole(last) switch
        {
            1991 => 1991,
            >= 2013 and < 2100 => 2013,
            >= 1999 and < 2013 => 1999,
            _ => hasLaterLayout ? 1999 : 1991,
        };
        if (line.Whole(last) != revision && (line[last], revision) != ("", 1991))
        {
            line.Repair(
                "revision",
                line[last],
                $"is not a revision of COMTRADE, and the file is read as that of {Wording.Id(revision)}. Write 1999 or 2013."
            );
        }

        return revision;
    }

    private static string Format(ConfigurationLine line, int revision)
    {
        var format = line[0].ToUpperInvariant();
        if (format is "BINARY32" or "FLOAT32" && revision < 2013)
        {
            line.Repair("format", line[0], "is a format of the 2013 revision, and is read as such. Write 2013 on the first line.");
        }

        return format is "ASCII" or "BINARY" or "BINARY32" or "FLOAT32"
            ? format
            : throw line.Refusal(line.Text, "is not a data format. Write ASCII, BINARY, BINARY32 or FLOAT32.");
    }

    private double? Frequency()
    {
        // The line may be blank, and then the first rate comes one line early.
        if (Peek()?.Fields.Length == 1 && Peek(1)?.Fields.Length == 2)
        {
            return null;
        }

        var line = Take("the line frequency");
        var hertz = line.Fields.Length == 1 ? line.Real(0) : null;
        return hertz > 0 ? hertz
            : hertz == 0 ? null
            : throw line.Refusal(line.Text, "is not the line frequency. Give it in hertz, or correct the channel counts.");
    }

    private List<(double Hertz, long LastSample)> Rates()
    {
        var countLine = Take("the number of sampling rates");
        var count = (countLine.Fields.Length == 1 ? countLine.Whole(0) : null)
            ?? throw countLine.Refusal(
                countLine.Text,
                "is not the number of sampling rates. Give a whole number, or 0 if the timestamps give the times."
            );
        var rates = new List<(double Hertz, long LastSample)>();
        while (Peek() is { } line && !ConfigurationTimes.IsTime(line) && (rates.Count < count || line.Real(0) is not null))
        {
            _next++;
            rates.Add(
                (line.Real(0), line.Whole(1), line.Fields.Length) is ( >= 0 and var hertz, { } last, 2)
                    ? (hertz, last)
                    : throw line.Refusal(
                        line.Text,
                        "is not a sampling rate. Give the rate in hertz and the last sample taken at it, such as 4800,960."
                    )
            );
        }

        if (rates.Count != Math.Max(1, count))
        {
            countLine.Repair(
                "rates",
                countLine.Text,
                $"is followed by {Wording.Count(rates.Count, "rate line")}, which are read. Correct the number."
            );
        }

        _ = rates.RemoveAll(rate => rate == (0, 0));
        if (rates.Zip(rates.Skip(1)).Any(pair => pair.Second.LastSample < pair.First.LastSample))
        {
            countLine.Repair(
                "rate ends",
                countLine.Text,
                "rates follow whose last samples fall, so they are read as counts. Give each rate's last sample number."
            );
            var total = 0L;
            rates = rates.ConvertAll(rate => (rate.Hertz, total = Math.Min(total + rate.LastSample, long.MaxValue / 2)));
        }

        return rates.Count > 0 ? rates : [(0, 0)];
    }

    private double Multiplier(int revision)
    {
        if (revision == 1991 || Peek() is not { Fields.Length: 1 } line)
        {
            return 1;
        }

        _next++;
        if (line.Real(0) == 0)
        {
            line.Repair("multiplier", line.Text, "cannot be the timestamps' multiplier, and is read as 1. Correct it.");
            return 1;
        }

        return line.Real(0) is > 0 and var multiplier
            ? multiplier
            : throw line.Refusal(line.Text, "is not the timestamps' multiplier. Give a number above 0, usually 1.");
    }

    private ConfigurationLine? Peek(int ahead = 0) =>
        _next + ahead < _lines.Count ? new ConfigurationLine(_lines[_next + ahead].Number, _lines[_next + ahead].Text, _log) : null;

    private ConfigurationLine Take(string what)
    {
        var line = Peek()
            ?? throw _log.Refusal(
                $"The COMTRADE configuration ends after line {Wording.Id(_lines.LastOrDefault().Number)}, where {what} should follow. Send the whole .cfg file."
            );
        _next++;
        return line;
    }
}
