using static System.Buffers.Binary.BinaryPrimitives;

namespace Pnwsgd.Core.Hsm.Comtrade;

/// <summary>Finds where binary records end. Nothing marks that, so their sample numbers must show that the rest is spare.</summary>
internal sealed class BinaryEnd(byte[] data, ComtradeConfiguration configuration, bool isWhole, ComtradeLog log)
{
    private const int SmallestRecord = 10;
    private const int LargestRecord = 1 << 16;
    private const int RecordsThatProveASize = 8;

    // No recorder skips this many samples, and any text that is read as a number is larger.
    private const long MostSkipped = 1 << 24;

    private readonly int _size = configuration.SampleBytes!.Value;

    private static ReadOnlySpan<byte> Marks => [SpareBytes.EndOfFile, (byte)'\r', (byte)'\n'];

    private static ReadOnlySpan<byte> Padding => [SpareBytes.EndOfFile, (byte)'\r', (byte)'\n', (byte)' ', 0x00, 0xFF];

    /// <summary>The length of the records.</summary>
    /// <exception cref="RefusalException">The records are of another size, or what follows them may be samples.</exception>
    public int Find()
    {
        var count = data.Length / _size;
        while (count > 0 && !Record(count - 1).ContainsAnyExcept(SpareBytes.EndOfFile))
        {
            count--;
        }

        if (!log.IsEarlyEdition || After(count).ContainsAnyExcept(Marks))
        {
            CheckSize();
            count = WithoutStaleRecords(WithoutPadding(count));
        }

        if (After(count) is { IsEmpty: false } spare)
        {
            CheckSpare(spare, count);
            SpareBytes.Report(spare.Length, spare.Trim(Padding).IsEmpty, log);
        }

        return count * _size;
    }

    private ReadOnlySpan<byte> Record(int index) => data.AsSpan(index * _size, _size);

    private ReadOnlySpan<byte> After(int count) => data.AsSpan(count * _size);

    private long NumberAt(int position) => ReadUInt32LittleEndian(data.AsSpan(position));

    private long Number(int index) => NumberAt(index * _size);

    private long StepTo(int index) => Number(index) - Number(index - 1);

    /// <summary>Data that was written for other channels may divide into records all the same, and would give nonsense.</summary>
    private void CheckSize()
    {
        long? step = data.Length >= 2 * _size ? StepTo(1) : null;
        for (var size = SmallestRecord; step != 1 && size <= Math.Min(data.Length / 2, LargestRecord); size += 2)
        {
            // Numbers that come in pairs also count up at twice the size.
            if (!(step == 0 && size % _size == 0) && CountsUpEvery(size))
            {
                throw log.Refusal(
                    $"The COMTRADE data has a sample number every {Wording.Number(size)} bytes, but the configuration calls for "
                        + $"records of {Wording.Number(_size)}. Check its format and its channel counts."
                );
            }
        }
    }

    private bool CountsUpEvery(int size)
    {
        var records = Math.Min(data.Length / size, RecordsThatProveASize);
        return NumberAt(size) == NumberAt(0) + 1
            && (records == RecordsThatProveASize || data.Length % size == 0)
            && Enumerable.Range(0, records).All(i => NumberAt(i * size) == NumberAt(0) + i);
    }

    private int WithoutPadding(int all)
    {
        // A quiet sample may consist of the same bytes as padding, and then only its number tells.
        var count = all;
        while (
            count > 1
            && Record(count - 1).Trim(Padding).IsEmpty
            && (StepTo(count - 1) != 1 || Number(count - 2) == configuration.DeclaredSamples)
        )
        {
            count--;
        }

        var isUnnumbered = count > 0 && Number(count - 1) == 0;
        return isUnnumbered ? all : count;
    }

    private int WithoutStaleRecords(int all)
    {
        for (var count = 1; count < all; count++)
        {
            if (StepTo(count) > MostSkipped && SpareBytes.FollowAllSamples(configuration, isWhole, count, Number(count - 1), false))
            {
                return count;
            }
        }

        return all;
    }

    private void CheckSpare(ReadOnlySpan<byte> spare, int count)
    {
        if (!spare.ContainsAnyExcept(Marks))
        {
            return;
        }

        var last = count > 0 ? Number(count - 1) : 0;
        Span<byte> next = stackalloc byte[sizeof(uint)];
        WriteUInt32LittleEndian(next, unchecked((uint)(last + 1)));
        var startsSample = spare.Length < _size && spare.StartsWith(next[..Math.Min(spare.Length, next.Length)]);
        var stale = startsSample ? spare : spare.Trim(Padding);
        if (count == 0 || (!stale.IsEmpty && !SpareBytes.FollowAllSamples(configuration, isWhole, count, last, startsSample)))
        {
            throw log.BadRow(
                count + 1,
                $"the data ends after {Wording.Number(spare.Length)} of the record's {Wording.Number(_size)} bytes. "
                    + "Send whole records, and check the configuration's format and channels."
            );
        }

        var mayHoldSamples =
            stale.Length > Math.Max(_size, SpareBytes.MostStale)
            || (!stale.IsEmpty && spare.IndexOf(next) is >= 0 and var at && spare.Length - at >= _size);

        // Padding that fills a file which was cut off also fills the record in which the cut fell.
        var mayBeFilled = isWhole && count < configuration.DeclaredSamples && spare.Length % _size > 0 && Record(count - 1)[^1] == spare[0];
        var doubt =
            count < 2 || StepTo(1) != 1 || StepTo(count - 1) != 1
                ? $"the sample numbers do not confirm that a record has {Wording.Count(_size, "byte")}"
            : mayHoldSamples ? "the rest may hold more samples"
            : mayBeFilled ? "since samples are missing it may have been cut off and padded"
            : null;
        if (doubt is not null)
        {
            throw log.BadRow(
                count,
                $"the record is followed by {Wording.Count(spare.Length, "byte")}, and {doubt}. "
                    + "Send whole records, and check the configuration's format and channels."
            );
        }
    }
}
