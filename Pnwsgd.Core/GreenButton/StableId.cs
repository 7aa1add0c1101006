using System.Security.Cryptography;
using System.Text;

namespace Pnwsgd.Core.GreenButton;

/// <summary>Makes the ids that feeds do not reliably have. They are keys in users' databases, so the recipe must never change.</summary>
internal static class StableId
{
    private const int LongestName = 40;

    /// <summary>A name that a person can recognise, and a hash of all that identifies the thing.</summary>
    public static string Of(string name, IEnumerable<string?> facts)
    {
        var plain = string.Concat(name.Select(c => char.IsAsciiLetterOrDigit(c) || c == '-' ? c : '_').Take(LongestName));
        return $"{plain}-{Convert.ToHexStringLower(HashOf(facts))[..16]}";
    }

    public static byte[] HashOf(IEnumerable<string?> facts) =>
        SHA256.HashData(Encoding.UTF8.GetBytes(string.Concat(facts.Select(fact => $"{Wording.Id(fact?.Length ?? 0)}:{fact}"))));
}
