namespace Pnwsgd.Core.Hsm.Comtrade;

/// <summary>A contact or a signal that is either on or off.</summary>
internal sealed record DigitalChannel(string Name);
