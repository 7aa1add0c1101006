using Pnwsgd.Core.Formats;
using Pnwsgd.Core.Messages;
using Pnwsgd.Core.Messages.Readers;
using Pnwsgd.Core.MeterData.Layouts;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Csv;
using Pnwsgd.Core.Reading.Text;
using Pnwsgd.Core.Schemas;

namespace Pnwsgd.Core.MeterData.Sheets;

/// <summary>Exports that a layout describes. A file is read only if exactly one fits it.</summary>
internal sealed class LayoutFormat : IFileFormat
{
    public string Name => "exported CSV";

    public IReadOnlyList<Table> Tables => [];

    public void Check(SchemaCatalog schemas) => _ = schemas.Layouts.Select(file => LayoutParser.Parse(file, schemas)).ToList();

    public IMessageReader? Open(DecodedText text, ReadContext context)
    {
        var (schemas, name, choice) = (context.Options.Schemas, context.File.MessageName, new LayoutChoice(context));
        var start = text.Peek(DecodedText.LongestPeek).ToString();
        var tables = OpeningRow
            .Separators.Union(choice.Layouts.Select(layout => layout.Separator).OfType<char>())
            .Where(start.Contains)
            .Select(separator => OpeningRow.In(start, separator, LayoutChoice.MostTitleLines + 1))
            .ToList();
        var (nearest, isOwn) = (((LayoutFit Fit, OpeningRow Row)?)null, false);
        foreach (var (row, above) in tables.SelectMany(rows => rows.Select((row, i) => (row, rows[..i]))).OrderBy(pair => pair.row.Offset))
        {
            if (row.Cells.Count < 2)
            {
                continue;
            }

            if (CsvHeader.IsWhole(row.Cells, schemas))
            {
                return null;
            }

            var titles = above.ConvertAll(title => title.Cells);
            var fits = choice.FitsOf(row.Cells, row.Separator, titles);
            if (LayoutChoice.Best(fits, row.Line) is { } fit)
            {
                text.Skip(row.Offset);
                return new LayoutReader(text, row, fit, titles, choice, context);
            }

            isOwn |= row.Cells.Any(cell => CsvHeader.Fold(cell) == CsvHeader.Fold(schemas.Utility.Name));
            var near = fits.MaxBy(Nearness);
            nearest =
                near is not null && (nearest is null || Nearness(near).CompareTo(Nearness(nearest.Value.Fit)) > 0) ? (near, row) : nearest;
        }

        // A message of the demonstration's own that has faults is better served by its own reader.
        return !isOwn && nearest is ({ } closest, var at) && closest.Matched >= (MessageFileName.Parse(name) is null ? 1 : 3)
            ? throw new RefusalException(
                DiagnosticCode.NoLayout,
                $"The file fits no layout. The nearest is {closest.Layout.Name}, but {closest.Differences}. "
                    + "Send the export as the system wrote it, or ask the operator for a layout: pnwsgd layout suggest drafts one.",
                at.Line
            )
            : null;
    }

    private static (int, int) Nearness(LayoutFit fit) => (fit.Matched, -fit.Faults);
}
