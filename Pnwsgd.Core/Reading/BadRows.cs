namespace Pnwsgd.Core.Reading;

/// <summary>
/// Lets a file of measurements load without its bad rows, if they are within the sender's share. A reader of any format puts
/// <see cref="Begin"/> and <see cref="Reject"/> around the values of each reading, and counts it in its rows either way. An error that is
/// logged anywhere else, or has a <see cref="DiagnosticCode.FileError"/>, refuses the file. With no share both calls do nothing.
/// </summary>
internal sealed class BadRows(decimal percent, DiagnosticLog log, Conventions conventions)
{
    /// <summary>In the name of the CSV that holds a file's bad rows.</summary>
    public const string NameMark = "_rejected-";

    private const int RunsInMessage = 10;

    public bool AreAllowed { get; } = percent > 0;

    /// <summary>The rows that were left out.</summary>
    public long Count { get; private set; }

    public LineRuns Lines { get; } = new();

    /// <summary>Takes the bad rows, in a reading that is made for them.</summary>
    public IBadRowSink? Sink { get; set; }

    public void Begin()
    {
        if (AreAllowed)
        {
            log.BeginRow();
        }
    }

    /// <summary>Ends the row. True if it is bad, and so must not be handed on.</summary>
    /// <param name="line">Where it starts.</param>
    /// <param name="cells">As far as they were read, in the table's order. Times are in UTC.</param>
    /// <param name="sent">The text of each cell that could not be read, and null for the others. It is cleared for the next row.</param>
    public bool Reject(int line, ReadOnlySpan<Cell> cells, Span<string?> sent) => AreAllowed && End(line, cells, sent);

    /// <summary>
    /// Ends a row whose times are sound, and gives its errors. If it has any, the caller must <see cref="Leave"/> it out.
    /// </summary>
    public ReadOnlySpan<Diagnostic> EndSound()
    {
        if (!AreAllowed)
        {
            return [];
        }

        conventions.EndRow(true);
        return log.EndRow();
    }

    public void Leave(int line, ReadOnlySpan<Cell> cells, ReadOnlySpan<string?> sent, ReadOnlySpan<Diagnostic> errors)
    {
        Count++;
        Lines.Add(line);
        Sink?.Add(line, cells, sent, errors);
    }

    /// <summary>Call after the last row, with the number of all rows, good or bad.</summary>
    public void Judge(long rows)
    {
        if (Count == 0 || log.HasErrors)
        {
            return;
        }

        var share = $"{Wording.Number(Count)} of {Wording.Count(rows, "row")} {(Count == 1 ? "is" : "are")} bad";
        if (Count >= rows)
        {
            log.Add(DiagnosticCode.TooManyBadRows, "Every row is bad, so there is nothing to load. Mend the rows.");
        }
        else if (Count * 100m > percent * rows)
        {
            log.Add(
                DiagnosticCode.TooManyBadRows,
                FormattableString.Invariant($"{share}, which is more than the {percent:0.##########}% that may be left out. Mend them.")
            );
        }
        else if (conventions.DoubtfulOrderLine() is > 0 and var line)
        {
            log.Add(
                DiagnosticCode.AmbiguousDate,
                "This bad row leaves in doubt whether the file's other dates have the day or the month first. "
                    + "Mend it, or ask the operator to set the source's DateOrder.",
                new Place(line)
            );
        }
        else
        {
            log.Add(
                DiagnosticCode.RowsRejected,
                $"{share}, and left out: {(Count == 1 ? "line" : "lines")} {Lines.ToString(RunsInMessage)}. "
                    + $"Mend {(Count == 1 ? "it and send it" : "them and send them")} again."
            );
        }
    }

    private bool End(int line, ReadOnlySpan<Cell> cells, Span<string?> sent)
    {
        var errors = log.EndRow();
        var hasSoundTimes = true;
        foreach (var error in errors)
        {
            hasSoundTimes &= error.Code != DiagnosticCode.BadTime.Name && error.Code != DiagnosticCode.EndBeforeStart.Name;
        }

        conventions.EndRow(hasSoundTimes);
        if (errors.IsEmpty)
        {
            return false;
        }

        Leave(line, cells, sent, errors);
        sent.Clear();
        return true;
    }
}

internal interface IBadRowSink
{
    /// <summary>The spans are valid only during the call.</summary>
    void Add(int line, ReadOnlySpan<Cell> cells, ReadOnlySpan<string?> sent, ReadOnlySpan<Diagnostic> errors);
}
