using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Fluent.Slices;
using ArchUnitNET.Loader;
using ArchUnitNET.NUnit;
using Pnwsgd.Core;
using Pnwsgd.Loader;
using Pnwsgd.Loader.Commands;
using static ArchUnitNET.Fluent.ArchRuleDefinition;

namespace Pnwsgd.Tests;

/// <summary>A folder uses only what stands below it. docs/architecture.md shows the same order.</summary>
public sealed class LayerTests
{
    // From the top. A dot is the project's own folder, and folders on one line may not use each other.
    private static readonly Dictionary<string, string[]> Layers = new()
    {
        ["Pnwsgd.Core"] =
        [
            ".", "MeterData", "Messages GreenButton Hsm", "Checks Formats", "Writing", "Reading", "Schemas", "Tables Diagnostics Time",
        ],
        ["Pnwsgd.Loader"] =
        [
            ".",
            "Messages GreenButton Hsm MeterData",
            "Commands",
            "Monitoring",
            "Worker Purging",
            "Polling Reports Lake",
            "Reconciliation Export",
            "Recovery",
            "Intake",
            "Archive",
            "Inboxes Storage",
            "Faults Disk",
            "Logging",
            "Configuration Resources",
        ],
    };

    private static readonly Architecture Product = new ArchLoader()
        .LoadAssemblies(typeof(DataFiles).Assembly, typeof(Cli).Assembly)
        .Build();

    private static IEnumerable<string> Projects => Layers.Keys;

    private static IEnumerable<string[]> Folders =>
        Layers.SelectMany(project => project.Value.SelectMany(layer => layer.Split(' ')).Select(folder => new[] { project.Key, folder }));

    [TestCaseSource(nameof(Folders))]
    public void A_folder_uses_only_what_stands_below_it(string project, string folder)
    {
        var notBelow = Layers[project].Reverse()
            .SkipWhile(layer => !layer.Split(' ').Contains(folder))
            .SelectMany(layer => layer.Split(' '));
        var forbidden = Pattern(project, notBelow.Except([folder]).DefaultIfEmpty("Nothing"));

        Types()
            .That()
            .ResideInNamespaceMatching(Pattern(project, [folder]))
            .Should()
            .NotDependOnAny(Types().That().ResideInNamespaceMatching(forbidden))
            .Check(Product);

        // The compiler leaves no trace of a constant that is used, but its using directive does.
        Assert.That(
            Sources(project)
                .Where(file => Regex.IsMatch(file.Folder, Pattern(project, [folder])))
                .SelectMany(file => Regex.Matches(file.Text, @"(?m)^using (?:static )?([\w.]+);").Select(used => used.Groups[1].Value)),
            Has.None.Match(forbidden)
        );
    }

    [TestCaseSource(nameof(Projects))]
    public void No_folders_use_each_other(string project) =>
        SliceRuleDefinition.Slices().Matching($"{project}.(**)").Should().BeFreeOfCycles().Check(Product);

    [TestCaseSource(nameof(Projects))]
    public void Every_file_is_in_a_layer_and_in_its_folders_namespace(string project)
    {
        var known = Pattern(project, Layers[project].SelectMany(layer => layer.Split(' ')));

        Assert.That(
            Sources(project)
                .Where(file =>
                    !Regex.IsMatch(file.Folder, known) || !file.Text.Contains($"namespace {file.Folder};", StringComparison.Ordinal)
                )
                .Select(file => file.Path),
            Is.Empty
        );
    }

    [TestCase("GreenButton", @"green.?button|\bespi")]
    [TestCase("Hsm", "hsm|asexml|comtrade|high speed mon")]
    public void At_most_three_source_files_outside_a_formats_folders_name_it(string folder, string names) =>
        Assert.That(
            Projects
                .SelectMany(project => Sources(project, "*"))
                .Where(file => file.Path.Split('/')[1] != folder && Regex.IsMatch(file.Path + file.Text, names, RegexOptions.IgnoreCase))
                .Select(file => file.Path)
                .ToList(),
            Has.Count.InRange(1, 3)
        );

    [Test]
    public void Only_the_program_names_a_kind_of_store_or_inbox()
    {
        const string Kinds = @"^Pnwsgd\.Loader\.(Storage\.(Sqlite|SqlServer)\.|Inboxes\.(Sftp|Local))";

        Types()
            .That()
            .DoNotHaveFullNameMatching(Kinds)
            .And()
            .AreNot(typeof(Program))
            .Should()
            .NotDependOnAny(Types().That().HaveFullNameMatching(Kinds))
            .Check(Product);
    }

    private static string Pattern(string project, IEnumerable<string> folders) =>
        $"^{Regex.Escape(project)}({string.Join('|', folders.Select(folder => folder == "." ? "" : $@"\.{folder}(\..*)?"))})$";

    private static IEnumerable<(string Path, string Folder, string Text)> Sources(string project, string pattern = "*.cs") =>
        Directory
            .GetFiles(Repository.PathOf(project), pattern, SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Repository.Root, path).Replace('\\', '/'))
            .Where(path => path.Split('/')[1] is not ("bin" or "obj"))
            .Select(path => (path, path[..path.LastIndexOf('/')].Replace('/', '.'), File.ReadAllText(Repository.PathOf(path))));
}
