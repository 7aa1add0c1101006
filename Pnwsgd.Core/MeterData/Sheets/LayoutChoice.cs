using Pnwsgd.Core.MeterData.Layouts;
using Pnwsgd.Core.MeterData.Readings;
using Pnwsgd.Core.Reading;

namespace Pnwsgd.Core.MeterData.Sheets;

/// <summary>The layouts that a file may be read by.</summary>
internal sealed class LayoutChoice(ReadContext context)
{
    public const int MostTitleLines = 100;

    public List<Layout> Layouts { get; } =
    [.. (context.Options.Layouts ?? context.Options.Schemas.Layouts).Select(file => LayoutParser.Parse(file, context.Options.Schemas))];

    /// <summary>Null if none fits. One that accounts for every column goes before one that does not.</summary>
    /// <exception cref="RefusalException">Several fit equally.</exception>
    public static LayoutFit? Best(List<LayoutFit> fits, int line)
    {
        var fitting = fits.FindAll(fit => fit is { Fits: true, Matched: > 0 });
        return (fitting.FindAll(fit => fit.Extras.Count == 0) is [_, ..] exact ? exact : fitting) switch
        {
            [] => null,
            [var only] => only,
            var several => throw new RefusalException(
                MeterCodes.SeveralLayouts,
                $"The file fits the layouts {Wording.List(several.ConvertAll(fit => fit.Layout.Name), "and")}, and nothing in it "
                    + "tells them apart. Ask the operator to remove one, or to give each a \"match\" that the other's files do not have.",
                line
            ),
        };
    }

    /// <summary>Each layout held against a row that may be a header.</summary>
    public List<LayoutFit> FitsOf(IReadOnlyList<string> row, char separator, IReadOnlyList<IReadOnlyList<string>> titles) =>
        [
            .. Layouts
                .Where(layout => (layout.Separator ?? separator) == separator)
                .Select(layout => new LayoutFit(layout, row, titles, context.File.MessageName)),
        ];
}
