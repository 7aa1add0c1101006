using Pnwsgd.Core.Diagnostics;
using Pnwsgd.Core.Hsm.Comtrade;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Text;
using Pnwsgd.Core.Reading.Xml;
using Pnwsgd.Core.Tables;

namespace Pnwsgd.Core.Hsm;

/// <summary>Unpacks and checks the COMTRADE of one message's data responses.</summary>
internal sealed class BlockContent(ReadContext context, PartValues values)
{
    /// <summary>50 GB of recording. It bounds the list of the blocks that are missing.</summary>
    public const int MostBlocks = 100_000;

    // Every block but the last is about 512 KB, so a first block far smaller than that is the whole recording.
    private const int SurelyLast = 256 << 10;

    private long _bytes;

    /// <summary>A block's cells from its start on. Null if there is no data, or after an error.</summary>
    public Cell[]? Read(XmlPart data, bool isError)
    {
        var (start, end) = (values.MarketTime(data["FaultTime"] ?? data["StartTime"]), values.MarketTime(data["FaultTime"] ?? data["EndTime"]));
        var (number, payload) = (values.Integer(data["BlockNumber"], 1, MostBlocks) ?? 1, data["ComtradeText"] ?? data["ComtradeCompressed"] ?? data);
        if (end < start)
        {
            values.Report(DiagnosticCode.EndBeforeStart, data["EndTime"]!, "is before StartTime. Correct one of them.");
        }

        try
        {
            var files = Unpack(payload);
            if (ComtradeRecording.IsBlank(files.Data))
            {
                if (!isError)
                {
                    context.Log.Add(DiagnosticCode.NoRows, "The response has neither COMTRADE data nor an error, so no block was stored. Send the block again.", data.Place);
                }

                return null;
            }

            var isWhole = data.Name == "ContinuousData" || (number == 1 && files.Data!.Length < SurelyLast && !ComtradeRecording.IsBlank(files.Configuration));
            var block = ComtradeBlock.Check(files, isWhole, context.Log, payload.Place);
            var layout = block.Configuration;
            return
            [
                Cell.Of(start), Cell.Of(end), Cell.Of(number), Cell.Of(values.MarketTime(data["CapabilityDate"])), Cell.Of(data["MonitorStatus"]!.Text),
                Cell.Of(layout?.Revision), Cell.Of(layout?.Format), Cell.Of(layout?.Analog.Count), Cell.Of(layout?.Digital.Count), Cell.Of(layout?.DeclaredSamples),
                Cell.Of(layout?.SampleBytes), Cell.Of(block.Samples), Cell.Of(files.Data!.Length), Cell.Of(files.Header), Cell.Of(files.Configuration), Cell.Of(files.Data),
            ];
        }
        catch (RefusalException refusal) when (refusal.Code != DiagnosticCode.LimitExceeded)
        {
            // The other transactions may have faults of their own to report.
            context.Log.Add(refusal.Code, refusal.Message, new Place(payload.Place.Line));
            return null;
        }
    }

    /// <summary>The blank lines and indentation that an XML writer puts around text are no part of it.</summary>
    private static byte[]? BytesOf(XmlPart? part)
    {
        if (string.IsNullOrWhiteSpace(part?.Text))
        {
            return null;
        }

        var text = part.Text.AsSpan();
        var (first, last) = (text.Length - text.TrimStart().Length, text.LastIndexOf('\n') + 1);
        return Encodings.Utf8.GetBytes(part.Text[(text[..first].LastIndexOf('\n') + 1)..(text[last..].IsWhiteSpace() ? last : text.Length)]);
    }

    private ComtradeFiles Unpack(XmlPart payload)
    {
        var limits = context.Options.Limits;
        var files = payload.Name == "ComtradeCompressed"
            ? ComtradeArchive.Unpack(Convert.FromBase64String(payload.Text), payload["@format"]!.Text, limits, context.Log, payload.Place)
            : new ComtradeFiles(BytesOf(payload["Header"]), BytesOf(payload["Configuration"]), BytesOf(payload["Data"]));
        _bytes += new[] { files.Header, files.Configuration, files.Data }.Sum(file => file?.LongLength ?? 0);
        return _bytes <= limits.PayloadBytes ? files : throw HsmWalk.TooLarge(limits, payload.Place.Line);
    }
}
