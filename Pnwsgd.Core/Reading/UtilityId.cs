namespace Pnwsgd.Core.Reading;

/// <summary>Whose data something is, in a format where the vocabulary of utilities has no say.</summary>
internal static class UtilityId
{
    public const string Form = "up to 40 letters, digits, dots, dashes and underscores";

    public static bool IsValid(string id) =>
        id.Length is > 0 and <= 40
        && char.IsAsciiLetterOrDigit(id[0])
        && id.All(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '-' or '_');
}
