using Polly;

namespace Pnwsgd.Loader.Disk;

/// <summary>The folder where files are written before they get their real name, so that none is ever seen half written.</summary>
internal sealed class Spool(DataDirectory data)
{
    // A new file is not locked for an instant, in which a sweep may take it. Another is then made.
    private static readonly Lazy<ResiliencePipeline> Again = new(() =>
        new ResiliencePipelineBuilder().AddRetry(new() { MaxRetryAttempts = 50, Delay = TimeSpan.Zero }).Build()
    );

    private readonly string _folder = data.Folder("spool");

    public SpoolFile Create()
    {
        Directory.CreateDirectory(_folder);
        try
        {
            return CreateOnce();
        }
        catch (IOException)
        {
            return Again.Value.Execute(CreateOnce);
        }
    }

    /// <summary>Writes a whole file, durably, or leaves what was there.</summary>
    public void Publish(string path, Action<Stream> write)
    {
        using var file = Create();
        file.Fill(write);
        file.MoveTo(path);
    }

    public long FreeBytes() => new DriveInfo(Directory.CreateDirectory(_folder).FullName).AvailableFreeSpace;

    /// <summary>Removes what dead processes left. A living one holds its files open, which locks them.</summary>
    public void Sweep()
    {
        foreach (var path in Directory.Exists(_folder) ? Directory.GetFiles(_folder) : [])
        {
            try
            {
                using var abandoned = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.None, 0, FileOptions.DeleteOnClose);
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException)
            {
                // It is in use, or already gone.
            }
        }
    }

    private SpoolFile CreateOnce()
    {
        var file = new SpoolFile(Path.Combine(_folder, Guid.NewGuid().ToString("N")));
        using var swept = File.Exists(file.Path) ? null : file;
        return swept is null ? file : throw new IOException($"{file.Path} was removed as soon as it was made.");
    }
}
