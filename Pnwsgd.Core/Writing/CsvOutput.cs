using nietras.SeparatedValues;
using Pnwsgd.Core.Reading.Text;

namespace Pnwsgd.Core.Writing;

/// <summary>All CSV that we write: UTF-8 without a mark, commas, line feeds, and a header even if there are no rows.</summary>
internal static class CsvOutput
{
    /// <summary>Disposing the writer flushes it and leaves the stream open.</summary>
    public static SepWriter Open(Stream output, IEnumerable<string> columns)
    {
        var text = new StreamWriter(output, Encodings.Utf8, 1 << 16, leaveOpen: true) { NewLine = "\n" };
        var csv = new Sep(',').Writer(o => o with { Escape = true }).To(text, leaveOpen: false);
        csv.Header.Add(columns.ToArray());
        csv.Header.Write();
        return csv;
    }
}
