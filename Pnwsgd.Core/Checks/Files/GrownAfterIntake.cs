namespace Pnwsgd.Core.Checks.Files;

/// <summary>
/// An upload that stalled for longer than the settle time, was taken, and then went on growing in processed/, or was replaced.
/// </summary>
internal static class GrownAfterIntake
{
    public const string Name = "grown-after-intake";

    public static Finding For(string source, string? utility, string name, long taken, long grown) =>
        new()
        {
            Check = Name,
            Severity = Severity.Error,
            Utility = utility,
            Subject = name,
            Topic = source,
            Message = grown > taken
                ? $"The upload to {source} had {Wording.Number(taken)} bytes when it was taken, and {Wording.Number(grown)} later. "
                    + "It is moved back to the inbox to be taken again. If this recurs, raise SettleTime."
                : $"The upload to {source} was replaced while it was taken. It is moved back to the inbox to be taken again.",
        };
}
