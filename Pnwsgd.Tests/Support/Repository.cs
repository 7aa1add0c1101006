[assembly: Parallelizable(ParallelScope.Fixtures)]
[assembly: LevelOfParallelism(4)]

namespace Pnwsgd.Tests.Support;

internal static class Repository
{
    public static readonly string Root = Find(new DirectoryInfo(AppContext.BaseDirectory));

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    public static string[] Samples() => [.. Directory.GetFiles(PathOf("samples/inbox")).Order(StringComparer.Ordinal)];

    private static string Find(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "Pnwsgd.sln")) ? folder.FullName : Find(folder.Parent);
}
