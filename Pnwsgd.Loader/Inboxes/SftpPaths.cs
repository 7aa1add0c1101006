using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Faults;
using Renci.SshNet;
using Renci.SshNet.Common;
using Renci.SshNet.Sftp;

namespace Pnwsgd.Loader.Inboxes;

/// <summary>
/// Finds out what is at a path below an inbox. A listing is all that a server must offer. Examining one path is a short cut, and when
/// it fails its status code proves nothing. SSH.NET resolves links in most paths, so one counts only if it resolves to itself.
/// </summary>
internal sealed class SftpPaths
{
    private const int ManyQuestions = 100;

    private readonly SftpClient _client;
    private readonly string _root;
    private readonly HashSet<string> _madeFolders = [""];
    private readonly Dictionary<string, HashSet<string>?> _names = [];
    private bool _canExamine;
    private int _questions;
    private bool? _listsAnyPath;

    public SftpPaths(SftpClient client, string inbox)
    {
        client.ChangeDirectory(inbox);
        (_client, _root) = (client, client.WorkingDirectory.TrimEnd('/'));
    }

    public static bool IsRefusal(Exception e) =>
        e is SftpException { StatusCode: not (StatusCode.NoConnection or StatusCode.ConnectionLost) };

    /// <summary>Some servers list no type at all.</summary>
    public static bool IsTyped(ISftpFile file) =>
        file.IsRegularFile || file.IsDirectory || file.IsSymbolicLink || file.IsNamedPipe || file.IsSocket || file.IsBlockDevice
        || file.IsCharacterDevice;

    /// <summary>False if the server refused.</summary>
    public static bool Attempt(Action request)
    {
        try
        {
            request();
            return true;
        }
        catch (Exception e) when (IsRefusal(e) || e is NotSupportedException)
        {
            return false;
        }
    }

    public string Full(string path) => $"{_root}/{path}";

    public IEnumerable<ISftpFile> Entries(string folder) =>
        _client
            .ListDirectory(Full(folder))
            .Where(file => file.Name is not ("" or "." or ".."))
            .Where(file => folder.Length == 0 || file.FullName.StartsWith($"{Full(folder)}/", StringComparison.Ordinal))
            .DistinctBy(file => file.Name);

    /// <summary>Null if the server will not say, or the path leads through a link.</summary>
    public ISftpFile? Examine(string path) => Resolve(path) is { } file && file.FullName == Full(path) ? file : null;

    /// <summary>Null if the folder's listing does not have it, or there is no such folder.</summary>
    public ISftpFile? Listed(string path)
    {
        var (folder, name) = (SentPath.Folder(path), SentPath.Name(path));
        try
        {
            return Entries(folder).FirstOrDefault(file => file.Name == name);
        }
        catch (SftpException e) when (IsRefusal(e) && folder.Length > 0)
        {
            if (Listed(folder) is null)
            {
                return null;
            }

            throw;
        }
    }

    public ISftpFile? Find(string path) => Examine(path) ?? Listed(path);

    /// <summary>
    /// For choosing a free name in a folder that only we write to. One listing of it will do, and is cheaper for many names.
    /// </summary>
    public bool Has(string path)
    {
        var isListed = ++_questions > ManyQuestions && NamesIn(SentPath.Folder(path)) is not null;
        return (!isListed && Resolve(path) is not null)
            || ((isListed || !_canExamine) && NamesIn(SentPath.Folder(path))?.Contains(SentPath.Name(path)) == true);
    }

    public void Added(string path) => _names.GetValueOrDefault(SentPath.Folder(path))?.Add(SentPath.Name(path));

    /// <summary>
    /// Whether it is a folder, a file, or neither. An entry without a type is never opened to find out, as that may use it up.
    /// </summary>
    public (bool IsFolder, bool IsFile) KindOf(string path, ISftpFile listed) =>
        (IsTyped(listed) ? listed : Resolve(path)) switch
        {
            { } resolved when resolved != listed && resolved.FullName != Full(path) => (false, false),
            { } typed when IsTyped(typed) => (typed.IsDirectory, typed.IsRegularFile),
            _ => OpensAsFolder(path) ? (true, false) : (false, true),
        };

    /// <summary>A server whose folders are only prefixes may refuse to make one, and still take a file in it.</summary>
    public void MakeFolder(string folder)
    {
        if (_madeFolders.Contains(folder))
        {
            return;
        }

        MakeFolder(SentPath.Folder(folder));
        if (Find(folder) is not { } found)
        {
            Attempt(() => _client.CreateDirectory(Full(folder)));
        }
        else if (KindOf(folder, found) is var kind && !kind.IsFolder && (IsTyped(found) || !kind.IsFile))
        {
            throw new FaultException(FaultKind.File, $"{Full(folder)} is not a plain folder.");
        }

        _madeFolders.Add(folder);
    }

    private ISftpFile? Resolve(string path)
    {
        ISftpFile? file = null;
        _canExamine |= Attempt(() => file = _client.Get(Full(path)));
        return file;
    }

    /// <summary>Null if the folder cannot be listed.</summary>
    private HashSet<string>? NamesIn(string folder)
    {
        if (_names.TryAdd(folder, null))
        {
            Attempt(() => _names[folder] = Entries(folder).Select(file => file.Name).ToHashSet(StringComparer.OrdinalIgnoreCase));
        }

        return _names[folder];
    }

    /// <summary>
    /// A gateway to an object store lists a file as itself or as an empty folder, and does the same for a name that nothing has.
    /// </summary>
    private bool OpensAsFolder(string path)
    {
        List<string> names = [];
        return Attempt(() => names.AddRange(_client.ListDirectory(Full(path)).Select(file => file.Name)))
            && (
                names.Exists(name => name is not ("." or "..") && name != SentPath.Name(path))
                || (
                    !names.Contains(SentPath.Name(path))
                        && !(_listsAnyPath ??= Attempt(() => _client.ListDirectory(Full($"{Guid.NewGuid():N}"))))
                )
            );
    }
}
