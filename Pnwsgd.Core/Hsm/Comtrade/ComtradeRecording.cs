using System.Diagnostics.CodeAnalysis;

namespace Pnwsgd.Core.Hsm.Comtrade;

/// <summary>A whole recording, every row of which is known to decode.</summary>
internal sealed class ComtradeRecording
{
    private readonly byte[] _data;

    private ComtradeRecording(ComtradeConfiguration configuration, byte[] data, long count) =>
        (Configuration, _data, Count) = (configuration, data, count);

    public ComtradeConfiguration Configuration { get; }

    /// <summary>The number of samples. At least one.</summary>
    public long Count { get; }

    /// <summary>The pieces of a file give that file's bytes again, but for spare bytes that would shift binary records.</summary>
    public static ComtradeFiles Join(IReadOnlyList<ComtradeFiles> blocksInOrder)
    {
        var pieces = blocksInOrder.Select(block => block.Data).OfType<byte[]>().ToList();
        var isText = pieces.All(piece => AsciiRows.IsText(piece));
        var configuration = blocksInOrder.Select(block => block.Configuration).FirstOrDefault(file => !IsBlank(file));
        for (var i = 0; !isText && configuration is not null && i < pieces.Count - 1; i++)
        {
            pieces[i] = RecordsIn(pieces[i], configuration);
        }

        using var data = new MemoryStream();
        byte[] previous = [];
        foreach (var piece in pieces.Where(piece => piece.Length > 0))
        {
            if (isText && previous is [.., not ((byte)'\n' or (byte)'\r')] && piece[0] is not ((byte)'\n' or (byte)'\r'))
            {
                data.Write(previous.Contains((byte)'\r') ? "\r\n"u8 : "\n"u8);
            }

            data.Write(previous = piece);
        }

        return new ComtradeFiles(
            blocksInOrder.Select(block => block.Header).FirstOrDefault(header => !IsBlank(header)),
            configuration,
            pieces.Count == 0 ? null : data.ToArray()
        );
    }

    /// <exception cref="RefusalException">The configuration or the data is bad or absent.</exception>
    public static ComtradeRecording Read(ComtradeFiles files, DiagnosticLog log)
    {
        var whole = ComtradeBlock.Check(files, isWhole: true, log, default);
        return new ComtradeRecording(whole.Configuration!, files.Data!, whole.Samples!.Value);
    }

    /// <summary>An empty XML element says no more than an absent one.</summary>
    public static bool IsBlank([NotNullWhen(false)] byte[]? file) => !file.AsSpan().ContainsAnyExcept(" \t\r\n"u8);

    /// <summary>Decodes anew each time, so that no more than the bytes are held.</summary>
    public IEnumerable<ComtradeSample> Samples() =>
        SampleDecoder.Decode(Configuration, _data, isWhole: true, new ComtradeLog(new DiagnosticLog(), default));

    /// <summary>A block that does not decode stays as it is, for the reading of the whole to refuse.</summary>
    private static byte[] RecordsIn(byte[] block, byte[] configuration)
    {
        try
        {
            var log = new ComtradeLog(new DiagnosticLog(), default);
            var read = new ConfigurationParser(configuration, log).Parse();
            return read.SampleBytes is null ? block : block[..new BinaryEnd(block, read, isWhole: false, log).Find()];
        }
        catch (RefusalException)
        {
            return block;
        }
    }
}
