namespace Pnwsgd.Core.Hsm.Monitors;

/// <summary>When a version held: from its start, up to but not at its end. Null is no start, or no end.</summary>
internal readonly record struct Tenure(DateTime? Start, DateTime? End)
{
    public bool Holds(DateTime time) => !(time < Start) && !(time >= End);

    /// <summary>Null if the two have no instant in common.</summary>
    public Tenure? Overlap(Tenure other)
    {
        var (start, end) = (Start is null || other.Start > Start ? other.Start : Start, End is null || other.End < End ? other.End : End);
        return start >= end ? null : new Tenure(start, end);
    }
}
