namespace Pnwsgd.Loader.Storage;

internal sealed record Migration(string Name, string Sql)
{
    public static IEnumerable<Migration> In(string folder) =>
        EmbeddedFiles
            .In(folder)
            .Select(file => new Migration(Path.GetFileNameWithoutExtension(file), EmbeddedFiles.Text($"{folder}/{file}")));
}
