namespace Pnwsgd.Core.Tables;

internal sealed record Column(string Name, ColumnType Type, bool IsKey = false, Lookup? Lookup = null)
{
    public const int IdentifierLength = 200;
    public const int TextLength = 4000;

    /// <summary>The loader sets it later, from other files. It is no part of what the file said, and so is in no digest.</summary>
    public bool IsDerived { get; init; }

    /// <summary>Empty text stands for NULL, which a lookup cannot hold. Like NULL it adds nothing to a row's hash.</summary>
    public bool IsNullWhenEmpty { get; init; }

    public static Column Key(string name, ColumnType type = ColumnType.Identifier) => new(name, type, IsKey: true);

    public static Column Key(string name, Lookup lookup) => new(name, ColumnType.Identifier, IsKey: true, lookup);

    public static Column Value(string name, ColumnType type = ColumnType.Identifier) => new(name, type);

    public static Column Value(string name, Lookup lookup) => new(name, ColumnType.Identifier, IsKey: false, lookup);
}

internal enum ColumnType
{
    /// <summary>An id or a term, of up to <see cref="Column.IdentifierLength"/> characters.</summary>
    Identifier,

    /// <summary>Prose, of up to <see cref="Column.TextLength"/> characters.</summary>
    Text,
    Time,
    Number,
    Integer,
    Flag,
    Bytes,
}

/// <summary>A side table that holds each combination of some text columns once, so that a row needs only a number.</summary>
/// <param name="Name">The side table.</param>
/// <param name="KeyColumn">The number's column, in the side table and in the tables that use it.</param>
internal sealed record Lookup(string Name, string KeyColumn);
