using Pnwsgd.Core.Checks;

namespace Pnwsgd.Core.Messages.Checks;

/// <summary>Measurements or device events that wait for their stream or device to be defined.</summary>
internal static class HeldRows
{
    public const string Name = "held-rows";

    public static Finding For(string utility, HeldSubject held) =>
        new()
        {
            Check = Name,
            Utility = utility,
            Subject = held.Subject,
            Topic = held.Kind,
            From = held.Earliest,
            To = held.Latest,
            Amount = held.Held,
            Message =
                $"{Wording.Count(held.Held, "row")} held, because the {held.Kind} is not defined. "
                + $"The utility must send a {(held.Kind == "device" ? "Device" : "DataStream")}InformationTransaction.",
        };
}

internal sealed record HeldSubject
{
    /// <summary>"stream" or "device".</summary>
    public required string Kind { get; init; }

    public required string Subject { get; init; }

    public long Held { get; init; }

    public DateTime Earliest { get; init; }

    public DateTime Latest { get; init; }
}
