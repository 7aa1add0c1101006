namespace Pnwsgd.Core.Diagnostics;

/// <summary>A kind of diagnostic. A format may add its own. The names are a public contract, listed in docs/sending-files.md.</summary>
internal sealed record DiagnosticCode(string Name, Consequence Consequence)
{
    // The upload
    public static readonly DiagnosticCode EmptyFile = Error("empty-file");
    public static readonly DiagnosticCode WrongFileType = Error("wrong-file-type");
    public static readonly DiagnosticCode DamagedArchive = FileError("damaged-archive");
    public static readonly DiagnosticCode UnsafeEntry = Error("unsafe-entry");
    public static readonly DiagnosticCode LimitExceeded = Error("limit-exceeded");
    public static readonly DiagnosticCode ReaderCrashed = Error("reader-crashed");
    public static readonly DiagnosticCode ChecksumMismatch = Error("checksum-mismatch");
    public static readonly DiagnosticCode IncompleteDownload = Error("incomplete-download");
    public static readonly DiagnosticCode NotTaken = Error("not-taken");
    public static readonly DiagnosticCode NotDecrypted = Error("not-decrypted");
    public static readonly DiagnosticCode BadSignature = Error("bad-signature");
    public static readonly DiagnosticCode BadEncoding = FileError("bad-encoding");
    public static readonly DiagnosticCode EncodingRepaired = Repair("encoding-repaired") with { IsOfFile = true };

    // The name and the sender
    public static readonly DiagnosticCode BadFileName = Error("bad-file-name");
    public static readonly DiagnosticCode NameMismatch = Error("name-mismatch");
    public static readonly DiagnosticCode WrongUtility = FileError("wrong-utility");
    public static readonly DiagnosticCode UnknownUtility = Error("unknown-utility");
    public static readonly DiagnosticCode FutureCreationTime = Error("future-creation-time");
    public static readonly DiagnosticCode CreationTimeDiffers = Warning("creation-time-differs");

    // XML
    public static readonly DiagnosticCode MalformedXml = FileError("malformed-xml");
    public static readonly DiagnosticCode DtdNotAllowed = Error("dtd-not-allowed");
    public static readonly DiagnosticCode UnknownDocument = Error("unknown-document");
    public static readonly DiagnosticCode SchemaViolation = FileError("schema-violation");
    public static readonly DiagnosticCode UnsupportedVersion = Error("unsupported-version");
    public static readonly DiagnosticCode NewerVersion = Warning("newer-version");
    public static readonly DiagnosticCode NamespaceVariant = Repair("namespace-variant");
    public static readonly DiagnosticCode LeadingSpace = Repair("leading-space");
    public static readonly DiagnosticCode EmptyElement = Repair("empty-element");

    // CSV
    public static readonly DiagnosticCode NoHeader = Error("no-header");
    public static readonly DiagnosticCode NoLayout = Error("no-layout");
    public static readonly DiagnosticCode MissingColumn = Error("missing-column");
    public static readonly DiagnosticCode DoubledColumn = Error("doubled-column");
    public static readonly DiagnosticCode ShortRow = FileError("short-row");
    public static readonly DiagnosticCode LongRow = FileError("long-row");
    public static readonly DiagnosticCode OpenQuote = FileError("open-quote");
    public static readonly DiagnosticCode TotalRow = FileError("total-row");
    public static readonly DiagnosticCode OtherSeparator = Repair("other-separator");
    public static readonly DiagnosticCode TitleRows = Repair("title-rows");
    public static readonly DiagnosticCode EmptyRows = Repair("empty-rows");
    public static readonly DiagnosticCode RepeatedHeader = Repair("repeated-header");
    public static readonly DiagnosticCode HeaderRepaired = Repair("header-repaired");
    public static readonly DiagnosticCode ExtraColumn = Repair("extra-column");
    public static readonly DiagnosticCode OptionalColumnMissing = Repair("optional-column-missing");
    public static readonly DiagnosticCode TextFormula = Repair("text-formula");
    public static readonly DiagnosticCode TextGuard = Warning("text-guard");
    public static readonly DiagnosticCode EndsInNumber = Warning("ends-in-number");
    public static readonly DiagnosticCode NoRows = Warning("no-rows");

    // Workbooks
    public static readonly DiagnosticCode DamagedWorkbook = Error("damaged-workbook");
    public static readonly DiagnosticCode OtherSheet = Warning("other-sheet");

    // Values
    public static readonly DiagnosticCode MissingValue = Error("missing-value");
    public static readonly DiagnosticCode BadText = Error("bad-text");
    public static readonly DiagnosticCode BadNumber = Error("bad-number");
    public static readonly DiagnosticCode AmbiguousNumber = Error("ambiguous-number");
    public static readonly DiagnosticCode SpreadsheetError = Error("spreadsheet-error");
    public static readonly DiagnosticCode BadTime = Error("bad-time");
    public static readonly DiagnosticCode AmbiguousDate = Error("ambiguous-date");
    public static readonly DiagnosticCode AmbiguousTime = Error("ambiguous-time");
    public static readonly DiagnosticCode SkippedTime = Error("skipped-time");
    public static readonly DiagnosticCode RepeatedHour = FileError("repeated-hour");
    public static readonly DiagnosticCode BadDuration = Error("bad-duration");
    public static readonly DiagnosticCode BadBoolean = Error("bad-boolean");
    public static readonly DiagnosticCode UnknownTerm = Error("unknown-term");
    public static readonly DiagnosticCode EndBeforeStart = Error("end-before-start");
    public static readonly DiagnosticCode PaddedValue = Repair("padded-value");
    public static readonly DiagnosticCode NumberRepaired = Repair("number-repaired");
    public static readonly DiagnosticCode NullWord = Repair("null-word");
    public static readonly DiagnosticCode TimeRepaired = Repair("time-repaired");
    public static readonly DiagnosticCode DurationRepaired = Repair("duration-repaired");
    public static readonly DiagnosticCode BooleanRepaired = Repair("boolean-repaired");
    public static readonly DiagnosticCode TermRepaired = Repair("term-repaired");
    public static readonly DiagnosticCode SideField = Repair("side-field");
    public static readonly DiagnosticCode NotANumber = Warning("not-a-number");
    public static readonly DiagnosticCode DecimalPointAssumed = Warning("decimal-point-assumed");
    public static readonly DiagnosticCode NoTimeZone = Warning("no-time-zone");
    public static readonly DiagnosticCode TimeTruncated = Warning("time-truncated");
    public static readonly DiagnosticCode DurationMismatch = Warning("duration-mismatch");
    public static readonly DiagnosticCode SuspectTime = Warning("suspect-time");
    public static readonly DiagnosticCode SuspectIdentifier = Warning("suspect-identifier");
    public static readonly DiagnosticCode DeviceWithoutStream = Warning("device-without-stream");

    // Bad rows
    public static readonly DiagnosticCode RowsRejected = Warning("rows-rejected");
    public static readonly DiagnosticCode TooManyBadRows = FileError("too-many-bad-rows");

    // Loading and converting
    public static readonly DiagnosticCode ReusedId = Error("reused-id");
    public static readonly DiagnosticCode RepeatedTransaction = Warning("repeated-transaction");
    public static readonly DiagnosticCode RepeatedKey = Warning("repeated-key");
    public static readonly DiagnosticCode HeldRows = Warning("held-rows");
    public static readonly DiagnosticCode PartialCorrection = Warning("partial-correction");
    public static readonly DiagnosticCode NoXmlForm = Error("no-xml-form");
    public static readonly DiagnosticCode UnlistedUnit = Warning("unlisted-unit");

    /// <summary>It casts doubt on more than the row in which it shows, so leaving that row out does not save the file.</summary>
    public bool IsOfFile { get; private init; }

    public static DiagnosticCode Error(string name) => new(name, Consequence.Error);

    public static DiagnosticCode FileError(string name) => Error(name) with { IsOfFile = true };

    public static DiagnosticCode Repair(string name) => new(name, Consequence.Repair);

    public static DiagnosticCode Warning(string name) => new(name, Consequence.Warning);
}

internal enum Consequence
{
    Warning,

    /// <summary>A warning, unless the reading is strict: then an error.</summary>
    Repair,
    Error,
}
