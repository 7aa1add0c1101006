using System.Text.Encodings.Web;
using System.Text.Json;
using Pnwsgd.Core.Reading.Text;
using Pnwsgd.Core.Writing;

namespace Pnwsgd.Loader.Export;

/// <summary>Writes rows as they come. A cell is null, a string, a long or a double.</summary>
internal static class RowExport
{
    /// <summary>Text that a spreadsheet would run as a formula gets a leading apostrophe. Numbers never do.</summary>
    public static void WriteCsv(Stream output, IReadOnlyList<string> columns, IEnumerable<object?[]> rows)
    {
        using var csv = CsvOutput.Open(output, columns);
        foreach (var cells in rows)
        {
            using var row = csv.NewRow();
            for (var i = 0; i < cells.Length; i++)
            {
                row[i]
                    .Set(cells[i] is string text ? SpreadsheetText.Guard(text) : Convert.ToString(cells[i], CultureInfo.InvariantCulture));
            }
        }
    }

    public static void WriteJsonLines(Stream output, IReadOnlyList<string> columns, IEnumerable<object?[]> rows)
    {
        var buffer = new System.Buffers.ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
        foreach (var cells in rows)
        {
            json.WriteStartObject();
            for (var i = 0; i < cells.Length; i++)
            {
                switch (cells[i])
                {
                    case long integer:
                        json.WriteNumber(columns[i], integer);
                        break;
                    case double number:
                        json.WriteNumber(columns[i], number);
                        break;
                    default:
                        json.WriteString(columns[i], (string?)cells[i]);
                        break;
                }
            }

            json.WriteEndObject();
            json.Flush();
            json.Reset();
            System.Buffers.BuffersExtensions.Write(buffer, "\n"u8);
            if (buffer.WrittenCount > 1 << 16)
            {
                output.Write(buffer.WrittenSpan);
                buffer.ResetWrittenCount();
            }
        }

        output.Write(buffer.WrittenSpan);
    }
}
