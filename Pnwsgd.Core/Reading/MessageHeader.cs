namespace Pnwsgd.Core.Reading;

/// <summary>What is known of a message before its rows.</summary>
/// <param name="Utility">Whose data it is.</param>
/// <param name="Transaction">The kind of message.</param>
/// <param name="Created">Decides precedence.</param>
internal sealed record MessageHeader(string Utility, string Transaction, DateTime Created)
{
    /// <summary>Its name means nothing. So the same bytes are a duplicate whenever they come, and other bytes under its name are no correction.</summary>
    public bool HasAnyName { get; init; }
}
