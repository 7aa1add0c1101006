namespace Pnwsgd.Core.Hsm.Comtrade;

/// <summary>One row of a recording.</summary>
/// <param name="Number">As the recorder numbered it.</param>
/// <param name="Seconds">Since the configuration's start, which is the time of the first sample.</param>
/// <param name="Analog">Scaled to each channel's unit. NaN where the value is missing.</param>
/// <param name="Digital">The state of each digital channel.</param>
/// <param name="IsAfterPause">The sample does not continue the waveform of the one before it.</param>
internal readonly record struct ComtradeSample(long Number, double Seconds, double[] Analog, bool[] Digital, bool IsAfterPause);
