using System.CommandLine;
using System.Text.Json.Nodes;
using Pnwsgd.Core;
using Pnwsgd.Loader.Commands;
using Pnwsgd.Loader.Configuration;
using PublicApiGenerator;

namespace Pnwsgd.Tests.Compatibility;

/// <summary>
/// What users' programs depend on is recorded in Surface/. A line there may be added, and once it is released never
/// changed or removed. PNWSGD_TEST_RECORD=1 writes the files again, for the difference to be read.
/// </summary>
public sealed class SurfaceTests
{
    [Test]
    public void The_library_is_as_recorded() =>
        Compare(
            "library.txt",
            typeof(DataFiles)
                .Assembly.GeneratePublicApi(new() { IncludeAssemblyAttributes = false })
                .ReplaceLineEndings("\n")
                .TrimEnd()
                .Split('\n')
        );

    [Test]
    public void The_program_has_no_public_class() => Assert.That(typeof(Cli).Assembly.GetExportedTypes(), Is.Empty);

    [Test]
    public void The_commands_and_their_flags_are_as_recorded()
    {
        static IEnumerable<string> Lines(Command command, string path) =>
            [
                .. command
                    .Arguments.Select(argument => $"{path} {argument.Name}{(argument.Arity.MaximumNumberOfValues > 1 ? "..." : "")}")
                    .DefaultIfEmpty(path),
                .. command.Options.Select(option =>
                    $"{path} {option.Name} {(option.ValueType == typeof(bool) ? "" : string.Join('|', Choices(option).DefaultIfEmpty("VALUE")))}{(option.Required ? " (required)" : "")}".TrimEnd()
                ),
                .. command.Subcommands.Where(inner => !inner.Hidden).SelectMany(inner => Lines(inner, $"{path} {inner.Name}")),
            ];

        static IEnumerable<string> Choices(Option option) =>
            option.GetCompletions(System.CommandLine.Completions.CompletionContext.Empty).Select(choice => choice.Label);

        Compare(
            "commands.txt",
            Lines(Product.Commands, "pnwsgd")
                .Where(line => !line.Contains("--help", StringComparison.Ordinal) && !line.Contains("--version", StringComparison.Ordinal))
        );
    }

    [Test]
    public void The_settings_are_as_recorded()
    {
        using var site = new Site();
        site.AddSource(
            "NAME",
            new JsonObject
            {
                ["Host"] = "h",
                ["User"] = "u",
                ["Password"] = "p",
            }
        );

        Compare("settings.txt", SettingsReader.Read(site.Config, null, site.Environment).Keys.Order(StringComparer.Ordinal));
    }

    [Test]
    public void The_views_and_their_columns_are_as_recorded()
    {
        using var site = new Site();
        using var session = site.OpenStore();

        Compare(
            "views.txt",
            session.Views().Order(StringComparer.Ordinal).SelectMany(view => site.ColumnsOf(view).Select(column => $"{view}.{column}"))
        );
    }

    [Test]
    public void The_diagnostic_codes_are_as_recorded() =>
        Compare("diagnostics.txt", Product.DiagnosticCodes.Select(code => code.Name).Order(StringComparer.Ordinal));

    private static void Compare(string file, IEnumerable<string> lines)
    {
        var path = Repository.PathOf($"Pnwsgd.Tests/Compatibility/Surface/{file}");
        if (Environment.GetEnvironmentVariable("PNWSGD_TEST_RECORD") == "1")
        {
            File.WriteAllLines(path, lines);
            Assert.Inconclusive($"{file} was recorded, not compared.");
        }

        Assert.That(lines, Is.EqualTo(File.ReadAllLines(path)));
    }
}
