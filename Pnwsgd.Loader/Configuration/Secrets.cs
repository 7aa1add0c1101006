namespace Pnwsgd.Loader.Configuration;

/// <summary>What must never reach a log or the ledger.</summary>
internal sealed class Secrets : List<string>
{
    // Masking a shorter one would blot out ordinary words, and so give it away.
    private const int ShortestMasked = 6;

    public string? Remember(string? secret)
    {
        AddRange(string.IsNullOrEmpty(secret) ? [] : [secret]);
        return secret;
    }

    public string Redact(string text) =>
        this.Where(secret => secret.Length >= ShortestMasked)
            .Aggregate(text, (masked, secret) => masked.Replace(secret, "***", StringComparison.Ordinal));
}
