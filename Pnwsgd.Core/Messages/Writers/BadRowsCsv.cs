using System.Xml.Schema;
using nietras.SeparatedValues;
using Pnwsgd.Core.Formats;
using Pnwsgd.Core.Messages.Readers;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Text;
using Pnwsgd.Core.Reading.Values;
using Pnwsgd.Core.Schemas;
using Pnwsgd.Core.Writing;

namespace Pnwsgd.Core.Messages.Writers;

/// <summary>
/// The bad rows of a file of any format, as a MeasurementTransaction to mend and send again. A cell that could not be read is as it was
/// sent. The others are as they were understood, because the rows that showed their decimal mark, date order or hour are not here.
/// </summary>
internal sealed class BadRowsCsv(SepWriter rows, string utility, IReadOnlyList<Field> fields, ReadOptions options) : IBadRowSink
{
    /// <summary>It has the creation time of the file that the rows came in, so they keep their place in precedence.</summary>
    public static string NameFor(string utility, DateTime created, string suffix) =>
        (new MessageFileName(utility, Transaction.Measurement, created, "csv") { Suffix = suffix }).ToString();

    /// <summary>Reads the file for its bad rows alone. Gives how many there are.</summary>
    public static long Write(FormatSet formats, InputFile file, ReadOptions options, Stream output, CancellationToken cancellation)
    {
        var fields = options.Schemas.FieldsOf(Transaction.Measurement.Name);
        using var message = formats.Open(file, options, cancellation);
        using var rows = CsvOutput.Open(output, [options.Schemas.Utility.Name, .. fields.Select(field => field.Name), .. CsvHeader.Notes]);
        message.BadRows.Sink = new BadRowsCsv(rows, message.Header?.Utility ?? "", fields, options);
        message.ReadRows(DiscardedRows.Sink);
        return message.BadRows.Count;
    }

    public void Add(int line, ReadOnlySpan<Cell> cells, ReadOnlySpan<string?> sent, ReadOnlySpan<Diagnostic> errors)
    {
        using var row = rows.NewRow();
        row[0].Set(utility);
        for (var i = 0; i < cells.Length; i++)
        {
            row[i + 1].Set(sent[i] is { } text ? Guarded(text) : Understood(fields[i], cells[i]));
        }

        row[cells.Length + 1].Set(Wording.Id(line));
        row[cells.Length + 2].Set(Guarded(string.Join(' ', errors.ToArray().Select(error => error.Message))));
    }

    /// <summary>Some spreadsheets take off the padding before they look for a formula.</summary>
    private static string Guarded(string text) =>
        FieldReader.Trim(text).ToString() is var bare && SpreadsheetText.Guard(bare) != bare ? $"'{text}" : SpreadsheetText.Guard(text);

    private string Understood(Field field, Cell cell) =>
        field.IsFreeText ? SpreadsheetText.Guard(MessageWriter.Format(field, cell))
        : field.Type == XmlTypeCode.DateTime && !cell.IsNull && options.TimeZone is { } zone ? zone.Write(cell.Time)
        : MessageWriter.Format(field, cell);
}
