using System.Text;
using Pnwsgd.Core.Reading.Clocks;
using Pnwsgd.Core.Schemas;

namespace Pnwsgd.Core.Reading;

/// <summary>How the files of one sender are read.</summary>
internal sealed record ReadOptions(SchemaCatalog Schemas)
{
    /// <summary>Goes up whenever a reader comes to give other rows for a file that has loaded. Release 0.1.0 read by edition 0.</summary>
    public const int LatestEdition = 2;

    /// <summary>The day that the demonstration ended.</summary>
    public static readonly DateTime EndOfDemonstration = new(2015, 1, 5, 0, 0, 0, DateTimeKind.Utc);

    /// <summary>The utilities that the sender may speak for. Null allows all.</summary>
    public IReadOnlyCollection<string>? Utilities { get; init; }

    /// <summary>Whose a file is if neither it, its name nor its sender says so.</summary>
    public string? FallbackUtility { get; init; }

    /// <summary>The creation time of a file that has none. Null means now.</summary>
    public DateTime? Arrival { get; init; }

    /// <summary>Every repair is an error, and XML must pass the unmodified schema.</summary>
    public bool Strict { get; init; }

    /// <summary>The share of a file's measurements that may be bad and left out. With zero, one bad row refuses the file.</summary>
    public decimal BadRowsPercent { get; init; }

    /// <summary>For text that names no encoding and is not UTF-8. Null means Windows-1252, with a warning.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>How to read 01/02/2012. Null leaves it to the file to prove.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>
    /// The zone of times that have no offset. Null means UTC, with a warning, in a PNWSGD message, and refuses an export.
    /// </summary>
    public ZoneClock? TimeZone { get; init; }

    /// <summary>Without a zone, readings may repeat an autumn hour. For a loaded file, which must give the same rows again.</summary>
    public bool AllowsRepeatedHour { get; init; }

    /// <summary>Stored for a device that gives no OutServiceDateTime.</summary>
    public DateTime DefaultOutService { get; init; } = EndOfDemonstration;

    /// <summary>The layouts to choose from, in place of the schemas' own.</summary>
    public IReadOnlyList<LayoutFile>? Layouts { get; init; }

    public Limits Limits { get; init; } = new();

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>An earlier one gives the rows that a file had when it was loaded, which its digest stands for.</summary>
    public int Edition { get; init; } = LatestEdition;

    public bool Allows(string utility) => Utilities?.Contains(utility) ?? true;

    /// <summary>The utility that the name starts with, if the sender may speak for it, or else the sender's only one.</summary>
    public string? SenderOf(string fileName)
    {
        bool IsPrefix(string utility) =>
            fileName.StartsWith(utility, StringComparison.OrdinalIgnoreCase)
            && fileName[utility.Length..] is ['-' or '_' or ' ' or '.', ..];

        return (Utilities ?? Schemas.Utility.Vocabulary!.Terms).Where(IsPrefix).MaxBy(utility => utility.Length)
            ?? (Utilities?.Count == 1 ? Utilities.Single() : null);
    }
}

internal enum DateOrder
{
    MonthFirst,
    DayFirst,
}
