namespace Pnwsgd.Core.Schemas;

/// <summary>The schema folder is missing or broken. This is never a data file's fault.</summary>
internal sealed class SchemaException(string message, Exception? cause = null) : Exception(message, cause);
