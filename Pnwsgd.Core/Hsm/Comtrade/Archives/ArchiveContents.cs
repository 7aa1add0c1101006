namespace Pnwsgd.Core.Hsm.Comtrade.Archives;

/// <summary>Finds the one recording among the entries of an archive.</summary>
internal static class ArchiveContents
{
    public static ComtradeFiles Sort(List<ArchiveEntry> all, ComtradeLog log)
    {
        // Desktops add hidden files, and macOS gives its own the extension of the file that they describe.
        var entries = all.FindAll(entry => entry.Name is not (['.', '_', ..] or ".DS_Store" or "Thumbs.db" or "desktop.ini"));
        ArchiveEntry? One(string extension) =>
            entries.FindAll(entry => entry.Extension == extension) switch
            {
                [] => null,
                [var only] => only,
                var several => throw Several(several[0], several[1], log),
            };

        var (header, configuration, data, combined) = (One(".hdr"), One(".cfg"), One(".dat"), One(".cff"));
        if (combined is not null && (configuration ?? data) is { } other)
        {
            throw Several(combined, other, log);
        }

        if (configuration is not null && data is not null && !Stem(configuration).Equals(Stem(data), StringComparison.OrdinalIgnoreCase))
        {
            log.Repair(
                "names",
                $"The archive's {Wording.Quote(configuration.Path)} and {Wording.Quote(data.Path)} are read as one recording. Give them one name."
            );
        }

        var others = entries.FindAll(entry => entry.Extension is not (".hdr" or ".cfg" or ".dat" or ".cff" or ".inf"));
        var files = (combined ?? configuration ?? data, others) switch
        {
            (null, [var lone]) => SingleFile.Split(lone.Bytes, log),
            (null, _) => throw log.Refusal("The archive holds no COMTRADE recording. Pack a .cfg and a .dat file, or a .cff file."),
            _ when combined is not null => CombinedFile.Split(combined.Bytes, log),
            _ => new ComtradeFiles(null, configuration?.Bytes, data?.Bytes),
        };
        if (others.Count > 0 && (combined ?? configuration ?? data) is not null)
        {
            // Data under another name, or continued in .d01 and so on, must not be lost with no more than a warning.
            if (files.Data is null || others.Exists(entry => entry.Extension is ['.', 'd', >= '0' and <= '9', >= '0' and <= '9']))
            {
                throw log.Refusal(
                    $"The archive holds {Wording.Quote(others[0].Path)}, which may be data. Pack all of the data as one .dat file."
                );
            }

            log.Repair(
                "other",
                $"The archive holds {Wording.Quote(others[0].Path)}, which is no part of a recording and is ignored. Leave it out."
            );
        }

        return files with { Header = files.Header ?? header?.Bytes };
    }

    private static string Stem(ArchiveEntry entry) => entry.Name[..^entry.Extension.Length];

    private static RefusalException Several(ArchiveEntry first, ArchiveEntry second, ComtradeLog log) =>
        log.Refusal(
            $"The archive holds more than one recording: {Wording.Quote(first.Path)} and {Wording.Quote(second.Path)}. Send each in its own transaction."
        );
}
