namespace Pnwsgd.Core.Hsm.Monitors;

/// <summary>A monitor's channels of one kind, for as long as it had them.</summary>
/// <param name="Kind">Triggered, Continuous or Waveform.</param>
/// <param name="Date">Its own, if it has one.</param>
/// <param name="Since">Its date, or else its message's creation time.</param>
/// <param name="Tenure">Starts at <paramref name="Since"/>, unless it is the first and so reaches back.</param>
/// <param name="Channels">In order of index.</param>
internal sealed record CapabilityPeriod(string Kind, DateTime? Date, DateTime Since, Tenure Tenure, IReadOnlyList<MonitorChannel> Channels)
{
    public MonitorChannel? Channel(long index) => Channels.FirstOrDefault(channel => channel.Index == index);
}

internal sealed record MonitorChannel(long Index, string? Name, string? Plant, long? EID, string? Quantity);
