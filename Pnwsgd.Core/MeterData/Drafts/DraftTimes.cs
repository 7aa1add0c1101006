using System.Text.RegularExpressions;
using System.Xml;
using Pnwsgd.Core.MeterData.Layouts;
using Pnwsgd.Core.MeterData.Sheets;
using Pnwsgd.Core.Reading;

namespace Pnwsgd.Core.MeterData.Drafts;

/// <summary>Drafts the keys that say when each reading was.</summary>
internal sealed partial class DraftTimes(TableSample sample, DraftLines draft, DateOrder? configuredOrder)
{
    private const string Starts = @"start|begin|\bfrom\b|\bvan\b|\bvon\b|début";
    private const string Ends = @"\bend|until|\bto\b|\btot\b|\bbis\b|\bfin\b";
    private const string Incidental = "revis|updat|creat|modif|load";

    private DateOrder _order;

    public bool IsWide { get; private set; }

    public void Add()
    {
        AddDateOrder();
        var dates = draft.TakeAll(column => column.Holds == Holds.Date && !column.IsHeaded(Incidental));
        if (dates.Count > 0 && TryWide(dates[0]))
        {
            return;
        }

        var period = draft.Take(column => column.Holds == Holds.Period);
        var times = period is null
            ? draft.TakeAll(column => column.Holds is Holds.Time or Holds.DateTime && !column.IsHeaded(Incidental))
            : [];
        (dates, times) = ([.. dates.OrderBy(column => column.IsHeaded(Ends))], [.. times.OrderBy(column => column.IsHeaded(Ends))]);
        var hasEndDate = dates.Count > 1 && period is null && times.Count != 1;
        draft.Free.AddRange(dates.Skip(hasEndDate ? 2 : 1).Concat(times.Skip(2)));
        AddColumn("date", dates.FirstOrDefault());
        AddColumn("period", period);
        AddColumn("endDate", hasEndDate ? dates[1] : null);
        if (times is [var only])
        {
            AddOneTime(dates.FirstOrDefault(), only);
        }
        else if (times is [var start, var end, ..])
        {
            AddColumn("start", start);
            AddColumn("end", end);
            if (Ticks(null, end).Zip(Ticks(null, start), (to, from) => to - from).All(span => span % (5 * TimeSpan.TicksPerMinute) != 0))
            {
                draft.Add("inclusiveEnd", "true");
            }
        }
        else if (hasEndDate)
        {
            var joins = Ticks(null, dates[1]).Intersect(Ticks(null, dates[0])).Any();
            draft.Add(
                "inclusiveEnd",
                joins ? "false" : "true",
                dates[0].Cells.Count > 1 ? null : "Does the last day belong to the reading?"
            );
        }
    }

    [GeneratedRegex(@"\A(?<first>[0-9]{1,2})[-/.](?<second>[0-9]{1,2})[-/.][0-9]{2}")]
    private static partial Regex DayAndMonth();

    private void AddColumn(string key, SampleColumn? column)
    {
        if (column is not null)
        {
            draft.Add(key, column.Fact);
        }
    }

    private void AddDateOrder()
    {
        var dates = sample
            .Columns.Where(column => column.Holds is Holds.Date or Holds.DateTime or Holds.Period)
            .SelectMany(column => column.Cells.Select(cell => DayAndMonth().Match(cell)))
            .Where(match => match.Success)
            .ToList();
        bool Exceeds12(string part) => dates.Exists(date => int.Parse(date.Groups[part].Value, CultureInfo.InvariantCulture) > 12);

        var proven =
            Exceeds12("first") ? DateOrder.DayFirst
            : Exceeds12("second") ? DateOrder.MonthFirst
            : configuredOrder;
        int Kinds(string part) => dates.DistinctBy(date => date.Groups[part].Value).Count();
        _order = proven
            ?? (
                Kinds("first") > Kinds("second") || dates.Exists(date => date.Value.Contains('.'))
                    ? DateOrder.DayFirst
                    : DateOrder.MonthFirst
            );
        if (dates.Count > 0)
        {
            draft.Add(
                "dateOrder",
                $"\"{_order}\"",
                proven is null ? "The first dates do not show whether they are MonthFirst or DayFirst." : null
            );
        }
    }

    private bool TryWide(SampleColumn date)
    {
        List<string> header = [.. sample.Columns.Select(column => column.Heading)];
        foreach (var kind in (WideHeadings[])[WideHeadings.Periods, WideHeadings.Ends, WideHeadings.Starts])
        {
            if (WideColumns.In(header, kind, out var difference) is { Count: > 3 } wide && difference is null)
            {
                var isSure = kind != WideHeadings.Ends || wide.Exists(column => column.End == TimeSpan.TicksPerDay);
                draft.TakeAll(column => wide.Exists(time => time.Column == column.Index));
                AddColumn("date", date);
                draft.Add(
                    "wide",
                    $"\"{kind.ToString().ToLowerInvariant()}\"",
                    isSure ? null : "Are the headings the intervals' ends, or their starts?"
                );
                return IsWide = true;
            }
        }

        return false;
    }

    private void AddOneTime(SampleColumn? date, SampleColumn time)
    {
        var ticks = Ticks(date, time);
        var isEnd =
            time.IsHeaded(Ends)
            || time.Cells.Any(cell =>
                cell.Contains("24:00", StringComparison.Ordinal) && !cell.Contains(":24:00", StringComparison.Ordinal)
            );
        var isSure = isEnd || time.IsHeaded(Starts);
        isEnd |= !isSure && ticks is [var first, _, ..] && first % TimeSpan.TicksPerDay != 0 && ticks[^1] % TimeSpan.TicksPerDay == 0;
        draft.Add(isEnd ? "end" : "start", time.Fact, isSure ? null : "Does this time mark each reading's \"start\", or its \"end\"?");

        var steps = ticks.Zip(ticks.Skip(1), (at, next) => Math.Abs(next - at)).Where(step => step > 0).CountBy(step => step).ToList();
        if (
            draft.Take(column =>
                column.IsHeaded("duration|length|minutes") && column.Cells.All(cell => Lengths.Parse(cell, "minutes") is not null)
            ) is
            { } length
        )
        {
            AddColumn("length", length);
        }
        else
        {
            var usual = steps.Count > 0 ? new TimeSpan(steps.MaxBy(step => step.Value).Key) : TimeSpan.FromMinutes(15);
            draft.Add(
                "length",
                $"\"{XmlConvert.ToString(usual)}\"",
                steps.Count > 0 ? null : "The first rows do not show how long a reading is."
            );
        }
    }

    private List<long> Ticks(SampleColumn? date, SampleColumn time)
    {
        var cells = new DateCells(new Conventions(_order, null));
        return
        [
            .. time.Cells.Select(
                (cell, row) =>
                    (cells.Read(cell, 0)?.Ticks ?? 0)
                    + (date is null || time.Holds != Holds.Time ? 0 : cells.Read(date.Cells[row], 0)?.Date ?? 0)
            ),
        ];
    }
}
