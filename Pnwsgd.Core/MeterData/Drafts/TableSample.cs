using System.Text.RegularExpressions;
using Pnwsgd.Core.MeterData.Layouts;
using Pnwsgd.Core.MeterData.Sheets;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Csv;
using Pnwsgd.Core.Reading.Text;

namespace Pnwsgd.Core.MeterData.Drafts;

/// <summary>The start of a table that no layout describes: its title lines, and what each column seems to hold.</summary>
internal sealed partial record TableSample(IReadOnlyList<IReadOnlyList<string>> Titles, IReadOnlyList<SampleColumn> Columns)
{
    private const int MostRows = 300;

    /// <summary>Null unless a row with a date and a number stands under one that could be its header.</summary>
    public static TableSample? Of(DecodedText text)
    {
        var start = text.Peek(DecodedText.LongestPeek).ToString();
        start = start.Length == DecodedText.LongestPeek ? start[..(start.LastIndexOf('\n') + 1)] : start;
        return OpeningRow
            .Separators.Select(separator => In(OpeningRow.In(start, separator, MostRows)))
            .MaxBy(sample => sample?.Columns.Count ?? 0);
    }

    /// <summary>Either order of day and month will do to tell a date.</summary>
    public static Stamp? StampOf(string text) =>
        Enum.GetValues<DateOrder>()
            .Select(order => new DateCells(new Conventions(order, null)).Read(text, 0))
            .FirstOrDefault(stamp => stamp is not null);

    private static TableSample? In(List<OpeningRow> rows)
    {
        static bool IsData(OpeningRow row) =>
            row.Cells.Select(KindOf).ToList() is var kinds
            && kinds.Exists(kind => kind is Holds.Date or Holds.DateTime or Holds.Period)
            && kinds.Contains(Holds.Number);

        // A title line can have a date and a number too, but has no row as wide above it that has neither.
        var first = Enumerable
            .Range(1, Math.Max(0, rows.Count - 1))
            .FirstOrDefault(i =>
                rows[i - 1].Cells.Count >= rows[i].Cells.Count
                && !rows[i - 1].Cells.Any(cell => KindOf(cell) is Holds.Date or Holds.DateTime)
                && rows.Skip(i)
                    .Take(50)
                    .Where(row => row.Cells.Count > 1)
                    .Take(3)
                    .All(row => row.Cells.Any(cell => KindOf(cell) is Holds.Date or Holds.DateTime or Holds.Period))
                && rows[i].Cells.Count > 1
                && rows.Skip(i).Any(IsData)
            );
        if (first == 0)
        {
            return null;
        }

        var header = rows[first - 1].Cells;
        var data = rows.Skip(first)
            .Where(row => row.Cells.Take(12).Any(cell => KindOf(cell) is Holds.Date or Holds.DateTime or Holds.Period))
            .ToList();
        return new TableSample(
            rows[..(first - 1)].ConvertAll(row => row.Cells),
            [
                .. header.Select(
                    (heading, i) =>
                    {
                        var cells = data.ConvertAll(row => row.Cells.ElementAtOrDefault(i) ?? "");
                        var kinds = cells
                            .Distinct()
                            .Take(40)
                            .Select(KindOf)
                            .Where(kind => kind != Holds.Nothing)
                            .CountBy(kind => kind)
                            .ToList();
                        var isUnique = heading.Length > 0 && header.Count(other => Names.Fold(other) == Names.Fold(heading)) == 1;
                        return new SampleColumn(
                            i,
                            heading,
                            isUnique,
                            kinds.Count == 0 ? Holds.Nothing : kinds.MaxBy(kind => kind.Value).Key,
                            cells
                        );
                    }
                ),
            ]
        );
    }

    private static Holds KindOf(string cell) =>
        cell is "" or "-" or "--" ? Holds.Nothing
        : !cell.Any(char.IsAsciiDigit) ? Holds.Text
        : Number().IsMatch(cell) && !(cell is ['1' or '2', '9' or '0', _, _, _, _, _, _] && StampOf(cell) is not null) ? Holds.Number
        : StampOf(cell) is { } stamp
            ? stamp switch
            {
                { Date: null } => Holds.Time,
                { Time: null } => Holds.Date,
                _ => Holds.DateTime,
            }
        : TimeOfDay.TrySplit(cell, out var start, out var end)
        && StampOf(start.ToString()) is not null
        && StampOf(end.ToString()) is not null
            ? Holds.Period
        : Holds.Text;

    [GeneratedRegex(@"\A[-+]?([0-9]+|[0-9]{1,3}([,. ][0-9]{3})+|(?=[.,]))([.,][0-9]+)?([eE][-+]?[0-9]+)?\z")]
    private static partial Regex Number();
}

internal enum Holds
{
    Nothing,
    Text,
    Number,
    Date,
    Time,
    DateTime,
    Period,
}

/// <param name="Index">From 0.</param>
/// <param name="Heading">As it is written.</param>
/// <param name="IsUnique">No other column has that heading.</param>
/// <param name="Holds">What most of its cells are.</param>
/// <param name="Cells">Those of the first rows.</param>
internal sealed record SampleColumn(int Index, string Heading, bool IsUnique, Holds Holds, IReadOnlyList<string> Cells)
{
    /// <summary>The "column" of a fact.</summary>
    public string Key => $"\"column\": {(IsUnique ? JsonPart.Quoted(Heading) : Wording.Id(Index + 1))}";

    public string Fact => $"{{ {Key} }}";

    public bool IsHeaded(string pattern) =>
        Regex.IsMatch(Heading.Replace('_', ' '), pattern, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
}
