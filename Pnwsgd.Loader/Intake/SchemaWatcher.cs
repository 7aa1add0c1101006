using Pnwsgd.Core.Formats;
using Pnwsgd.Core.Schemas;
using Pnwsgd.Loader.Logging;

namespace Pnwsgd.Loader.Intake;

/// <summary>Gives the schemas as they are now. If an edit breaks them, the last good ones stay in use.</summary>
internal sealed class SchemaWatcher(IOptions<Settings> settings, FormatSet formats, ILogger<SchemaWatcher> log)
{
    private readonly string _folder = settings.Value.SchemaDirectory;
    private readonly Lock _lock = new();
    private SchemaCatalog? _catalog;
    private List<(string Name, long Length, DateTime Modified)> _version = [];

    /// <exception cref="SchemaException">There have never been good ones.</exception>
    public SchemaCatalog Current
    {
        get
        {
            lock (_lock)
            {
                var version = Version();
                if (_catalog is null)
                {
                    _catalog = formats.LoadSchemas(_folder);
                }
                else if (!version.SequenceEqual(_version))
                {
                    Reload();
                }

                _version = version;
                return _catalog;
            }
        }
    }

    private void Reload()
    {
        try
        {
            _catalog = formats.LoadSchemas(_folder);
            log.SchemasReloaded(_folder);
        }
        catch (SchemaException e)
        {
            log.SchemasBroken(e.Message);
        }
    }

    private List<(string, long, DateTime)> Version()
    {
        try
        {
            var folder = new DirectoryInfo(_folder);
            var layouts = folder.EnumerateDirectories(LayoutFile.Folder).SelectMany(inner => inner.EnumerateFiles());
            return [.. folder.EnumerateFiles().Concat(layouts).Select(file => (file.Name, file.Length, file.LastWriteTimeUtc))];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}
