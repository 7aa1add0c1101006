using Pnwsgd.Core.Formats;
using Pnwsgd.Core.MeterData.Cmep;
using Pnwsgd.Core.MeterData.Nem12;
using Pnwsgd.Core.MeterData.Sheets;

namespace Pnwsgd.Core.MeterData;

/// <summary>What utilities' own systems export. All of them fill the tables of the demonstration's measurements and streams.</summary>
internal static class MeterFormats
{
    public static readonly IReadOnlyList<IFileFormat> All = [new LayoutFormat(), new Nem12Format(), new CmepFormat()];
}
