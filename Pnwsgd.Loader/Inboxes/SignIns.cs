using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Logging;

namespace Pnwsgd.Loader.Inboxes;

/// <summary>
/// Keeps refused sign-ins from locking an account. The count is a file in the data directory, so that it holds for every source with
/// that account, for the nightly run, and for a worker that a scheduler or a supervisor starts again and again.
/// </summary>
internal sealed class SignIns(DataDirectory data, TimeProvider clock, ILogger<SignIns> log)
{
    private const int MostTries = 3;

    private readonly ConcurrentDictionary<string, HashSet<string>> _passedOverKeyTypes = [];

    /// <summary>An operator is waiting for the answer, so a pause does not hold the sign-in back.</summary>
    public bool IgnoresPauses { get; set; }

    /// <param name="account">Whose refusals count.</param>
    /// <param name="signIn">Is given the types of host key that this server has offered in vain, and adds to them.</param>
    public T Open<T>(SftpSettings account, Func<HashSet<string>, T> signIn)
    {
        var passedOver = _passedOverKeyTypes.GetOrAdd($"{account}", _ => []);
        lock (passedOver)
        {
            var past = RefusalsOf(account);
            if (!IgnoresPauses && IsPausing(past, account))
            {
                throw Paused(past!, account);
            }

            try
            {
                var connection = signIn(passedOver);
                Record(account, null);
                return connection;
            }
            catch (SignInRefusedException refusal)
            {
                var tries = (past?.Tries ?? 0) + refusal.Tries;
                var now = new Refusals(tries, tries + refusal.Tries > MostTries, clock.Now(), refusal.Message);
                Record(account, now);
                if (!now.IsLast)
                {
                    throw;
                }

                log.SignInPaused($"{account}", account.SignInPause.TotalMinutes);
                throw Paused(now, account);
            }
        }
    }

    /// <summary>Whether the last sign-in with the present credentials was refused.</summary>
    public bool IsRefused(SftpSettings account) => RefusalsOf(account) is not null;

    private static FaultException Paused(Refusals past, SftpSettings account) =>
        new(
            FaultKind.Operator,
            $"{past.Fault} So as not to lock the account, no sign-in is tried before {(past.Time + account.SignInPause).Iso()}, "
                + "unless the credentials change or `pnwsgd check` gets in."
        );

    /// <summary>Enough to see that they have changed, and too little to guess a password by.</summary>
    private static string CredentialsOf(SftpSettings account)
    {
        string?[] files = [account.PrivateKeyFile, account.CertificateFile];
        var keys = files.Select(path => File.Exists(path) ? $"{path}{File.GetLastWriteTimeUtc(path).Iso()}" : "");
        return Hash(string.Join('\n', keys.Append(account.PresentPassword())))[..4];
    }

    private static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    private bool IsPausing(Refusals? past, SftpSettings account) =>
        past is { IsLast: true } && (clock.Now() - past.Time).Duration() < account.SignInPause;

    private string PathOf(SftpSettings account) =>
        Path.Combine(data.Folder("sign-ins"), $"{SafeName.Of($"{account}")}.{CredentialsOf(account)}");

    private Refusals? RefusalsOf(SftpSettings account)
    {
        try
        {
            return File.Exists(PathOf(account)) ? Json<InboxJson>.Read<Refusals>(File.ReadAllText(PathOf(account))) : null;
        }
        catch (Exception e) when (e is FileNotFoundException or System.Text.Json.JsonException)
        {
            return null;
        }
    }

    private void Record(SftpSettings account, Refusals? refusals)
    {
        if (refusals is not null)
        {
            Directory.CreateDirectory(data.Folder("sign-ins"));
            SharedFolder.Put(PathOf(account), Encoding.UTF8.GetBytes(Json<InboxJson>.Line(refusals)));
        }
        else if (File.Exists(PathOf(account)))
        {
            File.Delete(PathOf(account));
        }
    }
}

/// <param name="Tries">Since the last sign-in that worked.</param>
/// <param name="IsLast">Another sign-in like it would be more than are allowed in a row.</param>
/// <param name="Time">Of the latest.</param>
/// <param name="Fault">What the server said to that.</param>
internal sealed record Refusals(int Tries, bool IsLast, DateTime Time, string Fault);

[System.Text.Json.Serialization.JsonSerializable(typeof(Refusals))]
internal sealed partial class InboxJson : System.Text.Json.Serialization.JsonSerializerContext;
