using System.Globalization;

namespace Pnwsgd.Tests.Messages.Periods;

/// <summary>A plain model of the rules: each message, in order of creation, paints days on a calendar. Day 0 is all time before March.</summary>
internal sealed class Calendar
{
    public const int Days = 28;

    private const string Blank = "-";

    private readonly Dictionary<(string Kind, string Id, int Field), string[]> _fields = [];
    private readonly Dictionary<(string Kind, string Id), Span[]> _spans = [];
    private readonly List<string[]> _lines;

    /// <param name="lines">As <see cref="March"/> takes them, with every field given.</param>
    public Calendar(IEnumerable<string> lines)
    {
        _lines = [.. lines.Select(line => line.Split(' ')).OrderBy(words => Day(words[0]))];
        foreach (var words in _lines)
        {
            switch (words[1])
            {
                case "location" or "stream":
                    Revise((words[1], words[2], 0), Day(words[0]), words[3]);
                    Revise((words[1], words[2], 1), Day(words[0]), words[4]);
                    break;
                case "device":
                    Paint(("device", words[2]), new Span(Day(words[3]), End(words[4]), words));
                    break;
                case "customer":
                    Paint(("customer", $"{words[2]} {words[3]}"), new Span(Day(words[4]), End(words[5]), words));
                    break;
            }
        }
    }

    /// <summary>The device, location, feeder, phase and customer. Null while the stream is not defined.</summary>
    public string Details(string stream, int day)
    {
        if (!_fields.ContainsKey(("stream", stream, 0)))
        {
            return null;
        }

        var (named, own) = (Field("stream", stream, 0, day), Field("stream", stream, 1, day));
        var devices = Present("device", day).Where(words => words[6] == stream || words[2] == named).ToList();
        var place = own == Blank ? Only(devices.Select(words => words[5])) : own;
        var customer = Only(Present("customer", day).Where(words => words[3] == place).Select(words => words[2]));
        var device = named == Blank ? Only(devices.Select(words => words[2])) : named;
        return $"{device} {place} {Field("location", place, 0, day)} {Field("location", place, 1, day)} {customer}";
    }

    /// <summary>The device's location.</summary>
    public string Place(string device, int day) =>
        Only(Present("device", day).Where(words => words[2] == device).Select(words => words[5]));

    public string Feeder(string location, int day) => Field("location", location, 0, day);

    public string Status(int day) =>
        _lines.Where(words => words[1] == "event" && Day(words[4]) <= day).OrderBy(words => Day(words[4])).LastOrDefault()?[3] ?? Blank;

    public string Membership(string stream, int day)
    {
        var said = _lines.FindAll(words => words[1] is "config" or "Enter" or "Leave" && words[2] == stream);
        var (opening, last) = ((string)null, (string)null);
        foreach (var snapshot in said.Where(words => words[4] == Blank))
        {
            var (group, isDated) = Follow(said, opening, Day(snapshot[0]));
            opening = snapshot[3] == last || (isDated && group == snapshot[3]) ? opening : snapshot[3];
            last = snapshot[3];
        }

        return Follow(said, opening, day).Group;
    }

    private static (string Group, bool IsDated) Follow(List<string[]> said, string opening, int until)
    {
        var (group, isDated) = (opening ?? "NM", false);
        foreach (var (day, kind) in Enumerable.Range(1, until).SelectMany(_ => (string[])["Leave", "Enter", "config"], (d, k) => (d, k)))
        {
            if (said.FindLast(words => words[1] == kind && Day(words[4]) == day) is { } latest && (kind != "Leave" || latest[3] == group))
            {
                (group, isDated) = (kind == "Leave" ? "NM" : latest[3], true);
            }
        }

        return (group, isDated);
    }

    private static int Day(string word) => word == Blank ? 0 : int.Parse(word, CultureInfo.InvariantCulture);

    private static int End(string word) => word == Blank ? Days + 1 : Day(word);

    private static string Only(IEnumerable<string> values) => values.Distinct().ToList() is [var only] ? only : Blank;

    private string Field(string kind, string id, int field, int day) => _fields.GetValueOrDefault((kind, id, field))?[day] ?? Blank;

    private IEnumerable<string[]> Present(string kind, int day) =>
        _spans.Where(span => span.Key.Kind == kind && day < span.Value[day]?.End).Select(span => span.Value[day].Words);

    private void Revise((string, string, int) field, int day, string value)
    {
        var days = _fields.GetValueOrDefault(field) ?? (_fields[field] = [.. Enumerable.Repeat(Blank, Days + 1)]);
        while (day > 0 && days[day - 1] == Blank)
        {
            day--;
        }

        Array.Fill(days, value, day, Days + 1 - day);
    }

    /// <summary>A day belongs to the span that began last before it, even after that has ended.</summary>
    private void Paint((string Kind, string Id) subject, Span span)
    {
        var days = _spans.GetValueOrDefault(subject) ?? (_spans[subject] = new Span[Days + 1]);
        var later = days.Where(other => other?.Start > span.Start).ToList();
        if (span.Start == 0 && (days[span.End - 1] ?? days[Math.Min(span.End, Days)]) is { } open)
        {
            var mended = open with { End = span.End, Words = span.End > Days || open.Start == 0 ? span.Words : open.Words };
            Array.ConvertAll(days, other => ReferenceEquals(other, open) ? mended : other).CopyTo(days, 0);
            return;
        }

        var closesAnOldOne = days[span.Start]?.Start == span.Start && later.TrueForAll(other => other.Start >= span.End);
        var kept = later.FindAll(other => other.Start >= span.End && (subject.Kind == "customer" || closesAnOldOne));
        Array.Fill(days, span, span.Start, (kept.Count > 0 ? kept[0].Start : Days + 1) - span.Start);
    }

    private sealed record Span(int Start, int End, string[] Words);
}
