namespace Pnwsgd.Core.Checks;

/// <summary>A utility's streams in one format, which tell whether a fault that some of them share is a feeder's or the utility's.</summary>
internal sealed class Fleet
{
    private static readonly TimeSpan LongestDay = TimeSpan.FromHours(25);
    private static readonly TimeSpan ShortestMonth = TimeSpan.FromDays(27);

    private readonly IReadOnlyDictionary<string, TimeSpan> _steps;
    private readonly Lazy<ILookup<string, Connection>> _connections;
    private readonly Lazy<Dictionary<Feeder, int>> _all;
    private readonly Lazy<Dictionary<Feeder, int>> _daily;

    /// <param name="utility">Whose they are.</param>
    /// <param name="steps">The regular streams that are in service, each with its interval. Only those can miss a day.</param>
    /// <param name="connections">By stream. Asked for only when several streams share a fault.</param>
    public Fleet(string utility, IReadOnlyDictionary<string, TimeSpan> steps, Func<ILookup<string, Connection>>? connections = null)
    {
        (Utility, _steps) = (utility, steps);
        _connections = new(connections ?? (() => Array.Empty<Connection>().ToLookup(_ => "")));
        (_all, _daily) = (new(() => Count(TimeSpan.MaxValue)), new(() => Count(LongestDay)));
    }

    public string Utility { get; }

    public int Size => _steps.Count;

    public bool Has(string stream) => _steps.ContainsKey(stream);

    /// <summary>The default if none is known.</summary>
    public Feeder FeederOf(string stream, DateTime time) =>
        _connections.Value[stream].FirstOrDefault(connection => connection.From <= time && !(connection.To <= time))?.Feeder ?? default;

    /// <summary>How many streams on each feeder would have shown a hole of this length.</summary>
    public IReadOnlyDictionary<Feeder, int> Exposed(TimeSpan hole) => (hole < ShortestMonth ? _daily : _all).Value;

    private Dictionary<Feeder, int> Count(TimeSpan longestStep) =>
        _steps.Where(stream => stream.Value <= longestStep).CountBy(stream => FeederOf(stream.Key, Period.Always.To)).ToDictionary();
}

/// <summary>Two substations may each have a feeder of one name.</summary>
internal readonly record struct Feeder(string? Id, string? Substation);

/// <summary>A stream's time on a feeder.</summary>
internal sealed record Connection(Feeder Feeder, DateTime From, DateTime? To);
