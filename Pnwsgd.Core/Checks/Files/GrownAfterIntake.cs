namespace Pnwsgd.Core.Checks.Files;

/// <summary>An upload that stalled for longer than the settle time, was taken, and then went on growing in processed/.</summary>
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
            Message =
                $"The upload to {source} had {Wording.Number(taken)} bytes when it was taken, and {Wording.Number(grown)} later. "
                + "It is moved back to the inbox to be taken again. If this recurs, raise SettleTime.",
        };
}
