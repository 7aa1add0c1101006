namespace Pnwsgd.Core.Reading.Values;

internal sealed class BooleanParser : ValueParser
{
    private static readonly Remark Repaired = new(DiagnosticCode.BooleanRepaired, "was understood. Write true or false, in lower case.");

    public override Cell Parse(ReadOnlySpan<char> text, Place place, List<Remark> remarks)
    {
        bool? flag = text.ToString().ToUpperInvariant() switch
        {
            "TRUE" or "1" or "YES" or "Y" => true,
            "FALSE" or "0" or "NO" or "N" => false,
            _ => null,
        };
        if (flag is null)
        {
            return Reject(remarks, DiagnosticCode.BadBoolean, "is neither true nor false. Write one of those.");
        }

        if (text is not ("true" or "false" or "1" or "0"))
        {
            remarks.Add(Repaired);
        }

        return Cell.Of(flag.Value);
    }
}
