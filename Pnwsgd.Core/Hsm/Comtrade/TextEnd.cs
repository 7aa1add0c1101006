namespace Pnwsgd.Core.Hsm.Comtrade;

/// <summary>Finds where rows of text end. What may be a damaged row is left with them, for their reader to refuse.</summary>
internal static class TextEnd
{
    private static ReadOnlySpan<byte> Blanks => " \t\r\n"u8;

    private static ReadOnlySpan<byte> Padding => " \t\r\n\u001A\0"u8;

    private static ReadOnlySpan<byte> LineEnds => "\r\n\u001A"u8;

    /// <summary>The length of the rows. Without a configuration, the first row shows how many fields make a whole one.</summary>
    public static int Find(ReadOnlySpan<byte> data, ComtradeConfiguration? configuration, bool isWhole, ComtradeLog log)
    {
        var commas = configuration is null ? FirstLine(data).Count((byte)',') : configuration.TextFields - 1;
        var rows = log.IsEarlyEdition ? [] : UpToLastRow(data, commas);
        var spare = data[rows.Length..].TrimStart(Blanks);
        var stale = spare.Trim(Padding);
        if (rows.IsEmpty || spare.IsEmpty || (!stale.IsEmpty && !IsSpare(rows, spare, configuration, isWhole)))
        {
            return data.Length;
        }

        if (spare.TrimEnd(Blanks) is [SpareBytes.EndOfFile])
        {
            log.Notice("end mark", "The COMTRADE data ends in an end-of-file mark (Ctrl-Z), which is ignored. It can be left out.");
        }
        else
        {
            SpareBytes.Report(spare.Length, stale.IsEmpty, log);
        }

        return data.Length - spare.Length;
    }

    private static ReadOnlySpan<byte> FirstLine(ReadOnlySpan<byte> data)
    {
        var text = data.TrimStart(Padding);
        return text.IndexOfAny(LineEnds) is >= 0 and var end ? text[..end] : text;
    }

    private static ReadOnlySpan<byte> LastLine(ReadOnlySpan<byte> rows) => rows[(rows.LastIndexOfAny(LineEnds) + 1)..];

    private static ReadOnlySpan<byte> UpToLastRow(ReadOnlySpan<byte> data, int commas)
    {
        var rows = data.TrimEnd(Padding);
        while (!rows.IsEmpty && LastLine(rows) is var line && line.Count((byte)',') < commas)
        {
            rows = rows[..^line.Length].TrimEnd(Padding);
        }

        return rows;
    }

    /// <summary>Stale bytes may follow an end-of-file mark. Without one, several short lines may be samples of other channels.</summary>
    private static bool IsSpare(ReadOnlySpan<byte> rows, ReadOnlySpan<byte> spare, ComtradeConfiguration? configuration, bool isWhole)
    {
        var last = LastLine(rows);
        var stale = spare.Trim(Padding);
        var isMarked = spare[0] == SpareBytes.EndOfFile;
        if (stale.Length > Math.Max(last.Length, SpareBytes.MostStale) || (!isMarked && stale.ContainsAny(LineEnds)))
        {
            return false;
        }

        if (configuration is null)
        {
            return isMarked;
        }

        var count = 0L;
        foreach (var line in rows.SplitAny(LineEnds))
        {
            count += rows[line].Trim(Padding).IsEmpty ? 0 : 1;
        }

        return long.TryParse(last[..last.IndexOf((byte)',')], NumberStyles.Integer, CultureInfo.InvariantCulture, out var number)
            && SpareBytes.FollowAllSamples(configuration, isWhole, count, number, char.IsAsciiDigit((char)spare[0]));
    }
}
