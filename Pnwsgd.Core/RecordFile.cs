using Pnwsgd.Core.Messages;
using Pnwsgd.Core.Messages.Readers;
using Pnwsgd.Core.Messages.Writers;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Values;

namespace Pnwsgd.Core;

/// <summary>Writes a program's records as a message. Their values go through the readers' own checks first, so what is written will load.</summary>
internal sealed class RecordFile
{
    private readonly ReadContext _context;
    private readonly MessageFileName _name;
    private readonly RowBuilder _row;

    public RecordFile(ReadOptions options, Transaction transaction, string utility, DateTime created, MessageFormat format)
    {
        _context = new ReadContext(
            new InputFile("", () => Stream.Null),
            options,
            new DiagnosticLog(options.Strict),
            new Conventions(null, null),
            default
        );
        var sender = new FieldReader(options.Schemas.Utility, _context, isXml: true).Read(utility, 0, 0);
        _context.CheckCreationTime(created);
        ThrowIfRefused();
        _name = new MessageFileName(sender.Text, transaction, created, format == MessageFormat.Xml ? "xml" : "csv");
        _row = new RowBuilder(transaction, _context, isXml: false) { Utility = sender.Text };
    }

    public string Name => _name.ToString();

    public Verdict Verdict => new(Name, _row.Rows, _context.Log);

    public static Transaction TransactionOf(Type record) =>
        Transaction.Named(record.Name.Replace("Record", "Transaction", StringComparison.Ordinal))
        ?? throw new ArgumentException(
            $"A file holds one kind of record, so the records must be typed as that kind and not as {record.Name}."
        );

    public void Write(Stream output, IEnumerable<MessageRecord> records)
    {
        using var writer = MessageWriter.For(_name, output, _context.Options.Schemas);
        _row.Sink = writer;
        try
        {
            foreach (var record in records)
            {
                Add(record.Values(), (int)Math.Min(_row.Rows + 1, int.MaxValue));
            }

            ThrowIfRefused();
            writer.Complete();
        }
        catch (RefusalException refusal)
        {
            _context.Log.Add(refusal.Code, refusal.Message, new Place(refusal.Line));
            ThrowIfRefused();
        }
    }

    private static string TextOf(object? value) =>
        value switch
        {
            DateTimeOffset time => UtcTime.Cut(time.UtcDateTime).Iso(),
            bool flag => flag ? "true" : "false",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    private void Add(object?[] values, int number)
    {
        _row.Begin(number);
        foreach (var (field, value) in values.Index())
        {
            if (value is IReadOnlyList<string> streams)
            {
                foreach (var stream in streams.DefaultIfEmpty(""))
                {
                    _row.Set(field, stream, number, 0);
                    _row.EndStream();
                }
            }
            else
            {
                _row.Set(field, TextOf(value), number, 0);
            }
        }

        _row.End();
    }

    private void ThrowIfRefused()
    {
        if (_context.Log.HasErrors)
        {
            throw new InvalidRecordsException(_context.Log.ToList());
        }
    }
}
