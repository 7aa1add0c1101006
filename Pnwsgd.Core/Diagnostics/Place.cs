namespace Pnwsgd.Core.Diagnostics;

/// <summary>Where in a file something is. Zero stands for no line or no column.</summary>
internal readonly record struct Place(int Line, int Column = 0, string? Field = null);
