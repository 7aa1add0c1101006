using static System.Buffers.Binary.BinaryPrimitives;

namespace Pnwsgd.Core.Hsm.Comtrade;

/// <summary>Reads data in the three binary formats, which differ only in their analog values.</summary>
internal static class BinaryRows
{
    private const double TimestampRange = 1L << 32;

    public static IEnumerable<RawRow> Read(byte[] data, ComtradeConfiguration configuration, bool isWhole, ComtradeLog log)
    {
        var size = configuration.SampleBytes!.Value;
        var length = new BinaryEnd(data, configuration, isWhole, log).Find();
        var (turns, last) = (0.0, 0.0);
        for (var at = 0; at < length; at += size)
        {
            // Four bytes of microseconds start again after 71 minutes, and so does a timestamp that rises through zero.
            var row = Decode(data.AsSpan(at, size), configuration);
            turns += row.Timestamp < last - (TimestampRange / 2) ? TimestampRange : 0;
            last = double.IsNaN(row.Timestamp) ? last : row.Timestamp;
            yield return row with { Timestamp = row.Timestamp + turns };
        }
    }

    private static RawRow Decode(ReadOnlySpan<byte> record, ComtradeConfiguration configuration)
    {
        var (analog, digital) = (new double[configuration.Analog.Count], new bool[configuration.Digital.Count]);
        var (width, isFloat) = (configuration.Format == "BINARY" ? 2 : 4, configuration.Format == "FLOAT32");
        for (var i = 0; i < analog.Length; i++)
        {
            var bytes = record[(8 + (i * width))..];
            analog[i] =
                isFloat ? (ReadSingleLittleEndian(bytes) is not float.MinValue and var real ? real : double.NaN)
                : width == 4 ? (ReadInt32LittleEndian(bytes) is not int.MinValue and var wide ? wide : double.NaN)
                : Short(ReadInt16LittleEndian(bytes), configuration.Analog[i], configuration.Revision);
        }

        var states = record[(8 + (analog.Length * width))..];
        for (var i = 0; i < digital.Length; i++)
        {
            digital[i] = ((states[i / 8] >> (i % 8)) & 1) == 1;
        }

        var timestamp = ReadUInt32LittleEndian(record[4..]);
        return new RawRow(ReadUInt32LittleEndian(record), timestamp == uint.MaxValue ? double.NaN : timestamp, analog, digital);
    }

    // The lowest value was not yet reserved in 1991.
    private static double Short(short raw, AnalogChannel channel, int revision) =>
        raw == short.MinValue && (revision > 1991 || channel.Lowest > raw) ? double.NaN : raw;
}
