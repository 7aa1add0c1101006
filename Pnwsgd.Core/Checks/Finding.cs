using System.Text.Json.Serialization;

namespace Pnwsgd.Core.Checks;

/// <summary>A fault: something that a check found wrong or doubtful.</summary>
internal record Finding
{
    public required string Check { get; init; }

    /// <summary>An error means that the database or the archive does not match what was sent.</summary>
    public Severity Severity { get; init; }

    public string? Utility { get; init; }

    /// <summary>The stream, device, location, file or utility.</summary>
    public required string Subject { get; init; }

    /// <summary>Tells apart the findings of one check on one subject, where their times do not.</summary>
    [JsonIgnore]
    public string Topic { get; init; } = "";

    public DateTime? From { get; init; }

    public DateTime? To { get; init; }

    public required string Message { get; init; }

    /// <summary>Its size where its times do not say it, such as a number of rows. An accepted finding comes back if that rises.</summary>
    [JsonIgnore]
    public double? Amount { get; init; }

    /// <summary>For one that has no end, the time that stands for one in <see cref="Hours"/>. It is not stored.</summary>
    [JsonIgnore]
    public DateTime? Horizon { get; init; }

    public double Hours() => Math.Max(0, ((To ?? Horizon) - From)?.TotalHours ?? 0);

    /// <summary>Ends count, and a missing end is no end.</summary>
    public bool Touches(DateTime? from, DateTime? to) => !(To < from) && !(From > to);
}
