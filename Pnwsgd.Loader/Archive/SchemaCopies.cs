using System.Security.Cryptography;
using Pnwsgd.Core.Formats;
using Pnwsgd.Core.Schemas;
using Pnwsgd.Loader.Disk;

namespace Pnwsgd.Loader.Archive;

/// <summary>
/// Keeps each state of an operator's schema folder that a file was loaded with, under schema-history/, so that a term which is later
/// changed or removed does not change what a rebuild reads.
/// </summary>
internal sealed class SchemaCopies(DataDirectory data, Spool spool, FormatSet formats)
{
    private readonly Dictionary<SchemaCatalog, string> _names = [];
    private readonly Dictionary<string, SchemaCatalog?> _catalogs = [];

    /// <summary>Gives the name of the copy. Null for the program's own schemas, which only an upgrade changes.</summary>
    public string? Keep(SchemaCatalog schemas)
    {
        if (schemas.Files is not { } files)
        {
            return null;
        }

        lock (_names)
        {
            if (!_names.TryGetValue(schemas, out var name))
            {
                name = Convert.ToHexStringLower(SHA256.HashData([.. files.SelectMany(file => SHA256.HashData(file.Bytes))]))[..16];
                foreach (var (file, bytes) in files.Where(file => !File.Exists(Path.Combine(FolderOf(name), file.Name))))
                {
                    spool.Publish(Path.Combine(FolderOf(name), file), stream => stream.Write(bytes));
                }

                _names[schemas] = name;
            }

            return name;
        }
    }

    /// <summary>Null if the copy is gone or no longer fits the program. The digest then shows whether today's schemas will do.</summary>
    public SchemaCatalog? Find(string name)
    {
        lock (_names)
        {
            try
            {
                return _catalogs.TryGetValue(name, out var known) ? known : _catalogs[name] = formats.LoadSchemas(FolderOf(name));
            }
            catch (SchemaException)
            {
                return _catalogs[name] = null;
            }
        }
    }

    private string FolderOf(string name) => Path.Combine(data.Folder("schema-history"), SafeName.Of(name));
}
