using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using System.Text.RegularExpressions;

namespace Pnwsgd.Loader.Commands;

/// <summary>What is wrong with a command line, in our words where the parser's would mislead.</summary>
internal static partial class UsageErrors
{
    /// <summary>Null if nothing is.</summary>
    public static string? Of(ParseResult parsed)
    {
        if (UnknownOption(parsed) is { } option)
        {
            var known = parsed.CommandResult.Command.Options.Concat(parsed.RootCommandResult.Command.Options).Select(other => other.Name);
            return $"{Wording.Quote(option)} is not an option of {parsed.CommandResult.Command.Name}.{Spelling.DidYouMean(Spelling.Nearest(option, [.. known]))}";
        }

        return parsed is { Errors.Count: > 0, Action: ParseErrorAction }
            ? string.Join(" ", parsed.Errors.Select(error => Plain(error.Message)))
            : null;
    }

    /// <summary>The parser takes one for an argument, such as a file's name. After "--" that is what it is.</summary>
    private static string? UnknownOption(ParseResult parsed) =>
        parsed
            .Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .Where(token => token.Value.StartsWith("--", StringComparison.Ordinal))
            .Intersect(parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens))
            .FirstOrDefault()
            ?.Value;

    private static string Plain(string message) =>
        Choices()
            .Replace(IntegerType().Replace(message, "a whole number"), list =>
                $" {Wording.List(list.Value.Split(['\r', '\n', '\t', '\''], StringSplitOptions.RemoveEmptyEntries), "or")}."
            );

    [GeneratedRegex(@"expected type '[^']*System\.Int[^']*'")]
    private static partial Regex IntegerType();

    [GeneratedRegex(@"(\r?\n\t'[^']*')+\z")]
    private static partial Regex Choices();
}
