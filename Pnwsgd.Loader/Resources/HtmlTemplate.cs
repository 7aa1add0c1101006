using System.Collections.Concurrent;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using Fluid;

namespace Pnwsgd.Loader.Resources;

/// <summary>Every page is made here. The encoder escapes each value that a template shows, so no text from a file can become markup.</summary>
internal static class HtmlTemplate
{
    private static readonly ConcurrentDictionary<string, IFluidTemplate> Parsed = [];

    /// <summary>Takes an embedded template's path without its extension.</summary>
    public static string Render(string template, object model)
    {
        var options = new TemplateOptions
        {
            MemberAccessStrategy = UnsafeMemberAccessStrategy.Instance,
            CultureInfo = CultureInfo.InvariantCulture,
        };
        return Parsed
            .GetOrAdd(template, _ => new FluidParser().Parse(EmbeddedFiles.Text($"{template}.liquid")))
            .Render(new TemplateContext(model, options), HtmlEncoder.Create(UnicodeRanges.All));
    }
}
