using System.Text.RegularExpressions;
using Pnwsgd.Core.Reading.Values;

namespace Pnwsgd.Core.MeterData.Readings;

/// <summary>Undoes what a spreadsheet does to a meter's or an account's number, which would otherwise begin a new stream.</summary>
internal static partial class MeterNames
{
    private static readonly Remark Rounded = new(
        DiagnosticCode.BadText,
        "is a long number that a spreadsheet has rounded, so it could be any of many meters. Send the file as it was exported."
    );
    private static readonly Remark Formatted = new(
        DiagnosticCode.NumberRepaired,
        "is an id that a spreadsheet has written as a number, and was read as its digits. Send the file as it was exported.",
        "id"
    );
    private static readonly Remark Dotted = new(
        DiagnosticCode.SuspectIdentifier,
        "was stored as it is. If a spreadsheet put the dots in, have the file withdrawn, and send it as it was exported.",
        "dots"
    );

    /// <summary>Null, with an error, if digits of it are lost.</summary>
    public static string? Read(string name, DiagnosticLog log, Place place)
    {
        if (TextParser.IsRoundedNumber(name))
        {
            log.Add(Rounded, place, name);
            return null;
        }

        if (AsNumber().Match(name) is not { Success: true } number)
        {
            return name;
        }

        var hasDots = number.Groups["group"].Value == ".";
        log.Add(hasDots ? Dotted : Formatted, place, name);
        return hasDots ? name : string.Concat(number.Groups["whole"].Value.Where(char.IsAsciiDigit));
    }

    [GeneratedRegex(
        @"\A((?<whole>[1-9][0-9]{0,2}((?<group>[,.'’\u00A0\u202F])[0-9]{3})+)([.,]0+)?|(?<whole>[0-9]+)[.,]0+)\z",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex AsNumber();
}
