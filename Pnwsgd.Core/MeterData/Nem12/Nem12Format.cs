using Pnwsgd.Core.Formats;
using Pnwsgd.Core.MeterData.Readings;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Text;

namespace Pnwsgd.Core.MeterData.Nem12;

/// <summary>The interval data of AEMO's Meter Data File Format.</summary>
internal sealed class Nem12Format : IFileFormat
{
    public string Name => "NEM12";

    public IReadOnlyList<Table> Tables => [];

    public IMessageReader? Open(DecodedText text, ReadContext context) =>
        RecordCells.FirstRow(text) switch
        {
            { Cells: ["100", var version, ..] } first when version.Equals("NEM12", StringComparison.OrdinalIgnoreCase) => new Nem12Reader(
                text,
                first,
                context
            ),
            { Cells: ["100", "NEM13", ..] } first => throw new RefusalException(
                DiagnosticCode.UnsupportedVersion,
                "The file is NEM13, which has accumulation meters' reads and no intervals. Send the NEM12 file.",
                first.Line
            ),
            { Cells: ["200", _, _, _, [_, _], _, _, _, [>= '0' and <= '9', ..], ..] } first => new Nem12Reader(text, first, context),
            _ => null,
        };
}
