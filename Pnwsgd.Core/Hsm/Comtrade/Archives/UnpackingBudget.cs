using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Packing;

namespace Pnwsgd.Core.Hsm.Comtrade.Archives;

/// <summary>What one archive may still cost. Whatever an archive declares is checked here before memory is set aside for it.</summary>
internal sealed class UnpackingBudget(Limits limits)
{
    private long _bytesLeft = Math.Min(limits.PayloadBytes, Array.MaxLength);

    public static RefusalException Damaged() => MeteredStream.Damaged("it is damaged or cut off.");

    public static RefusalException Encrypted() => MeteredStream.Damaged("it is encrypted.");

    public void CheckEntries(long count)
    {
        if (count > limits.ArchiveEntries)
        {
            throw Limits.Exceeded(
                $"The archive has more than {Wording.Number(limits.ArchiveEntries)} entries",
                nameof(Limits.ArchiveEntries)
            );
        }
    }

    /// <summary>A low limit on content must not shut out the dictionaries that packers choose by default.</summary>
    public void CheckDictionary(long bytes)
    {
        if (bytes > Math.Max(limits.PayloadBytes, 32 << 20))
        {
            throw Limits.Exceeded(
                $"The archive needs a dictionary of {Wording.Number(bytes)} bytes to be unpacked",
                nameof(Limits.PayloadBytes)
            );
        }
    }

    public void Spend(long bytes)
    {
        if (bytes > _bytesLeft)
        {
            throw Limits.Exceeded(
                $"The archive unpacks to more than {Wording.Number(limits.PayloadBytes)} bytes",
                nameof(Limits.PayloadBytes)
            );
        }

        _bytesLeft -= bytes >= 0 ? bytes : throw Damaged();
    }

    /// <summary>Reads to the end, which is where decompressors compare their checksums.</summary>
    public byte[] ReadAll(Stream content)
    {
        using var bytes = new MemoryStream();
        var buffer = new byte[1 << 16];
        while (content.Read(buffer, 0, buffer.Length) is > 0 and var count)
        {
            Spend(count);
            bytes.Write(buffer, 0, count);
        }

        return bytes.ToArray();
    }
}
