namespace Pnwsgd.Core.Reading;

/// <summary>Reads one file. It reports faults to the log and reads on where it can; where it cannot, it throws a refusal.</summary>
internal interface IMessageReader : IDisposable
{
    /// <summary>The rows so far, good or bad.</summary>
    long Rows { get; }

    /// <summary>What the format's own receipt needs, as far as it could be read. Null in a format that has none.</summary>
    string? Envelope => null;

    /// <summary>Null only if the file is certain to be refused.</summary>
    MessageHeader? ReadHeader();

    /// <summary>Gives the sink no more rows once there is an error.</summary>
    void ReadRows(IRowSink sink);
}
