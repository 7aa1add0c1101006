namespace Pnwsgd.Core.Hsm.Comtrade;

/// <summary>What one block of a recording shows on its own.</summary>
/// <param name="Configuration">Null if the block has none.</param>
/// <param name="Samples">Null for binary data without a configuration.</param>
internal sealed record ComtradeBlock(ComtradeConfiguration? Configuration, long? Samples)
{
    /// <exception cref="RefusalException">The configuration or a row is bad, or a whole recording lacks its configuration or its samples.</exception>
    public static ComtradeBlock Check(ComtradeFiles files, bool isWhole, DiagnosticLog log, Place place) =>
        Check(files, isWhole, new ComtradeLog(log, place));

    public static ComtradeBlock Check(ComtradeFiles files, bool isWhole, ComtradeLog remarks)
    {
        var data = files.Data ?? [];
        if (!ComtradeRecording.IsBlank(files.Configuration))
        {
            var configuration = new ConfigurationParser(files.Configuration, remarks).Parse();
            return new ComtradeBlock(configuration, SampleDecoder.Check(configuration, data, isWhole, remarks));
        }

        return isWhole
            ? throw remarks.Refusal(
                "The COMTRADE recording has no configuration, so its data cannot be read. Send the .cfg file with the first block."
            )
            : new ComtradeBlock(null, AsciiRows.IsText(data) ? new AsciiRows(data, remarks).Count() : null);
    }
}
