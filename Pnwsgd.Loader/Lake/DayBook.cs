using System.IO.Hashing;

namespace Pnwsgd.Loader.Lake;

/// <summary>What one utility's files of one view were made from. Losing it costs only time, for every day is then compared.</summary>
internal sealed class DayBook
{
    private const int Edition = 1;

    /// <summary>Every day that may have a file or a folder. One that is null is due.</summary>
    public SortedDictionary<DateTime, DayEntry?> Days { get; } = [];

    /// <summary>These hold for all days that are not due.</summary>
    public Circumstances Circumstances { get; set; } = new([]);

    /// <summary>Empty if the file is missing or damaged.</summary>
    public static DayBook Read(string path)
    {
        var bytes = File.Exists(path) ? File.ReadAllBytes(path) : [];
        var (book, length) = (new DayBook(), bytes.Length - sizeof(ulong));
        if (length <= 0 || XxHash3.HashToUInt64(bytes.AsSpan(0, length), Edition) != BitConverter.ToUInt64(bytes, length))
        {
            return book;
        }

        using var reader = new BinaryReader(new MemoryStream(bytes));
        for (var days = reader.ReadInt32(); days > 0; days--)
        {
            book.Days[new DateTime(reader.ReadInt64(), DateTimeKind.Utc)] = reader.ReadBoolean()
                ? new DayEntry(reader.ReadUInt64(), new FileState(reader.ReadInt64(), reader.ReadInt64()))
                : null;
        }

        var steps = book.Circumstances.Steps;
        steps.Capacity = reader.ReadInt32();
        while (steps.Count < steps.Capacity)
        {
            steps.Add(new(reader.ReadUInt64(), reader.ReadInt64(), reader.ReadUInt64()));
        }

        return book;
    }

    public void Write(Stream output)
    {
        using var bytes = new MemoryStream((Days.Count * 33) + (Circumstances.Steps.Count * 24) + 8);
        using var writer = new BinaryWriter(bytes);
        writer.Write(Days.Count);
        foreach (var (day, entry) in Days)
        {
            writer.Write(day.Ticks);
            writer.Write(entry is not null);
            if (entry is not null)
            {
                writer.Write(entry.Stamp);
                writer.Write(entry.File.Bytes);
                writer.Write(entry.File.Modified);
            }
        }

        writer.Write(Circumstances.Steps.Count);
        foreach (var (subject, ticks, rise) in Circumstances.Steps)
        {
            writer.Write(subject);
            writer.Write(ticks);
            writer.Write(rise);
        }

        bytes.WriteTo(output);
        output.Write(BitConverter.GetBytes(XxHash3.HashToUInt64(bytes.GetBuffer().AsSpan(0, (int)bytes.Length), Edition)));
    }
}

/// <param name="Stamp">Stands for the files that the day's readings came from.</param>
/// <param name="File">As it was left.</param>
internal sealed record DayEntry(ulong Stamp, FileState File);

/// <summary>Shows that a file has been deleted or replaced. The default stands for no file.</summary>
internal readonly record struct FileState(long Bytes, long Modified)
{
    public static FileState Of(string path) =>
        new FileInfo(path) is { Exists: true } file ? new(file.Length, file.LastWriteTimeUtc.Ticks) : default;
}
