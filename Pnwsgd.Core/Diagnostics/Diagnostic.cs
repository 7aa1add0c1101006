namespace Pnwsgd.Core.Diagnostics;

/// <summary>One thing that the sender of a file should know about it.</summary>
public sealed record Diagnostic
{
    /// <summary>A stable name for the kind of fault, such as unknown-term.</summary>
    public required string Code { get; init; }

    /// <summary>Whether it refuses the file.</summary>
    public required Severity Severity { get; init; }

    /// <summary>From 1. Null if it concerns the whole file.</summary>
    public int? Line { get; init; }

    /// <summary>The cell's number in a CSV row, or the character's in an XML line, from 1.</summary>
    public int? Column { get; init; }

    /// <summary>The column or element.</summary>
    public string? Field { get; init; }

    /// <summary>The text that was found, shortened if it is long.</summary>
    public string? Value { get; init; }

    /// <summary>What is wrong and what to do about it.</summary>
    public required string Message { get; init; }

    /// <summary>How many places this stands for. The line and column are those of the first.</summary>
    public long Count { get; init; } = 1;

    /// <summary>With the severity before it and the code after it.</summary>
    internal string Labelled() => $"{Severity.Name()}: {this} [{Code}]";

    /// <summary>The message, with its line and its count.</summary>
    public override string ToString()
    {
        var line = Line is null ? "" : FormattableString.Invariant($"line {Line}{(Field is null ? ":" : ",")} ");
        return Count > 1 ? $"{line}{Message} ({Wording.Count(Count, "place")})" : line + Message;
    }
}
