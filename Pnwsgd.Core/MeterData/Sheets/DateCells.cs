using Pnwsgd.Core.MeterData.Layouts;
using Pnwsgd.Core.MeterData.Readings;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Clocks;
using Pnwsgd.Core.Reading.Values;

namespace Pnwsgd.Core.MeterData.Sheets;

/// <summary>A cell's date and time of day in ticks, as far as it has them, and its offset.</summary>
internal readonly record struct Stamp(long? Date, long? Time, long? Offset = null)
{
    public long Ticks => Date.GetValueOrDefault() + Time.GetValueOrDefault();
}

/// <summary>Reads dates and times in any form. The date is parsed once for all the rows that have it.</summary>
internal sealed class DateCells(Conventions conventions)
{
    private readonly TimeParser _parser = new(conventions);
    private readonly Memo<Stamp> _dates = new();
    private readonly List<Remark> _remarks = [];

    /// <summary>Why the last text could not be read.</summary>
    public Remark Fault { get; private set; } = FieldReader.Missing;

    /// <param name="text">Trimmed.</param>
    /// <param name="line">Where it is.</param>
    /// <param name="mayBeNumber">The date is elsewhere, so a number is an hour, or HHMM.</param>
    public Stamp? Read(ReadOnlySpan<char> text, int line, bool mayBeNumber = false)
    {
        var clock = Math.Max(0, text.IndexOf(':') - 2);
        clock += clock < text.Length && !char.IsAsciiDigit(text[clock]) ? 1 : 0;
        if (TimeOfDay.TryParse(text[clock..], out var time, out var offset))
        {
            var date = text[..clock].TrimEnd(" ,\u00A0");
            return date.IsEmpty ? new Stamp(null, time, offset)
                : Whole(date is [.., >= '0' and <= '9', 'T'] ? date[..^1] : date, line) is { Time: null } day
                    ? day with
                    {
                        Time = time,
                        Offset = offset,
                    }
                : null;
        }

        return mayBeNumber && TimeOfDay.TryParseNumber(text, out time) ? new Stamp(null, time) : Whole(text, line);
    }

    private Stamp? Whole(ReadOnlySpan<char> text, int line)
    {
        if (_dates.TryFind(text, out var known))
        {
            return known;
        }

        if (text.Length > 8 && RecordCells.DigitsAsTime(text) is { } digits)
        {
            return new Stamp(digits.Date.Ticks, digits.TimeOfDay.Ticks);
        }

        // An export is not asked to write xs:dateTime, so the parser's repairs are none here.
        _remarks.Clear();
        if (text.IsEmpty || _parser.Parse(text, new Place(line), _remarks) is not { IsNull: false, Time: var time })
        {
            Fault = _remarks.FindLast(remark => remark.Code.Consequence == Consequence.Error) ?? FieldReader.Missing;
            return null;
        }

        var form = _parser.Form;
        return _dates.Add(
            text,
            new Stamp(time.Date.Ticks, form == TimeForm.Date ? null : time.TimeOfDay.Ticks, form == TimeForm.Instant ? 0 : null)
        );
    }
}
