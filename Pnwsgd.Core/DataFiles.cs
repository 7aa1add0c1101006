using Pnwsgd.Core.Formats;
using Pnwsgd.Core.GreenButton;
using Pnwsgd.Core.Hsm;
using Pnwsgd.Core.Messages;
using Pnwsgd.Core.Messages.Readers;
using Pnwsgd.Core.MeterData;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Clocks;
using Pnwsgd.Core.Schemas;
using Pnwsgd.Core.Writing;

namespace Pnwsgd.Core;

/// <summary>Validates and writes files with the loader's own rules. Making one reads the schemas, so keep it; it is safe to share between threads.</summary>
public sealed class DataFiles
{
    internal static readonly FormatSet Formats = new([new PnwsgdFormat(), new GreenButtonFormat(), new HsmFormat(), .. MeterFormats.All]);

    private readonly SchemaCatalog _schemas;
    private readonly ZoneClock? _zone;

    /// <summary>Reads the schemas.</summary>
    /// <param name="schemaDirectory">The operator's folder of schemas and vocabularies. Without it, those that came with the package.</param>
    /// <exception cref="InvalidDataException">A file in the folder is missing or wrong.</exception>
    public DataFiles(string? schemaDirectory = null)
    {
        try
        {
            _schemas = Formats.LoadSchemas(schemaDirectory ?? SchemaCatalog.InstalledFolder);
        }
        catch (SchemaException e)
        {
            throw new InvalidDataException(e.Message, e);
        }
    }

    /// <summary>Makes every repair an error, as for a source that the operator reads strictly.</summary>
    public bool Strict { get; init; }

    /// <summary>The IANA zone, such as America/Los_Angeles, of times without an offset, as the source's TimeZone. Null means UTC.</summary>
    /// <exception cref="ArgumentException">There is no such zone.</exception>
    public string? TimeZone
    {
        get => _zone?.Name;
        init =>
            _zone = value is null
                ? null
                : ZoneClock.Named(value)
                    ?? throw new ArgumentException(
                        $"TimeZone is {Wording.Quote(value)}, but must be {ZoneClock.Form}.{ZoneClock.DidYouMean(value)}"
                    );
    }

    /// <summary>The share of bad rows with which measurements are valid, as the source's setting. Writing allows none.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is not from 0 to 100.</exception>
    public decimal BadRowsPercent
    {
        get;
        init =>
            field = value is >= 0 and <= 100 ? value : throw new ArgumentOutOfRangeException(nameof(value), "It must be from 0 to 100.");
    }

    /// <summary>Gives the verdict that intake would give on the file alone: of any format, plain or packed.</summary>
    /// <param name="path">The file. Its name counts.</param>
    /// <param name="utility">Whose it is. A feed or an export does not say, and any other file must agree.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <returns>One verdict, or one for each file in a zip. Whatever is wrong with the content is in there, and is never thrown.</returns>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public IReadOnlyList<Verdict> Validate(string path, string? utility = null, CancellationToken cancellationToken = default)
    {
        var options = Options with { Utilities = utility is null ? null : [utility.ToUpperInvariant()], BadRowsPercent = BadRowsPercent };
        using var package = Directory.Exists(path)
            ? throw new IOException($"{path} is a folder. Validate its files one by one.")
            : Formats.Unpack(Path.GetFileName(path), () => InputFile.OpenRead(path), options.Limits);
        return
        [
            .. package.Files.Select(file =>
            {
                using var message = Formats.Open(file, options, cancellationToken);
                message.ReadRows(DiscardedRows.Sink);
                return new Verdict(file.Name, message.Rows, message.Log) { RejectedRows = message.RejectedRows };
            }),
        ];
    }

    /// <summary>Streams records of one kind into a PNWSGD file with its proper name. It appears whole or not at all, so the folder may be an inbox.</summary>
    /// <typeparam name="TRecord">Decides the transaction.</typeparam>
    /// <param name="folder">Is made if it is missing.</param>
    /// <param name="utility">The sender's UtilityID.</param>
    /// <param name="created">Of two files with the same row, the one that was created later wins.</param>
    /// <param name="records">They are gone through once.</param>
    /// <param name="format">The form to write.</param>
    /// <returns>The verdict on the file, with its name and any warnings. A diagnostic's line is the record's number, from 1.</returns>
    /// <exception cref="InvalidRecordsException">The loader would refuse the file, so none was written.</exception>
    /// <exception cref="IOException">The folder has a file of that name with other content, which stays, or cannot be written to.</exception>
    public Verdict Write<TRecord>(
        string folder,
        string utility,
        DateTimeOffset created,
        IEnumerable<TRecord> records,
        MessageFormat format = MessageFormat.Xml
    )
        where TRecord : MessageRecord
    {
        var transaction = RecordFile.TransactionOf(typeof(TRecord));
        var file = new RecordFile(Options, transaction, utility, UtcTime.Cut(created.UtcDateTime), format);
        var path = Path.Combine(folder, file.Name);
        return WholeFile.TryWriteNew(path, output => file.Write(output, records))
            ? file.Verdict
            : throw new IOException($"{path} exists, with other content. Give each file its own creation time, or delete that one first.");
    }

    private ReadOptions Options => new(_schemas) { Strict = Strict, TimeZone = _zone };
}
