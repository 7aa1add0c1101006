using System.Text.RegularExpressions;
using Pnwsgd.Core.Formats;
using Pnwsgd.Core.MeterData.Readings;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Text;

namespace Pnwsgd.Core.MeterData.Cmep;

/// <summary>The interval data of the California Metering Exchange Protocol, with Sensus's extensions.</summary>
internal sealed partial class CmepFormat : IFileFormat
{
    public string Name => "CMEP";

    public IReadOnlyList<Table> Tables => [];

    [GeneratedRegex(@"\A(MEP[A-Z]{2}|MLA)[0-9]{2}\z")]
    public static partial Regex RecordType();

    public IMessageReader? Open(DecodedText text, ReadContext context) =>
        RecordCells.FirstRow(text) is { Cells: [['M', ..] type, _, ..] } first && RecordType().IsMatch(type)
            ? new CmepReader(text, first, context)
            : null;
}
