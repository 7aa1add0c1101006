namespace Pnwsgd.Core.Hsm.Comtrade;

/// <summary>The files of a recording, or of one block of it, byte for byte as they were sent.</summary>
internal sealed record ComtradeFiles(byte[]? Header, byte[]? Configuration, byte[]? Data);
