using System.Text;
using Spectre.Console;

namespace Pnwsgd.Loader.Commands;

/// <summary>What a command has of the outside: standard output for results, standard error for logs, and the environment.</summary>
internal sealed record Terminal(Stream Output, TextWriter Error, IReadOnlyDictionary<string, string> Environment)
{
    /// <summary>Standard error is a terminal that somebody watches.</summary>
    public bool ShowsProgress { get; init; }

    public void Write(string text)
    {
        lock (Output)
        {
            Output.Write(Encoding.UTF8.GetBytes(text));
        }
    }

    /// <summary>Whatever the text holds, it comes out as one line.</summary>
    public void Line(string text) => Write(Wording.OneLine(text) + "\n");

    public void Warn(string? warning)
    {
        if (warning is not null)
        {
            Error.WriteLine($"warning: {Wording.OneLine(warning)}");
        }
    }

    /// <summary>Columns that are never wrapped, so that a name can be copied or searched for.</summary>
    public void Table(IReadOnlyList<string> headings, IEnumerable<IEnumerable<string>> rows)
    {
        // Measuring text as a terminal shows it takes longer to start than all the rest of a short command.
        static int Width(string cell) => Ascii.IsValid(cell) ? cell.Length : cell.GetCellWidth();

        List<string[]> lines = [[.. headings], .. rows.Select(row => row.Select(Wording.OneLine).ToArray())];
        var widths = headings.Select((_, i) => lines.Max(cells => Width(cells[i])) + 2).ToList();
        lines.ForEach(cells => Line(string.Concat(cells.Select((cell, i) => cell + new string(' ', widths[i] - Width(cell)))).TrimEnd()));
    }
}
