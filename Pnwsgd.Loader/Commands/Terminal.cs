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

    /// <summary>Columns that are never wrapped, so that a name can be copied or searched for.</summary>
    public void Table(IReadOnlyList<string> headings, IEnumerable<IEnumerable<string>> rows)
    {
        var table = new Spectre.Console.Table()
            .Border(TableBorder.None)
            .AddColumns([.. headings.Select(heading => new TableColumn(new Text(heading)).NoWrap().PadRight(2))]);
        foreach (var row in rows)
        {
            table.AddRow(row.Select(cell => new Text(Wording.OneLine(cell))));
        }

        using var text = new StringWriter();
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Ansi = AnsiSupport.No,
                Out = new AnsiConsoleOutput(text),
                Enrichment = new() { UseDefaultEnrichers = false },
            }
        );
        console.Profile.Width = short.MaxValue;
        console.Write(table);
        Write(string.Concat(text.ToString().TrimEnd().Split('\n').Select(line => line.TrimEnd() + "\n")));
    }
}
