using Pnwsgd.Core.Schemas;

namespace Pnwsgd.Core.Reading;

/// <summary>What is known of a message before its rows.</summary>
/// <param name="Utility">Whose data it is.</param>
/// <param name="Transaction">The kind of message.</param>
/// <param name="Created">Decides precedence.</param>
internal sealed record MessageHeader(string Utility, string Transaction, DateTime Created)
{
    /// <summary>Its name means nothing. So the same bytes are a duplicate whenever they come, and other bytes under its name are no correction.</summary>
    public bool HasAnyName { get; init; }

    /// <summary>The layouts that it is read by. The list is whole only once the rows have been read.</summary>
    public IReadOnlyList<LayoutFile> Layouts { get; init; } = [];

    /// <summary>Null in a format whose messages have no id.</summary>
    public MessageIdentifier? Identifier { get; init; }

    /// <summary>The parts that have ids of their own. One that is taken out before the rows are read is passed over.</summary>
    public List<MessageIdentifier> Parts { get; init; } = [];
}
