using System.Net.Sockets;
using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Faults;
using Renci.SshNet;
using Renci.SshNet.Common;
using Renci.SshNet.Sftp;

namespace Pnwsgd.Loader.Inboxes;

/// <summary>
/// A folder on an SFTP server, for the length of one poll. SSH.NET resolves links in most paths that it is given, so
/// a path is used only once it has been seen to resolve to itself.
/// </summary>
internal sealed class SftpInbox : IInbox
{
    private readonly SftpConnection _connection;
    private readonly SftpSettings _settings;
    private readonly CancellationToken _cancellation;
    private readonly string _folder;
    private readonly HashSet<string> _checkedSubfolders = [];

    public SftpInbox(SftpSettings settings, string folder, CancellationToken cancellation)
    {
        (_settings, _cancellation, _connection) = (settings, cancellation, SftpConnection.Open(settings, cancellation));
        try
        {
            _folder = Try(folder, () => Client.Get(folder).FullName.TrimEnd('/'), FaultKind.Operator);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Whereabouts => $" at {_settings}, host key \"{_connection.HostKey}\"";

    private SftpClient Client => _connection.Client;

    public IReadOnlyList<InboxEntry> List(string? subfolder = null) =>
        Try(
            _folder,
            () =>
                (subfolder is null || Get(PathOf(subfolder)) is { IsDirectory: true } ? Client.ListDirectory(PathOf("", subfolder)) : [])
                    .Where(file => file.IsRegularFile && file.FullName == PathOf(file.Name, subfolder))
                    .Select(EntryOf)
                    .DistinctBy(entry => entry.Name)
                    .ToList(),
            FaultKind.Operator
        );

    public InboxEntry? Find(string name, string? subfolder = null) =>
        Try(name, () => Get(PathOf(name, subfolder)) is { IsRegularFile: true } file ? EntryOf(file) : null);

    public void Download(string name, Stream target) => Try(name, () =>
        {
            using var silence = CancellationTokenSource.CreateLinkedTokenSource(_cancellation);
            silence.CancelAfter(_settings.Timeout);
            using var watched = new ObservedWrites(target, _ => silence.CancelAfter(_settings.Timeout));
            Client.DownloadFileAsync(PathOf(name), watched, silence.Token).WaitAsync(silence.Token).GetAwaiter().GetResult();
        });

    public bool TryClear(InboxEntry entry, string? processedName)
    {
        var target = processedName is null ? null : $"{Try(entry.Name, () => Subfolder(IInbox.Processed))}/{processedName}";
        if (Try(entry.Name, () => Get(PathOf(entry.Name))) is not { IsRegularFile: true } file || EntryOf(file) != entry)
        {
            return false;
        }

        Try(entry.Name, target is null ? file.Delete : () => file.MoveTo(target));
        return true;
    }

    public void MoveBack(string processedName, string name) =>
        Try(name, () => Existing(PathOf(processedName, IInbox.Processed)).MoveTo(PathOf(name)));

    public void PutReceipt(string name, byte[]? content) => Try($"{IInbox.Receipts}/{name}", () =>
        {
            var folder = Subfolder(IInbox.Receipts);
            var (hidden, path) = ($"{folder}/.{name}.tmp", $"{folder}/{name}");
            if (content is null)
            {
                Get(path)?.Delete();
                return;
            }

            using (var file = CreateNew(hidden))
            {
                file.Write(content);
            }

            try
            {
                Existing(hidden).MoveTo(path);
            }
            catch (SftpException)
            {
                if (Get(path) is not { } earlier)
                {
                    throw;
                }

                Replace(earlier, hidden);
            }
        });

    public void Dispose() => _connection.Dispose();

    private static InboxEntry EntryOf(ISftpFile file) => new(file.Name, file.Length, file.LastWriteTimeUtc);

    private string PathOf(string name, string? subfolder = null) =>
        subfolder is null ? $"{_folder}/{name}" : $"{_folder}/{subfolder}/{name}";

    /// <summary>Null if there is nothing at the path, or it leads through a link.</summary>
    private ISftpFile? Get(string path)
    {
        try
        {
            return Client.Get(path) is var file && file.FullName == path ? file : null;
        }
        catch (SftpPathNotFoundException)
        {
            return null;
        }
    }

    private ISftpFile Existing(string path) =>
        Get(path) ?? throw new FaultException(FaultKind.File, $"{path} is gone, or has become a link.");

    private void Replace(ISftpFile earlier, string replacement)
    {
        try
        {
            Client.RenameFile(replacement, earlier.FullName, isPosix: true);
        }
        catch (NotSupportedException)
        {
            earlier.Delete();
            Existing(replacement).MoveTo(earlier.FullName);
        }
    }

    private SftpFileStream CreateNew(string path)
    {
        try
        {
            return Client.Open(path, FileMode.CreateNew, FileAccess.Write);
        }
        catch (SftpException) when (Get(path) is { } leftOver)
        {
            leftOver.Delete();
            return Client.Open(path, FileMode.CreateNew, FileAccess.Write);
        }
    }

    private string Subfolder(string name)
    {
        var path = PathOf(name);
        if (!_checkedSubfolders.Contains(name))
        {
            if (!Client.ListDirectory($"{_folder}/").Any(entry => entry.Name == name))
            {
                Client.CreateDirectory(path);
            }

            _checkedSubfolders.Add(
                Get(path) is { IsDirectory: true } ? name : throw new FaultException(FaultKind.File, $"{path} is not a plain folder.")
            );
        }

        return path;
    }

    private void Try(string subject, Action work) => Try(subject, () =>
        {
            work();
            return true;
        });

    /// <summary>A refusal by the server concerns one path. Anything else means that the connection is no longer sound.</summary>
    private T Try<T>(string subject, Func<T> work, FaultKind whenRefused = FaultKind.File)
    {
        _cancellation.ThrowIfCancellationRequested();
        try
        {
            return work();
        }
        catch (SftpException e) when (e.StatusCode is not (StatusCode.NoConnection or StatusCode.ConnectionLost))
        {
            throw new FaultException(whenRefused, $"{_settings} refused {subject}: {e.Message}", e);
        }
        catch (Exception e) when (e is SshException or SocketException or OperationCanceledException or InvalidOperationException)
        {
            _cancellation.ThrowIfCancellationRequested();
            throw new FaultException(
                FaultKind.Passing,
                e is OperationCanceledException or SshOperationTimeoutException
                    ? FormattableString.Invariant($"{_settings} made no progress for {_settings.Timeout.TotalSeconds:0.#} s.")
                    : $"The connection to {_settings} was lost: {e.Message}",
                e
            );
        }
    }
}
