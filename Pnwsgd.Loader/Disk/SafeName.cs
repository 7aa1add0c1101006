using System.Security.Cryptography;
using System.Text;
using Pnwsgd.Core.Reading.Packing;

namespace Pnwsgd.Loader.Disk;

/// <summary>Makes a sender's name into one that is a single, visible file in whatever folder it is put.</summary>
internal static class SafeName
{
    // Leaves room, within the usual 255 bytes, for what is put before and after it.
    private const int MostBytes = 200;

    public static string Of(string name)
    {
        var forbidden = OperatingSystem.IsWindows() ? "/\\<>:\"|?*" : "/\\";
        var safe = string.Concat(
            name.Select((c, i) => forbidden.Contains(c) || Wording.IsUnprintable(c) || (i == 0 && c == '.') ? '_' : c)
        );
        if (Encoding.UTF8.GetByteCount(safe) <= MostBytes)
        {
            return safe.Length == 0 ? "_" : safe;
        }

        var hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(name)))[..8];
        return $"{string.Concat(safe.EnumerateRunes().Take(40))}~{hash}{string.Concat(Path.GetExtension(safe).EnumerateRunes().Take(5))}";
    }

    /// <summary>Tells a file from another of the same name, in a way that the naming convention allows.</summary>
    public static string Distinguished(string name, string mark)
    {
        var safe = Of(name);
        var stem = Path.GetFileNameWithoutExtension(PackedName.Unpacked(safe));
        return $"{stem} ({mark}){safe[stem.Length..]}";
    }
}
