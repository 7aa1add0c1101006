namespace Pnwsgd.Core.Messages;

/// <summary>A row of one of the nine transactions, for <see cref="DataFiles.Write"/>. Each has a record of its name.</summary>
public abstract record MessageRecord
{
    private protected MessageRecord() { }

    /// <summary>In the order of the transaction's fields.</summary>
    internal abstract object?[] Values();
}
