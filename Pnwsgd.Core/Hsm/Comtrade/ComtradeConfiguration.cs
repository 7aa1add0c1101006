namespace Pnwsgd.Core.Hsm.Comtrade;

/// <summary>What a .cfg file says about the data that goes with it.</summary>
internal sealed record ComtradeConfiguration
{
    public required string Station { get; init; }

    public required string Device { get; init; }

    /// <summary>1991, 1999 or 2013: the rules that the file is read by, whatever year it names.</summary>
    public required int Revision { get; init; }

    /// <summary>ASCII, BINARY, BINARY32 or FLOAT32.</summary>
    public required string Format { get; init; }

    public required IReadOnlyList<AnalogChannel> Analog { get; init; }

    public required IReadOnlyList<DigitalChannel> Digital { get; init; }

    /// <summary>The network's nominal frequency in hertz, if it is given.</summary>
    public required double? LineFrequency { get; init; }

    /// <summary>Each rate with the last sample taken at it. A rate of zero leaves the time to the timestamps.</summary>
    public required IReadOnlyList<(double Hertz, long LastSample)> Rates { get; init; }

    /// <summary>The time of the first sample, as written: no zone is applied.</summary>
    public required DateTime Start { get; init; }

    /// <summary>As written, or <see cref="Start"/> if there is none.</summary>
    public required DateTime Trigger { get; init; }

    public required bool HasTrigger { get; init; }

    /// <summary>What one unit of a timestamp in the data stands for.</summary>
    public required double TimestampSeconds { get; init; }

    /// <summary>How far the recording's times are ahead of UTC, if the file says.</summary>
    public required TimeSpan? UtcOffset { get; init; }

    /// <summary>Zero if the configuration does not say.</summary>
    public long DeclaredSamples => Rates[^1].LastSample;

    /// <summary>The fields in a row of text.</summary>
    public int TextFields => 2 + Analog.Count + Digital.Count;

    /// <summary>The size of a binary record. Null for ASCII.</summary>
    public int? SampleBytes =>
        Format == "ASCII" ? null : 8 + (Analog.Count * (Format == "BINARY" ? 2 : 4)) + ((Digital.Count + 15) / 16 * 2);

    /// <exception cref="RefusalException">The configuration leaves the samples in doubt.</exception>
    public static ComtradeConfiguration Parse(byte[] bytes, DiagnosticLog log, Place place) =>
        new ConfigurationParser(bytes, new ComtradeLog(log, place)).Parse();

    /// <summary>The time of a sample to the nearest microsecond, in the zone of <see cref="Start"/>.</summary>
    public DateTime TimeAt(double seconds) => Start.AddTicks((long)Math.Round(seconds * 1e6) * TimeSpan.TicksPerMicrosecond);
}
