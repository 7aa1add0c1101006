using Pnwsgd.Core.MeterData.Readings;
using Pnwsgd.Core.Reading.Csv;

namespace Pnwsgd.Core.MeterData.Nem12;

/// <summary>A 300 record, with the 400 records that follow it.</summary>
/// <param name="Channel">From the 200 record.</param>
/// <param name="Start">In UTC ticks.</param>
/// <param name="Values">One for each interval. Its status is empty where the day's quality is variable and no range has given it.</param>
/// <param name="Line">Of the 300 record.</param>
internal sealed record Nem12Day(Channel Channel, long Start, MeterValue[] Values, int Line)
{
    /// <summary>The market keeps Australian Eastern Standard Time all year.</summary>
    public static readonly TimeSpan MarketOffset = TimeSpan.FromHours(10);

    private const string Field = "QualityMethod";

    /// <summary>When the sender last changed it, if the record says.</summary>
    public DateTime? Updated { get; init; }

    /// <summary>Null if the record has an error that leaves its values in doubt.</summary>
    public static Nem12Day? Read(Channel channel, int intervals, CsvInput rows, RecordCells cells, ValueCells values, DiagnosticLog log)
    {
        static bool IsFlag(ReadOnlySpan<char> cell) =>
            cell is [var flag, ..] && char.IsAsciiLetter(flag) && !cell[1..].ContainsAnyExceptInRange('0', '9');

        var quality = 2 + intervals;
        if (!IsFlag(rows[quality]))
        {
            var found = Enumerable.Range(2, Math.Max(0, rows.Filled - 2)).TakeWhile(column => !IsFlag(rows[column])).Count();
            log.Add(
                found > intervals ? DiagnosticCode.LongRow : DiagnosticCode.ShortRow,
                $"The 200 record above calls for {Wording.Count(intervals, "value")} and then a quality flag. "
                    + $"This record has {Wording.Number(found)}{(found + 2 < rows.Filled ? "" : ", and no flag")}.",
                new Place(rows.Line)
            );
            return null;
        }

        if (cells.Time(1, "IntervalDate", "CCYYMMDD") is not { } date)
        {
            return null;
        }

        var day = new Nem12Day(channel, date.Ticks - MarketOffset.Ticks, new MeterValue[intervals], rows.Line)
        {
            Updated = RecordCells.DigitsAsTime(rows[quality + 3]),
        };
        var status = rows[quality] is "V" or "v" ? "" : StatusIn(quality, rows, cells);
        for (var i = 0; i < intervals; i++)
        {
            day.Values[i] = values.Read(2 + i, rows[2 + i]) with { Status = status };
        }

        return day;
    }

    public void ReadRange(CsvInput rows, RecordCells cells)
    {
        if (
            cells.Integer(1, "StartInterval", 1, Values.Length) is { } first
            && cells.Integer(2, "EndInterval", first, Values.Length) is { } last
        )
        {
            var status = StatusIn(3, rows, cells);
            foreach (ref var value in Values.AsSpan((first - 1)..last))
            {
                value = value with { Status = status };
            }
        }
    }

    /// <summary>A forward estimate, a substitute and a final substitute are all values that no meter gave.</summary>
    private static string StatusIn(int column, CsvInput rows, RecordCells cells)
    {
        switch (rows[column] is [var flag, ..] ? char.ToUpperInvariant(flag) : ' ')
        {
            case 'A':
                return Statuses.Actual;
            case 'E' or 'S' or 'F':
                return Statuses.Estimated;
            case not 'N':
                cells.Refuse(DiagnosticCode.UnknownTerm, column, Field, "is not a quality. It must begin with A, E, F, N or S.");
                break;
        }

        return Statuses.Missed;
    }
}
