using System.Text.RegularExpressions;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Clocks;
using Pnwsgd.Core.Reading.Text;

namespace Pnwsgd.Loader.Configuration;

/// <summary>Reads the settings under Sources.</summary>
internal sealed partial class SourceReader(Secrets secrets)
{
    public SourceList ReadAll(SettingsSection root, string data)
    {
        var section = root.Section("Sources");
        var sources = section.Sections().ConvertAll(source => Read(section, source));
        foreach (var shared in sources.GroupBy(PlaceOf).Where(group => group.Count() > 1 && group.Any(source => source.Choice.TakesAll)))
        {
            root.Problem(
                "Sources",
                $"{string.Join(" and ", shared.Select(source => source.Name))} have the same inbox. "
                    + "Make them one source with several Utilities, or give each an Include."
            );
        }

        var dataPlace = PlaceOf(new SourceSettings("", data));
        foreach (var source in sources.Where(source => source.Subfolders && PlaceOf(source) == dataPlace))
        {
            section.Problem($"{source.Name}:Subfolders", "would take the data directory's own files. Give the inbox a folder of its own.");
        }

        List<string> places = [dataPlace, .. sources.Select(PlaceOf)];
        return sources.Count == 0
            ? [new SourceSettings("inbox", Path.Combine(data, "inbox")) { CreatesInbox = true }]
            :
            [
                .. sources.Select(source => source with
                {
                    ForeignFolders = Below(PlaceOf(source), places),
                    SharesInbox = sources.Count(other => PlaceOf(other) == PlaceOf(source)) > 1,
                }),
            ];
    }

    private static string PlaceOf(SourceSettings source) =>
        $"{source.Sftp}:{(source.Sftp is null ? source.Inbox.Replace(Path.DirectorySeparatorChar, '/') : source.Inbox).TrimEnd('/')}/";

    private static List<string> Below(string inbox, List<string> places) =>
        places.FindAll(place => place != inbox && place.StartsWith(inbox, StringComparison.Ordinal))
            .ConvertAll(place => place[inbox.Length..^1]);

    private static List<string> Globs(SettingsSection section, string key)
    {
        var globs = section.List(key) ?? [];
        foreach (var wrong in globs.Where(glob => !FileChoice.IsGlob(glob)))
        {
            section.Problem(key, $"has {Wording.Quote(wrong)}, but a glob is made of names, /, *, **, ? and sets such as [0-9].");
        }

        return globs.FindAll(FileChoice.IsGlob);
    }

    [GeneratedRegex(@"\A[A-Za-z0-9][A-Za-z0-9._-]{0,63}\z")]
    private static partial Regex SourceName();

    [GeneratedRegex(@"\A(SHA256:)?[A-Za-z0-9+/]{43}=?\z")]
    private static partial Regex Fingerprint();

    private SourceSettings Read(SettingsSection sources, SettingsSection section)
    {
        if (!SourceName().IsMatch(section.Name) || section.Name.Equals(SourceSettings.CommandLine.Name, StringComparison.OrdinalIgnoreCase))
        {
            sources.Problem(section.Name, "needs another name: up to 64 letters, digits, dots, dashes and underscores, and not \"load\".");
        }

        var sftp = section.Section("Sftp") is { Exists: true } remote ? ReadSftp(remote) : null;
        var (inbox, utilities) = (section.Required("Inbox"), section.List("Utilities") ?? [section.Name]);
        if (utilities.Count == 0)
        {
            section.Problem("Utilities", "is empty. List the utilities that may send here, or \"*\" for all.");
        }

        var (after, pgp) = (section.Choice<AfterIntake>("AfterIntake") ?? AfterIntake.Move, section.Section("Pgp"));
        return new SourceSettings(section.Name, sftp is null ? section.Resolve(inbox) : inbox)
        {
            Sftp = sftp,
            Utilities = utilities.Contains("*") ? null : [.. utilities.Select(utility => utility.ToUpperInvariant())],
            AfterIntake = after,
            Receipts = section.Choice<ReceiptPlace>("Receipts") ?? (after == AfterIntake.Keep ? ReceiptPlace.Local : ReceiptPlace.Inbox),
            Choice = new(Globs(section, "Include"), Globs(section, "Exclude")),
            Subfolders = section.Flag("Subfolders"),
            DoneFile = section.Value("DoneFile", DoneFile.Parse, DoneFile.Form),
            Pgp = new(pgp.FullPath("PrivateKeyFile"), secrets.Remember(pgp.Secret("Passphrase")), pgp.FullPath("SignerKeyFile")),
            Strict = section.Flag("Strict"),
            BadRowsPercent = section.Percent("BadRowsPercent") ?? 0,
            Encoding = section.Value("Encoding", Encodings.Named, "the name of an encoding, such as windows-1251 or cp850"),
            DateOrder = section.Choice<DateOrder>("DateOrder"),
            TimeZone = section.Value("TimeZone", ZoneClock.Named, ZoneClock.Form, ZoneClock.DidYouMean),
        };
    }

    private SftpSettings ReadSftp(SettingsSection section)
    {
        var keys = section.List("HostKeys") ?? [];
        if (!keys.TrueForAll(Fingerprint().IsMatch))
        {
            section.Problem(
                "HostKeys",
                "must be fingerprints such as SHA256:47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU. "
                    + "`pnwsgd check` prints the one that a server offers."
            );
        }

        var sftp = new SftpSettings(
            section.Required("Host"), (int)(section.Number("Port", 1, ushort.MaxValue) ?? 22), section.Required("User")
        )
        {
            Password = secrets.Remember(section.Secret("Password")),
            PasswordFile = section.FullPath("PasswordFile") is { } file && section.Text("Password") is null ? file : null,
            PrivateKeyFile = section.FullPath("PrivateKeyFile"),
            Passphrase = secrets.Remember(section.Secret("Passphrase")),
            CertificateFile = section.FullPath("CertificateFile"),
            HostKeys = [.. keys.Select(key => "SHA256:" + key.Replace("SHA256:", "", StringComparison.Ordinal).TrimEnd('='))],
            KnownHostsFile = section.FullPath("KnownHostsFile"),
            Proxy = ReadProxy(section),
            Timeout = section.Duration("Timeout") ?? TimeSpan.FromSeconds(30),
            SignInPause = section.Duration("SignInPause") ?? TimeSpan.FromMinutes(15),
        };
        if (sftp is { PrivateKeyFile: null } and ({ Password: null } or { CertificateFile: not null }))
        {
            section.Problem("PrivateKeyFile", sftp.CertificateFile is null ? "or Password is needed." : "is needed with CertificateFile.");
        }

        return sftp;
    }

    /// <summary>A wrong value is not quoted, because it may hold a password.</summary>
    private Uri? ReadProxy(SettingsSection section)
    {
        if (section.Secret("Proxy") is not { } text)
        {
            return null;
        }

        if (
            Uri.TryCreate(text, UriKind.Absolute, out var proxy)
            && proxy is { Scheme: "http" or "socks4" or "socks5", Port: > 0, PathAndQuery: "/" }
        )
        {
            secrets.Remember(Uri.UnescapeDataString(proxy.UserInfo.Split(':', 2).ElementAtOrDefault(1) ?? ""));
            return proxy;
        }

        section.Problem("Proxy", "must be http://, socks5:// or socks4:// and then [USER:PASSWORD@]HOST:PORT.");
        return null;
    }
}
