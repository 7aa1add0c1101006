namespace Pnwsgd.Loader.Disk;

/// <summary>The folder where files are written before they get their real name, so that none is ever seen half written.</summary>
internal sealed class Spool(string folder)
{
    private const int Attempts = 5;

    /// <remarks>A new file is not locked for an instant, in which a sweep may take it. Another is then made.</remarks>
    public SpoolFile Create()
    {
        Directory.CreateDirectory(folder);
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                var file = new SpoolFile(Path.Combine(folder, Guid.NewGuid().ToString("N")));
                if (File.Exists(file.Path))
                {
                    return file;
                }

                file.Dispose();
            }
            catch (IOException) when (attempt < Attempts)
            {
                // A fault that lasts is thrown by the last attempt.
            }
        }
    }

    /// <summary>Writes a whole file, durably, or leaves what was there.</summary>
    public void Publish(string path, Action<Stream> write)
    {
        using var file = Create();
        file.Fill(write);
        file.MoveTo(path);
    }

    public long FreeBytes() => new DriveInfo(Directory.CreateDirectory(folder).FullName).AvailableFreeSpace;

    /// <summary>Removes what dead processes left. A living one holds its files open, which locks them.</summary>
    public void Sweep()
    {
        foreach (var path in Directory.Exists(folder) ? Directory.GetFiles(folder) : [])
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
}
