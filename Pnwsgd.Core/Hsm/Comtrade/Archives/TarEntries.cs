using System.Text;

namespace Pnwsgd.Core.Hsm.Comtrade.Archives;

/// <summary>Reads the files of a tar that is already unpacked. .NET's reader would set memory aside for whatever size a header claims.</summary>
internal static class TarEntries
{
    private const int Block = 512;

    public static bool IsTar(ReadOnlySpan<byte> bytes) => bytes.Length >= Block && Octal(bytes[148..156]) == Checksum(bytes[..Block]);

    public static List<ArchiveEntry> Read(ReadOnlySpan<byte> tar, UnpackingBudget budget)
    {
        var entries = new List<ArchiveEntry>();
        string? longName = null;
        while (tar.ContainsAnyExcept((byte)0))
        {
            var size =
                IsTar(tar) && Octal(tar[124..136]) is { } declared && declared <= tar.Length - Block
                    ? (int)declared
                    : throw UnpackingBudget.Damaged();
            var content = tar.Slice(Block, size);
            var kind = (char)tar[156];
            if (kind is '0' or '\0')
            {
                entries.Add(new ArchiveEntry(longName ?? Text(tar[..100], 0), content.ToArray()));
                budget.CheckEntries(entries.Count);
            }

            longName =
                kind == 'L' ? Text(content, 0)
                : kind == 'x' && content.IndexOf(" path="u8) is >= 0 and var at ? Text(content[(at + 6)..], (byte)'\n')
                : null;
            tar = tar[Math.Min(tar.Length, Block + ((size + Block - 1) / Block * Block))..];
        }

        return entries;
    }

    private static string Text(ReadOnlySpan<byte> field, byte end) =>
        Encoding.UTF8.GetString(field.IndexOf(end) is >= 0 and var length ? field[..length] : field);

    private static long? Octal(ReadOnlySpan<byte> field) =>
        field.Trim(" \0"u8) is { IsEmpty: false } digits && !digits.ContainsAnyExceptInRange((byte)'0', (byte)'7')
            ? Convert.ToInt64(Text(digits, 0), 8)
            : null;

    // The checksum's own field counts as spaces.
    private static long Checksum(ReadOnlySpan<byte> header) =>
        header.ToArray().Select((value, i) => i is >= 148 and < 156 ? ' ' : (int)value).Sum();
}
