using System.Text;
using ExcelDataReader;
using Pnwsgd.Core.Reading.Packing;

namespace Pnwsgd.Core.Reading.Workbooks;

/// <summary>An .xlsx or .xls file, whose sheets can be read as CSV. It is held in memory, since its parts are in no order.</summary>
internal sealed class Workbook
{
    private readonly byte[] _bytes;
    private readonly XlsxParts _parts;

    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    private Workbook(byte[] bytes, ReadContext context)
    {
        (_bytes, _parts) = (bytes, new XlsxParts(context));
        Guarded(() =>
        {
            if (FileSignature.IsZip(bytes))
            {
                _parts.Check(bytes);
            }

            using var reader = Reader();
            do
            {
                Sheets.Add(
                    new Sheet(
                        Sheets.Count,
                        reader.Name ?? "",
                        reader.FieldCount > 0 ? reader.RowCount : 0,
                        reader.VisibleState is null or "visible"
                    )
                );
            } while (reader.NextResult());
        });
        Sheets.RemoveAll(sheet => sheet.Rows == 0);
    }

    /// <summary>Those that are not empty.</summary>
    public List<Sheet> Sheets { get; } = [];

    /// <summary>Null if the file is no zip and no Office document.</summary>
    /// <exception cref="RefusalException">It is one, but cannot be read as a workbook.</exception>
    public static Workbook? Open(ReadContext context)
    {
        using var stream = context.File.Open();
        var block = new byte[1 << 16];
        var count = stream.ReadAtLeast(block, 4, throwOnEndOfStream: false);
        if (!FileSignature.IsZip(block.AsSpan(0, count)) && !FileSignature.IsOffice(block.AsSpan(0, count)))
        {
            return null;
        }

        var (bytes, most) = (new MemoryStream(), Math.Min(context.Options.Limits.PayloadBytes, Array.MaxLength - block.Length));
        for (; count > 0; count = stream.Read(block))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            bytes.Write(block, 0, count);
            if (bytes.Length > most)
            {
                throw Limits.Exceeded(
                    $"The workbook or inner archive has more than {Wording.Number(most)} bytes",
                    nameof(Limits.PayloadBytes)
                );
            }
        }

        return new Workbook(bytes.ToArray(), context);
    }

    /// <summary>The file is in memory, so whatever the library throws is the content's fault.</summary>
    public static void Guarded(Action read)
    {
        try
        {
            read();
        }
        catch (ExcelDataReader.Exceptions.InvalidPasswordException)
        {
            throw new RefusalException(DiagnosticCode.DamagedWorkbook, "The workbook has a password. Save it without one.");
        }
        catch (Exception e) when (e is not (RefusalException or OperationCanceledException or OutOfMemoryException))
        {
            throw new RefusalException(
                DiagnosticCode.DamagedWorkbook,
                "The file is an Office document, but no Excel workbook that can be read. If it is one, it is damaged or cut off. "
                    + "Save it again, or as CSV UTF-8."
            );
        }
    }

    /// <summary>A reading of some sheets, one after another, in which a line is a row.</summary>
    /// <param name="sheets">In their order.</param>
    /// <param name="context">Its log hears on which line each later sheet begins.</param>
    public ReadContext Reading(IReadOnlyList<Sheet> sheets, ReadContext context)
    {
        var line = 1L;
        foreach (var (sheet, next) in sheets.Zip(sheets.Skip(1)))
        {
            line += sheet.Rows;
            var text = $"The sheet {Wording.Quote(next.Name)} was read too. In these messages its first row is line {Wording.Id(line)}.";
            context.Log.Add(new Remark(DiagnosticCode.OtherSheet, text, next.Name), default);
        }

        return context with
        {
            File = context.File with
            {
                Open = () => new SheetText(Reader(), sheets, _parts.Errors, _bytes.Length, context.Options.Limits),
                WorkbookExtension = FileSignature.IsZip(_bytes) ? "xlsx" : "xls",
            },
        };
    }

    private IExcelDataReader Reader() => ExcelReaderFactory.CreateReader(new MemoryStream(_bytes, writable: false));
}

internal sealed record Sheet(int Index, string Name, int Rows, bool IsVisible);
