using System.Text.RegularExpressions;

namespace Pnwsgd.Tests.Deploy;

/// <summary>Packs what was built, and uses it from a local feed outside the repository, as a user would.</summary>
public sealed class PackageTests
{
    private Scratch _scratch;

    [OneTimeSetUp]
    public void Pack()
    {
        _scratch = new Scratch();
        var configuration = new DirectoryInfo(AppContext.BaseDirectory).Parent.Name;
        Dotnet(
            "pack",
            Repository.PathOf("Pnwsgd.sln"),
            "--no-build",
            "--configuration",
            configuration,
            "--output",
            _scratch.Folder("feed"),
            "--disable-build-servers"
        );
    }

    [OneTimeTearDown]
    public void Remove() => _scratch.Dispose();

    [Test]
    public void The_installed_tool_loads_the_samples_with_its_own_schemas()
    {
        Dotnet("tool", "install", "pnwsgd", "--tool-path", "tools", "--source", "feed");

        using var tool = new Child(
            _scratch.PathOf("tools/pnwsgd"),
            ["load", Repository.PathOf("samples/inbox"), Repository.PathOf("samples/hsm")],
            folder: _scratch.Root
        );

        Assert.That(tool.Finish().Expect(0).Output, Does.Contain("Loaded 24 files"));
    }

    [Test]
    public void The_manuals_program_builds_on_the_library_and_prints_what_the_manual_says()
    {
        var blocks = Regex
            .Matches(File.ReadAllText(Repository.PathOf("docs/library.md")), "(?s)```\\w+\n(.*?)```")
            .Select(block => block.Groups[1].Value)
            .ToList();
        _scratch.Write("user/Program.cs", blocks[0]);
        _scratch.Write(
            "user/User.csproj",
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings><UseAppHost>false</UseAppHost><NuGetAudit>false</NuGetAudit>
                <RestorePackagesPath>../packages</RestorePackagesPath><RestoreSources>../feed;{Dotnet(
                    "nuget",
                    "locals",
                    "global-packages",
                    "--list"
                ).Split(": ")[^1].Trim()}</RestoreSources>
              </PropertyGroup>
              <ItemGroup><PackageReference Include="Pnwsgd.Core" Version="*" /></ItemGroup>
            </Project>
            """
        );

        Dotnet("build", "user", "--output", "built", "--disable-build-servers");

        Assert.That(Dotnet("built/User.dll"), Is.EqualTo(blocks[1]));
    }

    private string Dotnet(params string[] arguments)
    {
        using var dotnet = new Child("dotnet", arguments, folder: _scratch.Root);
        return dotnet.Finish().Expect(0).Output;
    }
}
