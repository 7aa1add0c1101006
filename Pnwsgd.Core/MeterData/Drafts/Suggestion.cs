using Pnwsgd.Core.Formats;
using Pnwsgd.Core.Messages;
using Pnwsgd.Core.MeterData.Readings;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Clocks;
using Pnwsgd.Core.Reading.Text;
using Pnwsgd.Core.Schemas;

namespace Pnwsgd.Core.MeterData.Drafts;

/// <summary>A layout for a file, and what reading the file by it gives.</summary>
/// <param name="Layout">A draft, or the one that fits already. Null if the file needs none, or has no table.</param>
/// <param name="Notes">Sentences for the operator.</param>
/// <param name="Readings">The first few.</param>
/// <param name="Diagnostics">Of the whole file.</param>
internal sealed record Suggestion(
    string? Layout,
    List<string> Notes,
    IReadOnlyList<ShownReading> Readings,
    IReadOnlyList<Diagnostic> Diagnostics
)
{
    private const int MostShown = 10;

    public static Suggestion For(FormatSet formats, InputFile file, ReadOptions options, CancellationToken stop)
    {
        options = options with { Utilities = null, FallbackUtility = "any", Strict = false };
        var (today, header) = Try(formats, file, options, stop);
        if (header?.Layouts is [var fitting, ..])
        {
            today.Notes.Insert(0, $"The file fits the layout {fitting.Name}, which is shown above. It needs no other.");
            return today with { Layout = options.Schemas.Layouts.First(layout => layout.Name == fitting.Name).Text };
        }

        if (header is not null && !today.Diagnostics.Any(d => d.Code == DiagnosticCode.MissingColumn.Name))
        {
            today.Notes.Insert(0, "The file is in a format that is built in, and needs no layout.");
            return today;
        }

        if (DraftOf(formats, file, options, stop) is not { } draft)
        {
            return today with { Notes = ["No layout could be drafted, since no header row stands above a row with a date and a number."] };
        }

        var tried = Try(formats, file, options with { Layouts = [new LayoutFile("draft.json", draft.Accepted)] }, stop).Result;
        tried.Notes.InsertRange(0, draft.Doubts);
        return tried with { Layout = draft.Text };
    }

    private static LayoutDraft? DraftOf(FormatSet formats, InputFile file, ReadOptions options, CancellationToken stop)
    {
        try
        {
            using var text = DecodedText.Open(
                formats.AsText(new ReadContext(file, options, new DiagnosticLog(), new Conventions(null, null), stop))
            );
            return TableSample.Of(text) is { } sample ? new LayoutDraft(sample, options) : null;
        }
        catch (RefusalException)
        {
            return null;
        }
    }

    private static (Suggestion Result, MessageHeader? Header) Try(
        FormatSet formats,
        InputFile file,
        ReadOptions options,
        CancellationToken stop
    )
    {
        var first = new FirstReadings();
        using var message = formats.Open(file, options, stop);
        message.ReadRows(first);
        if (!message.Log.Has(MeterCodes.ZoneNeeded))
        {
            return (new Suggestion(null, [], first.Rows, [.. message.Log.ToList().Take(MostShown)]), message.Header);
        }

        var asUtc = Try(formats, file, options with { TimeZone = ZoneClock.Named("UTC") }, stop);
        asUtc.Result.Notes.Add(
            "The file's times are local, and are shown as if they were UTC. Give --time-zone, or a --source that has a TimeZone."
        );
        return asUtc;
    }

    private sealed class FirstReadings : IRowSink
    {
        public List<ShownReading> Rows { get; } = [];

        public void Add(Table table, ReadOnlySpan<Cell> cells, int line)
        {
            if (table == MessageTables.Measurements && Rows.Count < MostShown)
            {
                var value = cells[4].IsNull ? (double?)null : cells[4].Number;
                Rows.Add(new ShownReading(cells[0].Text, cells[1].Time.Iso(), cells[2].Time.Iso(), value, cells[5].Text, cells[6].Text));
            }
        }
    }
}

internal sealed record ShownReading(
    string DataStreamID,
    string StartDateTime,
    string EndDateTime,
    double? Value,
    string Units,
    string MeasurementValueStatus
);
