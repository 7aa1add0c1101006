namespace Pnwsgd.Core.Hsm.Comtrade;

/// <summary>A row of data before it is scaled and placed in time. NaN stands for a timestamp or a value that is missing.</summary>
internal readonly record struct RawRow(long Number, double Timestamp, double[] Analog, bool[] Digital);
