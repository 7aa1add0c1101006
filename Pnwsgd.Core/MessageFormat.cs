namespace Pnwsgd.Core;

/// <summary>The two forms of a PNWSGD file.</summary>
public enum MessageFormat
{
    /// <summary>Schema 2.3, in UTF-8.</summary>
    Xml,

    /// <summary>The specification's columns, in UTF-8.</summary>
    Csv,
}
