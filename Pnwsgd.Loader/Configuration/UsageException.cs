namespace Pnwsgd.Loader.Configuration;

/// <summary>The command line or the settings are wrong. The message says how to put them right.</summary>
internal sealed class UsageException(string message) : Exception(message);
