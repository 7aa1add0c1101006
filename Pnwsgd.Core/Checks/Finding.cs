namespace Pnwsgd.Core.Checks;

/// <summary>Something that reconciliation found wrong or doubtful.</summary>
internal sealed record Finding
{
    public required string Check { get; init; }

    /// <summary>An error means that the database or the archive does not match what was sent.</summary>
    public Severity Severity { get; init; }

    public string? Utility { get; init; }

    /// <summary>The stream, device, location, file or utility.</summary>
    public required string Subject { get; init; }

    /// <summary>Tells apart the findings of one check on one subject, where their times do not.</summary>
    [System.Text.Json.Serialization.JsonIgnore]
    public string Topic { get; init; } = "";

    public DateTime? From { get; init; }

    public DateTime? To { get; init; }

    public required string Message { get; init; }

    /// <summary>Ends count, and a missing end is no end.</summary>
    public bool Touches(DateTime? from, DateTime? to) => !(To < from) && !(From > to);
}
