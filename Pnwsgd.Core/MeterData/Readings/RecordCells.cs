using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Csv;
using Pnwsgd.Core.Reading.Text;
using Pnwsgd.Core.Reading.Values;

namespace Pnwsgd.Core.MeterData.Readings;

/// <summary>Reads the cells of a format whose rows are records, with no header and their fields by position.</summary>
internal sealed class RecordCells(CsvInput rows, ReadContext context)
{
    /// <summary>The first row, as the separator splits it that gives it most cells. A spreadsheet may have changed the commas.</summary>
    public static OpeningRow? FirstRow(DecodedText text)
    {
        var start = text.Peek(4096).ToString();
        return OpeningRow.Separators.SelectMany(separator => OpeningRow.In(start, separator, 1)).MaxBy(row => row.Cells.Count);
    }

    /// <summary>Eight digits of a date, and then none, four or six of a time. Null if it is anything else.</summary>
    public static DateTime? DigitsAsTime(ReadOnlySpan<char> text)
    {
        static int Part(ReadOnlySpan<char> text, int at, int length) =>
            at < text.Length ? int.Parse(text.Slice(at, length), NumberStyles.None, CultureInfo.InvariantCulture) : 0;

        return text.Length is 8 or 12 or 14 && !text.ContainsAnyExceptInRange('0', '9')
            ? UtcTime.From(Part(text, 0, 4), Part(text, 4, 2), Part(text, 6, 2), Part(text, 8, 2), Part(text, 10, 2), Part(text, 12, 2))
            : null;
    }

    /// <summary>Null, with an error, unless it has as many digits as the form.</summary>
    public DateTime? Time(int column, string field, string form)
    {
        var time = rows[column].Length == form.Length ? DigitsAsTime(rows[column]) : null;
        if (time is null)
        {
            Refuse(DiagnosticCode.BadTime, column, field, $"is not a real date in the form {form}.");
        }

        return time;
    }

    /// <summary>Null, with an error, unless it is a whole number within the bounds.</summary>
    public int? Integer(int column, string field, int least, int most)
    {
        if (
            int.TryParse(rows[column], NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            && number >= least
            && number <= most
        )
        {
            return number;
        }

        Refuse(DiagnosticCode.BadNumber, column, field, $"is not a whole number from {Wording.Id(least)} to {Wording.Id(most)}.");
        return null;
    }

    public Place PlaceOf(int column, string field) => new(rows.Line, column + 1, field);

    public void Refuse(DiagnosticCode code, int column, string field, string text) => Refuse(new Remark(code, text), column, field);

    public void Refuse(Remark remark, int column, string field) =>
        context.Log.Add(rows[column].IsEmpty ? FieldReader.Missing : remark, PlaceOf(column, field), rows[column]);
}
