using System.Text;
using Pnwsgd.Loader.Disk;

namespace Pnwsgd.Loader.Lake;

/// <summary>A rebuild can put rows right without an act. This tells every lake, wherever it is, to compare all of its days again.</summary>
internal sealed class RebuildMark(DataDirectory data, Spool spool)
{
    private readonly string _path = Path.Combine(data.Root, "last-rebuild");

    public string Read() => File.Exists(_path) ? File.ReadAllText(_path) : "";

    public void Renew() => spool.Publish(_path, output => output.Write(Encoding.ASCII.GetBytes($"{Guid.NewGuid():N}\n")));
}
