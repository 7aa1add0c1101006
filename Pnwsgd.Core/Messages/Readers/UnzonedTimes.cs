using Pnwsgd.Core.Reading.Clocks;

namespace Pnwsgd.Core.Messages.Readers;

/// <summary>Without a zone, times with no offset are UTC. This refuses the readings that show themselves to be local.</summary>
internal sealed class UnzonedTimes(RowTimes row, DiagnosticLog log)
{
    private const string Fix =
        "as local time does on this night when the clocks go back. Read as UTC, that hour's readings would be lost. "
        + "Write each time with its offset, or ask the operator to set the source's TimeZone and retry the file.";

    private static readonly Remark BeforeStart = new(DiagnosticCode.RepeatedHour, $"has no offset and goes back from the start, {Fix}");

    private readonly RepeatedHourWatch _watch = new();
    private bool _isReported;

    public void Check(int line)
    {
        if ((row.Start, row.End, row.Stream) is not ({ IsLocal: true } start, { } end, { } stream))
        {
            return;
        }

        if (end.IsLocal && _watch.GoesBack(start.Time, end.Time))
        {
            _isReported = true;
            row.Refuse(BeforeStart, atEnd: true);
        }
        else
        {
            _watch.Add(stream, start.Time, end.Time, line);
        }
    }

    public void Finish()
    {
        if (!_isReported && _watch.Find() is var (stream, start, line))
        {
            log.Add(
                new Remark(DiagnosticCode.RepeatedHour, $"has no offset and repeats an hour of {Wording.Quote(stream)}, {Fix}"),
                new Place(line, Field: "StartDateTime"),
                $"{new WrittenTime(start, TimeForm.Clock)}"
            );
        }
    }
}
