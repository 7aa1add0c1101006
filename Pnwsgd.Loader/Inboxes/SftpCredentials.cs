using System.Text.RegularExpressions;
using Pnwsgd.Loader.Faults;
using Renci.SshNet;
using Renci.SshNet.Common;

namespace Pnwsgd.Loader.Inboxes;

/// <summary>The key and the password for one sign-in, and what the server made of them.</summary>
internal sealed partial class SftpCredentials : IDisposable
{
    private readonly SftpSettings _settings;
    private readonly PrivateKeyFile? _key;
    private bool _hasAnswered;
    private bool _hasExpired;

    public SftpCredentials(SftpSettings settings)
    {
        (_settings, _key) = (settings, settings.PrivateKeyFile is { } path ? ReadKey(path, settings) : null);
        AuthenticationMethod[] byKey = _key is null ? [] : [new PrivateKeyAuthenticationMethod(settings.User, _key)];
        Methods = settings.PresentPassword() is { } password ? [.. byKey, Plain(password), Prompted(password)] : byKey;
    }

    public AuthenticationMethod[] Methods { get; }

    /// <summary>Each one that is wrong counts towards locking the account.</summary>
    public int PasswordsSent { get; private set; }

    /// <summary>Takes a banner or a prompt, which is where most servers tell of an expired password.</summary>
    public void Heard(string text) => _hasExpired |= Expiry().IsMatch(text);

    public SignInRefusedException Refusal(Exception cause) =>
        new(
            _hasExpired
                ? $"{_settings} refused the login because the password has expired. Change it on the server, and then in the settings."
                : $"{_settings} refused the login: "
                    + (cause is OperationCanceledException ? "it did not answer the password." : cause.Message),
            Math.Max(1, PasswordsSent)
        );

    public void Dispose()
    {
        Array.ForEach(Methods, method => method.Dispose());
        _key?.Dispose();
    }

    private static PrivateKeyFile ReadKey(string path, SftpSettings settings)
    {
        try
        {
            return new PrivateKeyFile(path, settings.Passphrase, settings.CertificateFile);
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            // Each key format has its own exceptions for a damaged file or a wrong passphrase.
            var certificate = settings.CertificateFile is { } file ? $" with the certificate {file}" : "";
            throw new FaultException(FaultKind.Operator, $"The private key {path} cannot be used{certificate}: {e.Message}", e);
        }
    }

    [GeneratedRegex(
        @"password (has |is )?expired|expired password|new (\w+ )?password|(must|required to) change your password",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Expiry();

    private CountedPassword Plain(string password)
    {
        var method = new CountedPassword(_settings.User, password, () => PasswordsSent++);
        method.PasswordExpired += (_, _) =>
        {
            _hasExpired = true;
            throw new SshAuthenticationException("The password has expired.");
        };
        return method;
    }

    /// <summary>
    /// Servers that use PAM ask for the password as a prompt. It is given once: a second prompt is a retry or asks for a new one.
    /// </summary>
    private KeyboardInteractiveAuthenticationMethod Prompted(string password)
    {
        var method = new KeyboardInteractiveAuthenticationMethod(_settings.User);
        method.AuthenticationPrompt += (_, request) =>
        {
            Heard(request.Instruction);
            foreach (var prompt in request.Prompts)
            {
                Heard(prompt.Request);
                if (!prompt.IsEchoed && _hasAnswered)
                {
                    throw new SshAuthenticationException("It asked again after it was given the password.");
                }

                prompt.Response = prompt.IsEchoed ? "" : password;
                (_hasAnswered, PasswordsSent) = prompt.IsEchoed ? (_hasAnswered, PasswordsSent) : (true, PasswordsSent + 1);
            }
        };
        return method;
    }

    private sealed class CountedPassword(string user, string password, Action count) : PasswordAuthenticationMethod(user, password)
    {
        public override AuthenticationResult Authenticate(Session session)
        {
            count();
            return base.Authenticate(session);
        }
    }
}

/// <param name="message">Names the account and the cause.</param>
/// <param name="tries">How many failures the server will have counted.</param>
internal sealed class SignInRefusedException(string message, int tries) : FaultException(FaultKind.Operator, message)
{
    public int Tries => tries;
}
