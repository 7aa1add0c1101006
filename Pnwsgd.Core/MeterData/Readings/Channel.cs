namespace Pnwsgd.Core.MeterData.Readings;

/// <summary>What an export says of a series of readings.</summary>
/// <param name="Names">What tells it from the others: a meter, an account, a channel. Empty ones are left out.</param>
/// <param name="Unit">Of the readings.</param>
internal sealed record ChannelFacts(IReadOnlyList<string> Names, MeterUnit Unit)
{
    public static readonly IReadOnlyList<string> Directions = ["delivered", "received", "net", "total"];

    /// <summary>One of <see cref="Directions"/>, or empty.</summary>
    public string Direction { get; init; } = "";

    /// <summary>The readings are a meter's running total.</summary>
    public bool IsRegister { get; init; }

    /// <summary>The same names may come with another quantity, so the id must tell those apart.</summary>
    public bool UnitVaries { get; init; }

    /// <summary>A file that has only blanks for it does not have it at all.</summary>
    public bool IsOptional { get; init; }

    /// <summary>The layout gives the readings' length, and the file does not. Its times must then bear that out.</summary>
    public bool LengthIsAssumed { get; init; }

    /// <summary>In place of the one that the unit implies.</summary>
    public string? Qualifier { get; init; }

    /// <summary>Stored streams have ids by this recipe, so it never changes.</summary>
    public string StreamId =>
        string.Join(
            ':',
            Names
                .Concat([Direction, UnitVaries && Unit.Base != "Wh" ? Unit.Base : "", IsRegister ? "register" : ""])
                .Where(part => part.Length > 0)
        );

    /// <summary>The direction in an id that was made so, or null.</summary>
    public static string? DirectionIn(string streamId) => streamId.Split(':').Skip(1).LastOrDefault(Directions.Contains);

    /// <summary>A register has a type of its own, so that no sum over a type of usage takes it in.</summary>
    public string MeasurementType => IsRegister ? "Register" : Unit.Type;

    public string MeasurementQualifier =>
        IsRegister
            ? "Instantaneous (sampled nominal)"
            : Qualifier ?? (Unit.IsAmount ? "Interval total (cumulative)" : "Interval average (nominal)");

    public string Description =>
        Unit.Type + (Direction.Length > 0 ? $", {Direction}" : "") + (IsRegister ? ": a register's running total, not usage" : "");
}

/// <summary>A stream's readings in one unit.</summary>
internal sealed record Channel(MeterStream Stream, string Units);

/// <summary>A stream of one file, and what its readings have shown so far.</summary>
internal sealed class MeterStream(string id, ChannelFacts facts)
{
    public string Id => id;

    /// <summary>Without the names.</summary>
    public ChannelFacts Facts => facts;

    public long Count { get; set; }

    public long LastStart { get; set; }

    public long LastLength { get; set; }

    /// <summary>Whether any reading has started just when its neighbour in the file ended.</summary>
    public bool HasJoined { get; set; }

    /// <summary>Of an optional stream that has had no value yet, its blanks as runs of like readings.</summary>
    public List<(long Start, long Length, long Step, int Count, int Line)>? Blanks { get; set; } = facts.IsOptional ? [] : null;

    public ClockTrack Clock => field ??= new();
}

/// <summary>A reading but for its times.</summary>
/// <param name="Value">NaN for a blank, and for what is no number.</param>
/// <param name="Line">Where it is.</param>
/// <param name="Fault">Null unless it is a bad value that the file may load without. It keeps its place among its stream's times.</param>
internal readonly record struct MeterValue(double Value, int Line, BadValue? Fault = null)
{
    public string Status { get; init; } = Statuses.Actual;

    public bool IsBlank => double.IsNaN(Value) && Fault is null;

    public bool IsMissed => IsBlank || (Fault is null && ReferenceEquals(Status, Statuses.Missed));
}

internal sealed record BadValue(string Text, Diagnostic[] Errors);
