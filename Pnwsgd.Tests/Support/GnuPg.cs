using System.Text.Json.Nodes;

namespace Pnwsgd.Tests.Support;

/// <summary>GnuPG with throwaway keys: "operator" and "old" to encrypt for, and "sender" and "stranger" to sign with.</summary>
internal sealed class GnuPg : IDisposable
{
    public const string Passphrase = "Grüße, correct horse";

    private readonly Scratch _files = new();

    public GnuPg()
    {
        _files.Write("gpg-agent.conf", "s2k-count 65536\n");
        NewKey("operator", "future-default", Passphrase);
        NewKey("old", "default", Passphrase);
        NewKey("sender", "future-default");
        NewKey("stranger", "future-default");
    }

    public void NewKey(string name, string algorithm, string passphrase = "", string expiry = "never", params string[] options) =>
        Run([.. options, "--passphrase", passphrase, "--quick-generate-key", name, algorithm, "default", expiry]);

    public string Fingerprint(string name) =>
        Run("--with-colons", "--list-keys", name).Output.Split('\n').First(line => line is ['f', 'p', 'r', ..]).Split(':')[9];

    public string PrivateKeys(params string[] arguments) => Output(["--passphrase", Passphrase, "--export-secret-keys", .. arguments]);

    public string PublicKeys(params string[] arguments) => Output(["--export", .. arguments]);

    public JsonObject Settings(string signer = null) =>
        new()
        {
            ["PrivateKeyFile"] = PrivateKeys("--armor", "operator"),
            [nameof(Passphrase)] = Passphrase,
            ["SignerKeyFile"] = signer is null ? null : PublicKeys("--armor", signer),
        };

    /// <summary>What gpg makes of a file with these arguments, under the file's name and an ending.</summary>
    public TestFile Wrap(TestFile file, string arguments = "-e -r operator", string ending = ".pgp") =>
        new(file.Name + ending, File.ReadAllBytes(Output([.. arguments.Split(' '), _files.Write(file.Name, file.Bytes)])));

    public byte[] Decrypt(string path) => File.ReadAllBytes(Output(["--passphrase", Passphrase, "--decrypt", path]));

    public void Dispose()
    {
        Child.Run("gpgconf", "--homedir", _files.Root, "--kill", "gpg-agent");
        Wait.Until(() => Directory.GetFileSystemEntries(_files.Root, "S.gpg-agent*").Length == 0);
        _files.Dispose();
    }

    private string Output(string[] arguments)
    {
        var path = _files.PathOf($"{Guid.NewGuid():N}");
        Run(["--output", path, .. arguments]);
        return path;
    }

    public Outcome Run(params string[] arguments) =>
        Child.Run("gpg", ["--homedir", _files.Root, "--batch", "--pinentry-mode", "loopback", "--trust-model", "always", .. arguments])
            .Expect(0);
}
