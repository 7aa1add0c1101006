using System.Buffers;
using System.Text;

namespace Pnwsgd.Core.Hsm.Comtrade;

/// <summary>Reads data that is text: one sample to a line.</summary>
internal sealed class AsciiRows(byte[] data, ComtradeLog log)
{
    private static readonly SearchValues<byte> Controls = SearchValues.Create([
        .. Enumerable.Range(0, 32).Except([9, 10, 13, 26]).Select(code => (byte)code),
    ]);

    private int _position;
    private int _end;
    private long _row;

    // Old recorders end a file with Ctrl-Z, or fill its last block with that or with zeros.
    private static ReadOnlySpan<byte> Padding => " \t\u001A\0"u8;

    /// <summary>Binary data gives itself away at once, by the high bytes of its first sample number.</summary>
    public static bool IsText(ReadOnlySpan<byte> data) => !data[..Math.Min(data.Length, 8)].ContainsAny(Controls);

    /// <summary>Checks what can be checked without a configuration.</summary>
    public long Count()
    {
        _end = TextEnd.Find(data, null, isWhole: false, log);
        var expected = 0;
        while (NextLine() is { IsEmpty: false } line)
        {
            var fields = line.Count((byte)',') + 1;
            expected = _row == 1 ? fields : expected;
            if (fields < 3 || fields != expected)
            {
                throw WrongLength(
                    line,
                    _row == 1
                        ? "a sample has a number, a timestamp and at least one value"
                        : $"the first row has {Wording.Number(expected)}"
                );
            }

            _ = SampleNumber(ref line);
            for (var field = 2; field <= fields; field++)
            {
                _ = Number(Field(ref line), null);
            }
        }

        return _row;
    }

    public IEnumerable<RawRow> Read(ComtradeConfiguration configuration, bool isWhole)
    {
        _end = TextEnd.Find(data, configuration, isWhole, log);
        while (Next(configuration) is { } row)
        {
            yield return row;
        }
    }

    private static ReadOnlySpan<byte> Field(ref ReadOnlySpan<byte> line)
    {
        var comma = line.IndexOf((byte)',');
        var field = comma < 0 ? line : line[..comma];
        line = comma < 0 ? [] : line[(comma + 1)..];
        return field.Trim(" \t"u8);
    }

    private static string Quote(ReadOnlySpan<byte> text) => Wording.Quote(Encoding.UTF8.GetString(text[..Math.Min(text.Length, 500)]));

    private RawRow? Next(ComtradeConfiguration configuration)
    {
        var line = NextLine();
        if (line.IsEmpty)
        {
            return null;
        }

        var (fields, expected) = (line.Count((byte)',') + 1, configuration.TextFields);
        if (fields == expected + 1 && line[^1] == ',')
        {
            log.Repair("last comma", "COMTRADE data rows end in a comma, which is ignored. Leave it out.");
        }
        else if (fields != expected)
        {
            throw WrongLength(line, $"the configuration calls for {Wording.Number(expected)}");
        }

        var row = new RawRow(
            SampleNumber(ref line),
            Number(Field(ref line), null),
            new double[configuration.Analog.Count],
            new bool[configuration.Digital.Count]
        );
        for (var i = 0; i < row.Analog.Length; i++)
        {
            var raw = Number(Field(ref line), configuration.Analog[i].Name);
            row.Analog[i] = raw is 99999 or 999999 && IsMissing(raw, configuration.Analog[i], configuration.Revision) ? double.NaN : raw;
        }

        for (var i = 0; i < row.Digital.Length; i++)
        {
            var field = Field(ref line);
            var name = configuration.Digital[i].Name;
            var state = field is [(byte)'0' or (byte)'1'] ? field[0] - '0' : Number(field, name);
            row.Digital[i] = state is 0 or 1
                ? state == 1
                : throw log.BadRow(_row, $"{Quote(field)} is not a state of {Wording.Quote(name)}. Write 0 or 1.");
        }

        return row;
    }

    /// <summary>The marker is 999999 in 1991, 99999 in 1999 and an empty field in 2013, and recorders mix them up.</summary>
    private bool IsMissing(double nines, AnalogChannel channel, int revision)
    {
        if ((revision, nines) is (1991, 999999) || ((revision, nines) is (1999, 99999) && !(channel.Highest > nines)))
        {
            return true;
        }

        if (nines > channel.Highest && log.IsNew("marker"))
        {
            log.Repair(
                "marker",
                $"COMTRADE data row {Wording.Id(_row)}: {Wording.Id((long)nines)} is beyond the range of {Wording.Quote(channel.Name)} "
                    + "and is read as a missing value, as in another revision. Use the marker of the file's own revision."
            );
        }

        return nines > channel.Highest;
    }

    private long SampleNumber(ref ReadOnlySpan<byte> line)
    {
        var field = Field(ref line);
        return Number(field, null) is >= 0 and < 1e15 and var number && double.IsInteger(number)
            ? (long)number
            : throw log.BadRow(_row, $"{Quote(field)} is not a sample number. Start the row with a whole number.");
    }

    private double Number(ReadOnlySpan<byte> field, string? channel) =>
        field.IsEmpty ? double.NaN
        : long.TryParse(field, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var whole) ? whole
        : double.TryParse(field, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && !double.IsInfinity(value) ? value
        : throw log.BadRow(
            _row,
            $"{Quote(field)}{(channel is null ? "" : $" for {Wording.Quote(channel)}")} is not a number. Correct it, or export the recording again."
        );

    private RefusalException WrongLength(ReadOnlySpan<byte> line, string rule) =>
        log.BadRow(
            _row,
            $"{Quote(line)} has {Wording.Count(line.Count((byte)',') + 1, "field")}, but {rule}. Send whole rows, with a field for each channel."
        );

    /// <summary>Skips blank lines, so it is empty only at the end.</summary>
    private ReadOnlySpan<byte> NextLine()
    {
        while (_position < _end)
        {
            ReadOnlySpan<byte> rest = data.AsSpan(_position.._end);
            var line = rest.IndexOfAny("\r\n"u8) is >= 0 and var end ? rest[..end] : rest;
            _position += line.Length + 1;
            line = (line is [0xEF, 0xBB, 0xBF, .. var unmarked] ? unmarked : line).Trim(Padding);
            if (!line.IsEmpty)
            {
                _row++;
                return line;
            }
        }

        return [];
    }
}
