using System.Net.Sockets;
using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Faults;
using Renci.SshNet;
using Renci.SshNet.Common;
using Renci.SshNet.Sftp;

namespace Pnwsgd.Loader.Inboxes;

/// <summary>A folder on an SFTP server, for the length of one poll.</summary>
internal sealed class SftpInbox : IInbox
{
    // Past this the server or the line is the trouble, and not some files.
    private const int MostReconnections = 20;

    private readonly SftpSettings _settings;
    private readonly string _folder;
    private readonly Func<SftpConnection> _connect;
    private readonly CancellationToken _cancellation;
    private SftpConnection _connection;
    private SftpPaths _paths;
    private ISftpFile? _rechecked;
    private int _reconnections;

    public SftpInbox(SftpSettings settings, string folder, Func<SftpConnection> connect, CancellationToken cancellation)
    {
        (_settings, _folder, _connect, _cancellation) = (settings, folder, connect, cancellation);
        (_connection, _paths) = Connect();
    }

    public string Whereabouts => $" at {_settings}, host key \"{_connection.HostKey}\"";

    private SftpClient Client => _connection.Client;

    public Listing List(string folder, Predicate<string> countsAsFile) => Try(folder, () =>
        {
            var listing = new Listing([], []);
            foreach (var file in _paths.Entries(folder))
            {
                var path = SentPath.Join(folder, file.Name);
                var (isFolder, isFile) = !SftpPaths.IsTyped(file) && countsAsFile(path) ? (false, true) : _paths.KindOf(path, file);
                listing.Files.AddRange(isFile ? [EntryOf(path, file)] : []);
                listing.Folders.AddRange(isFolder ? [path] : []);
            }

            return listing;
        });

    /// <remarks>
    /// A server may give one size or time in a listing and another for the file alone, so only a listing can tell of a change.
    /// </remarks>
    public InboxEntry? Recheck(InboxEntry entry) => Try(entry.Name, () =>
        {
            _rechecked = _paths.Examine(entry.Name) is { } file && EntryOf(entry.Name, file) == entry ? file : _paths.Listed(entry.Name);
            return _rechecked is null ? null : EntryOf(entry.Name, _rechecked);
        });

    public bool Has(string path) => Try(path, () => _paths.Has(path));

    public void Download(InboxEntry entry, Stream target) => Try(entry.Name, () =>
        {
            using var silence = CancellationTokenSource.CreateLinkedTokenSource(_cancellation);
            silence.CancelAfter(_settings.Timeout);
            var length = 0L;
            using var watched = new ObservedWrites(target, bytes =>
            {
                length += bytes.Length;
                silence.CancelAfter(_settings.Timeout);
            });
            try
            {
                Read(entry.Name, watched, silence.Token).WaitAsync(silence.Token).GetAwaiter().GetResult();
            }
            catch (SftpException e) when (SftpPaths.IsRefusal(e) && length > 0 && length == entry.Length)
            {
                // Some servers fail a read past the end, or the closing of a file that they have just removed.
            }
        });

    public void Move(string path, string target) => Try(path, () =>
        {
            _paths.MakeFolder(SentPath.Folder(target));
            Existing(path).MoveTo(_paths.Full(target));
            _paths.Added(target);
        });

    public void Delete(string path) => Try(path, () => Find(path)?.Delete());

    /// <remarks>On a server that cannot rename, the file is written under its own name.</remarks>
    public void Put(string path, byte[] content) => Try(path, () =>
        {
            var hidden = Hidden(path);
            _paths.MakeFolder(SentPath.Folder(path));
            if (!SftpPaths.Attempt(() => Write(hidden, content)) || !SftpPaths.Attempt(() => Replace(path, Existing(hidden))))
            {
                SftpPaths.Attempt(() => Find(hidden)?.Delete());
                Write(path, content);
            }
        });

    /// <remarks>Each takes seven round trips to write, so they are written side by side. One that fails so is put by itself.</remarks>
    public void PutAll(List<(string Path, byte[] Content)> files) => Try(files[0].Path, () =>
        {
            ISftpFile? Stage(string path, byte[] content) =>
                SftpPaths.Attempt(() => Create(path, FileMode.CreateNew, content)) ? _paths.Examine(path) : null;

            files.ForEach(file => _paths.MakeFolder(SentPath.Folder(file.Path)));
            var staged = Task.WhenAll(files.Select(file => Task.Run(() => Stage(Hidden(file.Path), file.Content))))
                .GetAwaiter().GetResult();
            foreach (var ((path, content), hidden) in files.Zip(staged))
            {
                if (hidden is null || !SftpPaths.Attempt(() => Replace(path, hidden)))
                {
                    Put(path, content);
                }
            }
        });

    public void Dispose() => _connection.Dispose();

    private static string Hidden(string path) => SentPath.Join(SentPath.Folder(path), $".{SentPath.Name(path)}.tmp");

    private static InboxEntry EntryOf(string path, ISftpFile file) =>
        file.IsRegularFile || !SftpPaths.IsTyped(file) ? new(path, file.Length, file.LastWriteTimeUtc) : InboxEntry.NoFile(path);

    private (SftpConnection, SftpPaths) Connect()
    {
        var connection = _connect();
        try
        {
            return (connection, Try("", () => new SftpPaths(connection.Client, _folder)));
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    private async Task Read(string path, Stream target, CancellationToken stop)
    {
        var file = await Client.OpenAsync(_paths.Full(path), FileMode.Open, FileAccess.Read, stop).ConfigureAwait(false);
        await using (file.ConfigureAwait(false))
        {
            // Seeking makes the library forget the size. Knowing it, it drops the last bytes if the server fails the read after them.
            if (file.CanSeek)
            {
                file.Seek(1, SeekOrigin.Begin);
                file.Seek(0, SeekOrigin.Begin);
            }

            await file.CopyToAsync(target, (int)Client.BufferSize, stop).ConfigureAwait(false);
        }
    }

    private ISftpFile? Find(string path)
    {
        (var known, _rechecked) = (_rechecked, null);
        return known?.FullName == _paths.Full(path) ? known : _paths.Find(path);
    }

    private ISftpFile Existing(string path) => Find(path) ?? throw new FaultException(FaultKind.File, $"{_paths.Full(path)} is gone.");

    private void Replace(string path, ISftpFile replacement)
    {
        var target = _paths.Full(path);
        if (
            !SftpPaths.Attempt(() => replacement.MoveTo(target))
            && !(
                _paths.Examine(path) is not null && SftpPaths.Attempt(() => Client.RenameFile(replacement.FullName, target, isPosix: true))
            )
        )
        {
            Find(path)?.Delete();
            replacement.MoveTo(target);
        }
    }

    /// <summary>What has the name is removed first, because it may be a link.</summary>
    private void Write(string path, byte[] content)
    {
        if (!SftpPaths.Attempt(() => Create(path, FileMode.CreateNew, content)))
        {
            Find(path)?.Delete();
            Create(path, FileMode.Create, content);
        }
    }

    private void Create(string path, FileMode mode, byte[] content)
    {
        using var file = Client.Open(_paths.Full(path), mode, FileAccess.Write);
        file.Write(content);
    }

    private void Try(string path, Action work) => Try(path, () =>
        {
            work();
            return true;
        });

    /// <summary>A refusal concerns one path. So does a lost connection, if a new one can be had at once.</summary>
    private T Try<T>(string path, Func<T> work)
    {
        _cancellation.ThrowIfCancellationRequested();
        try
        {
            return work();
        }
        catch (Exception e) when (SftpPaths.IsRefusal(e))
        {
            var (kind, subject) = path.Length == 0 ? (FaultKind.Operator, _folder) : (FaultKind.File, path);
            throw new FaultException(kind, $"{_settings} refused {subject}: {e.Message}", e);
        }
        catch (Exception e) when (e is SshException or SocketException or OperationCanceledException or InvalidOperationException)
        {
            _cancellation.ThrowIfCancellationRequested();
            var message = e is OperationCanceledException or SshOperationTimeoutException
                ? FormattableString.Invariant($"{_settings} made no progress for {_settings.Timeout.TotalSeconds:0.#} s.")
                : $"The connection to {_settings} was lost: {e.Message}";
            if (path.Length == 0 || ++_reconnections > MostReconnections)
            {
                throw new FaultException(FaultKind.Passing, message, e);
            }

            var lost = _connection;
            ((_connection, _paths), _rechecked) = (Connect(), null);
            lost.Dispose();
            throw new DroppedConnectionException(message, e);
        }
    }
}

/// <summary>The connection was lost over one path, and has been made again.</summary>
internal sealed class DroppedConnectionException(string message, Exception cause) : FaultException(FaultKind.File, message, cause);
