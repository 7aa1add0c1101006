using System.Xml.Schema;
using Pnwsgd.Core.Schemas;

namespace Pnwsgd.Core.Messages.Writers;

/// <summary>Writes rows in a canonical form, as they come.</summary>
internal abstract class MessageWriter(IReadOnlyList<Field> fields) : IRowSink, IDisposable
{
    private Cell[]? _device;
    private int _deviceLine;
    private bool _deviceIsWritten;

    protected IReadOnlyList<Field> Fields => fields;

    public static MessageWriter For(MessageFileName name, Stream output, SchemaCatalog schemas) =>
        name.Extension == "xml"
            ? new XmlMessageWriter(output, name, schemas.FieldsOf(name.Transaction.Name))
            : new CsvMessageWriter(output, name.Utility, schemas.FieldsOf(name.Transaction.Name));

    /// <summary>A device becomes one row for each of its streams, as CSV has it.</summary>
    public void Add(Table table, ReadOnlySpan<Cell> cells, int line)
    {
        if (table == MessageTables.Devices)
        {
            WriteStreamlessDevice();
            (_device, _deviceLine, _deviceIsWritten) = (cells.ToArray(), line, false);
            if (cells[MessageTables.Devices.IndexOf("OutServiceIsDefault")].Flag)
            {
                _device[MessageTables.Devices.IndexOf("OutServiceDateTime")] = Cell.Null;
            }
        }
        else if (table == MessageTables.DeviceStreams)
        {
            WriteDevice(cells[1]);
        }
        else
        {
            WriteRow(cells, line);
        }
    }

    public void Complete()
    {
        WriteStreamlessDevice();
        WriteEnd();
    }

    public abstract void Dispose();

    public static string Format(Field field, Cell cell) =>
        cell.IsNull
            ? ""
            : field.Type switch
            {
                XmlTypeCode.DateTime => cell.Time.Iso(),
                XmlTypeCode.Float or XmlTypeCode.Double => cell.Number.ToString(CultureInfo.InvariantCulture),
                XmlTypeCode.Decimal => ((decimal)cell.Number).ToString(CultureInfo.InvariantCulture),
                XmlTypeCode.Boolean => cell.Flag ? "true" : "false",
                _ => cell.Text,
            };

    /// <summary>Takes one cell for each field.</summary>
    protected abstract void WriteRow(ReadOnlySpan<Cell> cells, int line);

    protected abstract void WriteEnd();

    private void WriteStreamlessDevice()
    {
        if (_device is not null && !_deviceIsWritten)
        {
            WriteDevice(Cell.Null);
        }
    }

    private void WriteDevice(Cell stream)
    {
        _deviceIsWritten = true;
        _device![^1] = stream;
        WriteRow(_device, _deviceLine);
    }
}
