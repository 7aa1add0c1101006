using Pnwsgd.Core.Formats;
using Pnwsgd.Core.Messages;
using Pnwsgd.Core.Messages.Writers;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Schemas;

namespace Pnwsgd.Core;

/// <summary>The outcome of writing a message in its canonical form.</summary>
/// <param name="Name">What the output should be called. Null if the message was refused.</param>
/// <param name="Rows">The rows that were read.</param>
/// <param name="Diagnostics">Everything that reading and writing found.</param>
internal sealed record Conversion(MessageFileName? Name, long Rows, IReadOnlyList<Diagnostic> Diagnostics)
{
    private const string Anyone = "any";

    /// <summary>Streams the message to the output. If it is refused, the output holds a fragment and must be dropped.</summary>
    public static Conversion Write(
        FormatSet formats,
        InputFile file,
        ReadOptions options,
        MessageFormat format,
        Stream output,
        CancellationToken cancellation = default
    )
    {
        // A feed is refused for what it is, and not for lacking a utility. Bad rows would have nowhere to go, so they refuse a file.
        using var message = formats.Open(file, options with { FallbackUtility = Anyone, BadRowsPercent = 0 }, cancellation);
        if (message.Header is not { } header || Transaction.Named(header.Transaction) is not { } transaction)
        {
            if (message.Header is { } other)
            {
                message.Log.Add(
                    DiagnosticCode.UnknownDocument,
                    $"The file is {other.Transaction} data, and only PNWSGD messages can be converted. Load it, and export the views."
                );
            }

            message.ReadRows(DiscardedRows.Sink);
            return new Conversion(null, message.Rows, message.Log.ToList());
        }

        if (header.Utility == Anyone)
        {
            message.Log.Add(DiagnosticCode.UnknownUtility, "An export does not say whose it is. Give the option --utility.");
        }

        var name = new MessageFileName(header.Utility, transaction, header.Created, format == MessageFormat.Xml ? "xml" : "csv")
        {
            Suffix = MessageFileName.Parse(file.MessageName)?.Suffix ?? "",
        };
        using var writer = MessageWriter.For(name, output, options.Schemas);
        message.ReadRows(new MessageRows(writer, transaction, options.Schemas.VocabularyOf("Units"), message.Log));
        try
        {
            if (!message.Log.HasErrors)
            {
                writer.Complete();
            }
        }
        catch (RefusalException refusal)
        {
            message.Log.Add(refusal.Code, refusal.Message, new Place(refusal.Line));
        }

        return new Conversion(message.Log.HasErrors ? null : name, message.Rows, message.Log.ToList());
    }

    /// <summary>An export gives more than a message can hold: its streams' definitions, and perhaps units of gas or water.</summary>
    private sealed class MessageRows(IRowSink writer, Transaction transaction, Vocabulary units, DiagnosticLog log) : IRowSink
    {
        private readonly int _units = transaction.Table.IndexOf("Units");

        public void Add(Table table, ReadOnlySpan<Cell> cells, int line)
        {
            if (table.StatedBy is not null && table.StatedBy != transaction.Name)
            {
                return;
            }

            if (_units >= 0 && cells[_units].Text is var unit && !units.Lists(unit))
            {
                var text = $"is no unit of the demonstration's. The output will load only once it has been added to {units.SchemaFile}.";
                log.Add(new Remark(DiagnosticCode.UnlistedUnit, text, unit), new Place(line), unit);
            }

            writer.Add(table, cells, line);
        }
    }
}
