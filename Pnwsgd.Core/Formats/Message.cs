using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Clocks;

namespace Pnwsgd.Core.Formats;

/// <summary>
/// Reads a file of any format: first the header, then the rows. Whatever is wrong with the content becomes a
/// diagnostic. Only a fault of the disk, or cancellation, is thrown.
/// </summary>
internal sealed class Message : IDisposable
{
    private readonly ReadContext _context;
    private IMessageReader? _reader;
    private bool _stopped;

    private Message(Func<ReadContext, IMessageReader> readerFor, ReadContext context)
    {
        _context = context;
        Attempt(() =>
        {
            _reader = readerFor(context);
            Header = _reader.ReadHeader();
        });
    }

    /// <summary>Null only if the file is certain to be refused.</summary>
    public MessageHeader? Header { get; private set; }

    public DiagnosticLog Log => _context.Log;

    public long Rows => _reader?.Rows ?? 0;

    /// <summary>Those of the rows that the file loads without. None if it is refused.</summary>
    public long RejectedRows => Log.HasErrors ? 0 : BadRows.Count;

    public BadRows BadRows => _context.BadRows;

    public string? Envelope => _reader?.Envelope;

    public static Message Open(Func<ReadContext, IMessageReader> readerFor, InputFile file, ReadOptions options, CancellationToken stop)
    {
        ReadContext NewContext()
        {
            var conventions = new Conventions(options.DateOrder, isEnough => LookAhead(readerFor, file, options, isEnough, stop));
            return new ReadContext(file, options, new DiagnosticLog(options.Strict), conventions, stop);
        }

        OrderSurvey TakeSurvey()
        {
            var survey = new OrderSurvey();
            using var message = new Message(readerFor, NewContext() with { Survey = survey });
            message.ReadRows(DiscardedRows.Sink);
            return survey;
        }

        return new Message(readerFor, NewContext() with { TakeSurvey = TakeSurvey });
    }

    /// <summary>Reads to the end. The sink's rows count only if the log has no errors afterwards.</summary>
    public void ReadRows(IRowSink sink) =>
        Attempt(() =>
        {
            _reader!.ReadRows(sink);
            _context.Conventions.ReportContradictions(Log);
            BadRows.Judge(Rows);
        });

    public void Dispose() => _reader?.Dispose();

    /// <summary>Reads the file a second time, as far as is needed to learn how it writes dates or numbers.</summary>
    private static Conventions LookAhead(
        Func<ReadContext, IMessageReader> readerFor,
        InputFile file,
        ReadOptions options,
        Func<Conventions, bool> isEnough,
        CancellationToken cancellation
    )
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var seen = new Conventions(null, null);
        seen.Learned += () =>
        {
            if (isEnough(seen))
            {
                stop.Cancel();
            }
        };
        try
        {
            using var message = new Message(readerFor, new ReadContext(file, options, new DiagnosticLog(), seen, stop.Token));
            message.ReadRows(DiscardedRows.Sink);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            // The proof was found.
        }

        return seen;
    }

    private void Attempt(Action read)
    {
        try
        {
            if (!_stopped)
            {
                read();
            }
        }
        catch (RefusalException refusal)
        {
            _stopped = true;
            Log.Add(refusal.Code, refusal.Message, new Place(refusal.Line));
        }
        catch
        {
            Dispose();
            throw;
        }
    }
}
