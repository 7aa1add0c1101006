namespace Pnwsgd.Core.Hsm.Comtrade;

/// <summary>Turns data of any format into scaled samples, and refuses at the first bad row.</summary>
internal static class SampleDecoder
{
    /// <summary>Decodes every row. Only a whole recording can be held to the declared count.</summary>
    public static long Check(ComtradeConfiguration configuration, byte[] data, bool isWhole, ComtradeLog log)
    {
        var samples = Decode(configuration, data, isWhole, log).LongCount();
        if (isWhole && samples == 0)
        {
            throw log.Refusal("The COMTRADE recording has no samples. Send its data with its configuration.");
        }

        if (isWhole && samples != configuration.DeclaredSamples)
        {
            log.Repair(
                "count",
                $"The COMTRADE configuration declares {Wording.Count(configuration.DeclaredSamples, "sample")}, but the data holds "
                    + $"{Wording.Number(samples)}, and those are read. Check that the recording is complete."
            );
        }

        return samples;
    }

    public static IEnumerable<ComtradeSample> Decode(ComtradeConfiguration configuration, byte[] data, bool isWhole, ComtradeLog log)
    {
        var time = new TimeBase(configuration, log);
        var earliest = (DateTime.MinValue - configuration.Start).TotalSeconds + 1;
        var latest = (DateTime.MaxValue - configuration.Start).TotalSeconds - 1;
        var (count, previous) = (0L, 0L);
        foreach (var row in Rows(configuration, data, isWhole, log))
        {
            if (++count > 1 && row.Number != previous + 1 && log.IsNew("numbers"))
            {
                log.Repair(
                    "numbers",
                    $"COMTRADE data row {Wording.Id(count)}: sample {Wording.Id(row.Number)} follows sample {Wording.Id(previous)}. "
                        + "The rows are read in their order. Check that none is lost."
                );
            }

            previous = row.Number;
            time.Advance(row);
            if (!(time.Seconds >= earliest && time.Seconds <= latest))
            {
                throw log.BadRow(
                    count,
                    "the sample's time is not in the calendar. Check its timestamp, the multiplier and the sampling rate."
                );
            }

            for (var i = 0; i < row.Analog.Length; i++)
            {
                var (channel, raw) = (configuration.Analog[i], row.Analog[i]);
                row.Analog[i] = (channel.Multiplier * raw) + channel.Offset;
                if (!double.IsFinite(row.Analog[i]) && !double.IsNaN(raw))
                {
                    throw log.BadRow(
                        count,
                        FormattableString.Invariant(
                            $"{raw} for {Wording.Quote(channel.Name)} is too large to scale. Check the value and the multiplier."
                        )
                    );
                }
            }

            yield return new ComtradeSample(row.Number, time.Seconds, row.Analog, row.Digital, time.IsAfterPause);
        }
    }

    private static IEnumerable<RawRow> Rows(ComtradeConfiguration configuration, byte[] data, bool isWhole, ComtradeLog log)
    {
        var (isText, isDeclaredText) = (AsciiRows.IsText(data), configuration.SampleBytes is null);
        if (!isText && isDeclaredText)
        {
            throw log.BadRow(1, "the data is binary, but the configuration says ASCII. Name the data's own format there.");
        }

        if (isText && !isDeclaredText && data.Length > 0)
        {
            log.Repair(
                "text",
                $"The COMTRADE configuration says {configuration.Format}, but the data is text and is read as ASCII. Write ASCII there."
            );
        }

        return isText ? new AsciiRows(data, log).Read(configuration, isWhole) : BinaryRows.Read(data, configuration, isWhole, log);
    }
}
