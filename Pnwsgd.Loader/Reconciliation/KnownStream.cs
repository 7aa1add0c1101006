using System.IO.Hashing;
using System.Text;
using Pnwsgd.Core.Checks;

namespace Pnwsgd.Loader.Reconciliation;

/// <param name="Key">In the store.</param>
/// <param name="Facts">What the checks need.</param>
/// <param name="IsHeld">It has no definition, so its readings are not judged.</param>
/// <param name="LastFingerprint">As of the last run that saw it.</param>
internal sealed record KnownStream(long Key, StreamFacts Facts, bool IsHeld, long? LastFingerprint)
{
    private readonly TimeSpan _lastInterval = Facts.UsualInterval;

    /// <summary>Whether what is stored about it is out of date.</summary>
    public bool HasChanged => (LastFingerprint, _lastInterval) != (Fingerprint, Facts.UsualInterval);

    public long Fingerprint { get; } =
        (long)
            XxHash3.HashToUInt64(
                Encoding.UTF8.GetBytes(
                    $"{Facts.MeasurementType} {string.Join(' ', Facts.Service.SelectMany(period => new[] { period.From.Ticks, period.To.Ticks }))}"
                )
            );
}
