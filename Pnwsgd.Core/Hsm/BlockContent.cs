using Pnwsgd.Core.Hsm.Comtrade;
using Pnwsgd.Core.Hsm.Comtrade.Archives;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Text;
using Pnwsgd.Core.Reading.Xml;

namespace Pnwsgd.Core.Hsm;

/// <summary>Unpacks and checks the COMTRADE of one message's data responses.</summary>
internal sealed class BlockContent(ReadContext context, PartValues values)
{
    /// <summary>50 GB of recording. It bounds the list of the blocks that are missing.</summary>
    public const int MostBlocks = 100_000;

    // Every block but the last is about 512 KB, so a first block far smaller than that is the whole recording.
    private const int SurelyLast = 256 << 10;

    private long _bytes;

    /// <summary>The rows of a block and of its configuration, from their start on. None if there is no content, or after an error.</summary>
    public List<(Table Table, Cell[] Cells)> Read(XmlPart data, bool isError)
    {
        var start = values.MarketTime(data["FaultTime"] ?? data["StartTime"]);
        var end = values.MarketTime(data["FaultTime"] ?? data["EndTime"]);
        var number = values.Integer(data["BlockNumber"], 1, MostBlocks) ?? 1;
        var payload = data["ComtradeText"] ?? data["ComtradeCompressed"] ?? data;
        if (end < start)
        {
            values.Report(DiagnosticCode.EndBeforeStart, data["EndTime"]!, "is before StartTime. Correct one of them.");
        }

        try
        {
            var log = new ComtradeLog(context.Log, payload.Place) { IsEarlyEdition = context.Options.Edition < 2 };
            var files = Unpack(payload, log);
            var hasData = !ComtradeRecording.IsBlank(files.Data);
            var hasConfiguration = !ComtradeRecording.IsBlank(files.Configuration);
            var isContinuous = data.Name == "ContinuousData";
            if (!hasData && (isError || isContinuous || !hasConfiguration))
            {
                if (!isError)
                {
                    context.Log.Add(
                        DiagnosticCode.NoRows,
                        "The response has neither COMTRADE data nor an error, so no block was stored. Send the block again.",
                        data.Place
                    );
                }

                return [];
            }

            var isWhole = isContinuous || (number == 1 && hasData && hasConfiguration && files.Data!.Length < SurelyLast);
            var block = ComtradeBlock.Check(files, isWhole, log);

            // The views count binary samples by the size of the data, or by the count itself if there is no size of a sample.
            var sampleBytes = block.Configuration?.SampleBytes;
            var isMiscounted = isWhole && !log.IsEarlyEdition && files.Data!.Length / sampleBytes != block.Samples;
            return RowsOf([Cell.Of(start), Cell.Of(end), Cell.Of(number)], data, files, block, isMiscounted ? null : sampleBytes);
        }
        catch (RefusalException refusal) when (refusal.Code != DiagnosticCode.LimitExceeded)
        {
            // The other transactions may have faults of their own to report.
            context.Log.Add(refusal.Code, refusal.Message, new Place(payload.Place.Line));
            return [];
        }
    }

    /// <summary>A hash of all that decides what a row's numbers mean. Names, times and counts may differ from block to block.</summary>
    private static string LayoutOf(ComtradeConfiguration configuration) =>
        XmlDigest.Of([
            configuration.Format,
            Wording.Id(configuration.Digital.Count),
            .. configuration.Analog.Select(channel => FormattableString.Invariant($"{channel.Multiplier} {channel.Offset}")),
        ]);

    /// <summary>The blank lines and indentation that an XML writer puts around text are no part of it.</summary>
    private static byte[]? BytesOf(XmlPart? part)
    {
        if (string.IsNullOrWhiteSpace(part?.Text))
        {
            return null;
        }

        var text = part.Text.AsSpan();
        var (first, last) = (text.Length - text.TrimStart().Length, text.LastIndexOf('\n') + 1);
        return Encodings.Utf8.GetBytes(
            part.Text[(text[..first].LastIndexOf('\n') + 1)..(text[last..].IsWhiteSpace() ? last : text.Length)]
        );
    }

    private List<(Table, Cell[])> RowsOf(Cell[] key, XmlPart data, ComtradeFiles files, ComtradeBlock block, int? sampleBytes)
    {
        var layout = Cell.Of(block.Configuration is null ? null : LayoutOf(block.Configuration));
        Cell[] row =
        [
            .. key,
            Cell.Of(values.MarketTime(data["CapabilityDate"])),
            Cell.Of(data["MonitorStatus"]!.Text),
            layout,
            Cell.Null,
            Cell.Of(block.Samples),
            Cell.Of(files.Data?.Length ?? 0),
            Cell.Of(files.Header),
            Cell.Of(files.Data),
        ];
        if (block.Configuration is not { } own)
        {
            return [(HsmTables.Blocks, row)];
        }

        Cell[] configuration =
        [
            .. key,
            layout,
            Cell.Of(own.Revision),
            Cell.Of(own.Format),
            Cell.Of(own.Analog.Count),
            Cell.Of(own.Digital.Count),
            Cell.Of(own.DeclaredSamples),
            Cell.Of(sampleBytes),
            Cell.Of(files.Configuration),
        ];
        return [(HsmTables.Blocks, row), (HsmTables.Configurations, configuration)];
    }

    private ComtradeFiles Unpack(XmlPart payload, ComtradeLog log)
    {
        var limits = context.Options.Limits;
        var files =
            payload.Name == "ComtradeCompressed"
                ? ComtradeArchive.Unpack(Convert.FromBase64String(payload.Text), payload["@format"]!.Text, limits, log)
                : new ComtradeFiles(BytesOf(payload["Header"]), BytesOf(payload["Configuration"]), BytesOf(payload["Data"]));
        _bytes += new[] { files.Header, files.Configuration, files.Data }.Sum(file => file?.LongLength ?? 0);
        return _bytes <= limits.PayloadBytes ? files : throw HsmWalk.TooLarge(limits, payload.Place.Line);
    }
}
