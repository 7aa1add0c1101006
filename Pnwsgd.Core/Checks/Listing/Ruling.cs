using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Serialization;

namespace Pnwsgd.Core.Checks.Listing;

/// <summary>
/// An operator's word on some faults. It names them by what they are and not by a finding's id, so it holds however they are later
/// numbered or grouped. Its fields are the journal's.
/// </summary>
/// <param name="Time">When it was given.</param>
/// <param name="Reason">Null if it reopens them.</param>
/// <param name="Extents">The faults as they then were.</param>
internal sealed record Ruling(DateTime Time, string? Reason, IReadOnlyList<Extent> Extents)
{
    /// <param name="faults">What is ruled on.</param>
    /// <param name="time">Now.</param>
    /// <param name="reason">Null reopens them.</param>
    /// <param name="until">How far they may grow.</param>
    public static Ruling On(IEnumerable<Finding> faults, DateTime time, string? reason, DateTime? until = null) =>
        new(
            time,
            reason,
            [
                .. faults.GroupBy(
                    fault => (fault.From, fault.To, fault.Amount),
                    (size, alike) =>
                        new Extent(size.From, size.To, size.Amount, Extent.Pack([.. alike]), Until: until > size.To ? until : null)
                ),
            ]
        );
}

/// <summary>Faults of one size.</summary>
/// <param name="From">As they had it.</param>
/// <param name="To">Likewise.</param>
/// <param name="Amount">Likewise.</param>
/// <param name="Faults">Eight bytes of a hash for each. That keeps 60,000 streams short, and leaves no name for a purge to erase.</param>
/// <param name="Until">How far they may go on.</param>
internal sealed record Extent(
    DateTime? From,
    DateTime? To,
    double? Amount,
    byte[] Faults,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] DateTime? Until = null
)
{
    /// <summary>The journal holds these, so the recipe never changes.</summary>
    public static long FingerprintOf(Finding fault)
    {
        var (check, utility, subject, topic) = ListedFinding.IdentityOf(fault);
        return BinaryPrimitives.ReadInt64BigEndian(SHA256.HashData(Encoding.UTF8.GetBytes($"{check}\0{utility}\0{subject}\0{topic}")));
    }

    public static byte[] Pack(List<Finding> faults)
    {
        var bytes = new byte[faults.Count * sizeof(long)];
        for (var i = 0; i < faults.Count; i++)
        {
            BinaryPrimitives.WriteInt64BigEndian(bytes.AsSpan(i * sizeof(long)), FingerprintOf(faults[i]));
        }

        return bytes;
    }

    /// <summary>Whether a fault is no larger than another was. One without an end is the same only while its start is.</summary>
    public static bool IsWithin(Finding fault, DateTime? from, DateTime? to, double? amount) =>
        (to is null ? fault.From == from : fault.From >= from && fault.To <= to) && !(fault.Amount > amount);

    /// <summary>A fault that starts after these had ended is another, however far they may go on.</summary>
    public bool Covers(Finding fault) =>
        IsWithin(fault, From, To, Amount)
        || (fault.To > To && fault.To <= Until && fault.From >= From && (fault.From < To || fault.From == From));

    public IEnumerable<long> Fingerprints() =>
        Enumerable.Range(0, Faults.Length / sizeof(long)).Select(i => BinaryPrimitives.ReadInt64BigEndian(Faults.AsSpan(i * sizeof(long))));
}
