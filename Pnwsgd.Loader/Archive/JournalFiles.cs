using System.Text;
using Pnwsgd.Core.Reading;
using Pnwsgd.Loader.Disk;

namespace Pnwsgd.Loader.Archive;

/// <summary>The text in journal/: a line for each act, and a file for each ten thousand. Change it only while holding <see cref="Lock"/>.</summary>
internal sealed class JournalFiles(DataDirectory data, Spool spool)
{
    public const int ActsInFile = 10_000;

    private const string Extension = ".jsonl";

    public string Folder { get; } = data.Folder("journal");

    /// <summary>The number of the first act in the file that holds this one.</summary>
    public static long FirstBeside(long number) => number - ((number - 1) % ActsInFile);

    /// <summary>Held by one thread of one process at a time, and ended by the operating system with its holder.</summary>
    public IDisposable Lock(CancellationToken cancellation)
    {
        var path = Path.Combine(Directory.CreateDirectory(data.Root).FullName, "journal.lock");
        while (true)
        {
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
            }
            catch (IOException e) when (Posix.IsLockedByAnother(e))
            {
                Task.Delay(2, cancellation).GetAwaiter().GetResult();
            }
        }
    }

    /// <summary>The first act of each file that is there, in order.</summary>
    public List<long> Firsts() =>
        [
            .. (Directory.Exists(Folder) ? Directory.GetFiles(Folder, $"*{Extension}") : [])
                .Select(path =>
                    long.TryParse(Path.GetFileNameWithoutExtension(path), CultureInfo.InvariantCulture, out var first) ? first : 0
                )
                .Where(first => first > 0 && FirstBeside(first) == first)
                .Order(),
        ];

    /// <summary>Finds the last sound line, reading no more than it must.</summary>
    public JournalEnd End()
    {
        var (damaged, isTorn) = (0, false);
        foreach (var first in Enumerable.Reverse(Firsts()))
        {
            using var file = InputFile.OpenRead(PathOf(first));
            foreach (var (text, end, isWhole) in LinesBackwards(file))
            {
                if (ActLine.Parse(text) is { } line)
                {
                    return new JournalEnd(line, end, isWhole, damaged, isTorn);
                }

                (damaged, isTorn) = (damaged + (isWhole ? 1 : 0), isTorn || !isWhole);
            }
        }

        return new JournalEnd(null, 0, true, damaged, isTorn);
    }

    /// <summary>The sound lines from a number on. A last line that has no end yet is passed over, since it may be being written.</summary>
    /// <param name="from">The first act that is wanted.</param>
    /// <param name="damaged">Is told of each place where an act is damaged or missing.</param>
    public IEnumerable<ActLine> Read(long from, Action<string> damaged)
    {
        var (firsts, next) = (Firsts(), FirstBeside(from));
        foreach (var first in firsts.Where(first => first >= FirstBeside(from)))
        {
            if (first != next)
            {
                damaged($"{NameOf(next)} is missing or cut short: the acts from {Wording.Id(next)} to {Wording.Id(first - 1)} are gone.");
            }

            next = first;
            using var reader = new StreamReader(InputFile.OpenRead(PathOf(first)), Encoding.UTF8);
            var lines = reader.ReadToEnd().Split('\n');
            foreach (var (index, text) in lines.Index())
            {
                var (line, place) = (ActLine.Parse(text), $"{NameOf(first)}, line {Wording.Id(index + 1)}");
                if (line is null && index == lines.Length - 1 && (text.Length == 0 || first == firsts[^1]))
                {
                    break;
                }

                if (line?.Number != next)
                {
                    damaged(
                        line is null
                            ? $"{place}, is damaged."
                            : $"{place}, holds act {Wording.Id(line.Number)} in place of {Wording.Id(next)}."
                    );
                }

                next = (line?.Number ?? next) + 1;
                if (line?.Number >= from)
                {
                    yield return line;
                }
            }
        }
    }

    /// <summary>Puts lines of one file after its last sound one, durably.</summary>
    public void Append(long number, JournalEnd end, IEnumerable<string> lines)
    {
        if (number == FirstBeside(number))
        {
            Replace(number, lines);
            return;
        }

        using var file = new FileStream(
            PathOf(FirstBeside(number)),
            FileMode.Open,
            FileAccess.Write,
            FileShare.ReadWrite | FileShare.Delete,
            0
        );
        file.SetLength(end.Offset);
        file.Position = end.Offset;
        file.Write(BytesOf(end.HasLineEnd ? lines : lines.Prepend("")));
        file.Flush(flushToDisk: true);
    }

    public void Replace(long first, IEnumerable<string> lines) => spool.Publish(PathOf(first), file => file.Write(BytesOf(lines)));

    /// <summary>Gives some acts other text, and leaves every other line as it is.</summary>
    public void Rewrite(IEnumerable<ActLine> changed)
    {
        foreach (var group in changed.GroupBy(line => FirstBeside(line.Number)))
        {
            var (texts, lines) = (group.ToDictionary(line => line.Number, line => line.Text), File.ReadAllLines(PathOf(group.Key)));
            Replace(group.Key, lines.Select((text, i) => texts.GetValueOrDefault(ActLine.Parse(text)?.Number ?? group.Key + i, text)));
        }
    }

    public static string NameOf(long number) => FormattableString.Invariant($"journal/{FirstBeside(number):0000000000}{Extension}");

    private static byte[] BytesOf(IEnumerable<string> lines) => Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => line + "\n")));

    /// <summary>Each line with the offset after it, and whether it has its line feed.</summary>
    private static IEnumerable<(string Text, long End, bool IsWhole)> LinesBackwards(FileStream file)
    {
        for (var (end, length) = (file.Length, 4096L); end > 0;)
        {
            var bytes = new byte[Math.Min(length, end)];
            var count = RandomAccess.Read(file.SafeFileHandle, bytes, end - bytes.Length);
            var isWhole = bytes[^1] == '\n';
            var start = Array.LastIndexOf(bytes[..(bytes.Length - 1)], (byte)'\n') + 1;
            if (count == bytes.Length && start == 0 && bytes.Length < end)
            {
                length *= 4;
                continue;
            }

            yield return (Encoding.UTF8.GetString(bytes.AsSpan(start..(isWhole ? ^1 : ^0))), end, isWhole);
            end -= bytes.Length - start;
        }
    }

    private string PathOf(long first) => Path.Combine(data.Root, NameOf(first));
}

/// <param name="Line">The last sound line. Null if there is none.</param>
/// <param name="Offset">Where it ends in its file.</param>
/// <param name="HasLineEnd">False if only its line feed is missing.</param>
/// <param name="Damaged">How many whole lines that fail their check follow it.</param>
/// <param name="IsTorn">The text ends in a part of a line.</param>
internal sealed record JournalEnd(ActLine? Line, long Offset, bool HasLineEnd, int Damaged, bool IsTorn)
{
    public long Number => Line?.Number ?? 0;

    public bool IsSound => Damaged == 0 && !IsTorn;

    /// <summary>Where the next act belongs.</summary>
    public string NextPlace => $"{JournalFiles.NameOf(Number + 1)}, line {Wording.Id((Number % JournalFiles.ActsInFile) + 1)}";
}
