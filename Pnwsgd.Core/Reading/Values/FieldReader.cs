using System.Runtime.InteropServices;
using System.Xml.Schema;
using Pnwsgd.Core.Reading.Clocks;
using Pnwsgd.Core.Schemas;

namespace Pnwsgd.Core.Reading.Values;

/// <summary>
/// Reads one field's values through a file: trims, handles blanks, calls the parser and logs its remarks. Values recur
/// from row to row, so it remembers them, and equal text gives the same string without allocating.
/// </summary>
internal sealed class FieldReader
{
    private const int LongestRemembered = 100;

    private static readonly Remark Padded = new(DiagnosticCode.PaddedValue, "was trimmed. Leave out the spaces around values.");
    private static readonly Remark NullWord = new(DiagnosticCode.NullWord, "was read as no value. Leave the field empty instead.");
    public static readonly Remark Missing = new(DiagnosticCode.MissingValue, "the value is missing. This field is required.");
    private static readonly Remark Formula = new(
        DiagnosticCode.SpreadsheetError,
        "is a spreadsheet's error, not a value. Mend the cell and export the file again."
    );

    private readonly ValueParser _parser;
    private readonly DiagnosticLog _log;
    private readonly XmlTypeCode _type;
    private readonly bool _paddingIsLegal;
    private readonly List<Remark> _remarks = [];
    private readonly Dictionary<string, Parsed> _remembered = [];
    private readonly Dictionary<string, Parsed>.AlternateLookup<ReadOnlySpan<char>> _byText;
    private Parsed? _last;

    public FieldReader(Field field, ReadContext context, bool isXml)
    {
        (Field, _log, _parser) = (field, context.Log, ValueParser.For(field, context.Conventions));
        _type = field.Type;
        _paddingIsLegal = isXml && field.Type != XmlTypeCode.String;
        _byText = _remembered.GetAlternateLookup<ReadOnlySpan<char>>();
    }

    public Field Field { get; }

    /// <summary>By default enough for every stream of a large utility.</summary>
    public int MostRemembered { get; init; } = 1 << 17;

    /// <summary>What a blank stands for, where the specification's prose gives it a meaning.</summary>
    public Cell? Blank { get; init; }

    /// <summary>The caller puts times without an offset in their zone, so they need no warning.</summary>
    public bool HasZone { get; init; }

    /// <summary>How the last value was written, if it is a time.</summary>
    public TimeForm Form { get; private set; }

    /// <summary>Takes off spaces of every kind, and the invisible marks that come with pasted text.</summary>
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text)
    {
        static bool IsPadding(char c) => c is <= ' ' or > '~' && (char.IsWhiteSpace(c) || c is '\u200B' or '\uFEFF');

        while (text is [var first, .. var rest] && IsPadding(first))
        {
            text = rest;
        }

        while (text is [.. var rest, var last] && IsPadding(last))
        {
            text = rest;
        }

        return text;
    }

    public static bool IsNullWord(ReadOnlySpan<char> text) =>
        text.Equals("n/a", StringComparison.OrdinalIgnoreCase) || text.Equals("NULL", StringComparison.OrdinalIgnoreCase) || text is "NA";

    public Cell Read(ReadOnlySpan<char> sent, int line, int column)
    {
        if (_type == XmlTypeCode.DateTime && TimeParser.TryPlain(sent, out var time))
        {
            Form = TimeForm.Instant;
            return Cell.Of(time);
        }

        if (_type == XmlTypeCode.Float)
        {
            return ReadNumber(sent, line, column);
        }

        if ((_last is { } last && sent.SequenceEqual(last.Sent) ? last : Recall(sent)) is not { } parsed)
        {
            return ReadAnew(sent, line, column);
        }

        if (parsed.Remarks.Length > 0)
        {
            Report(parsed.Remarks, sent, line, column);
        }

        Form = parsed.Form;
        return parsed.Cell;
    }

    private static bool IsSpreadsheetError(ReadOnlySpan<char> text) =>
        text is ['#', _, ..]
        && (text is ['#', '#', '#', ..] or "#DIV/0!" or "#N/A" or "#NAME?" or "#NULL!" or "#NUM!"
            || text is "#REF!" or "#VALUE!" or "#SPILL!" or "#CALC!");

    private Cell ReadNumber(ReadOnlySpan<char> sent, int line, int column) =>
        _parser is NumberParser numbers && numbers.TryPlain(sent, new Place(line, column, Field.Name), out var number)
            ? Cell.Of(number)
            : ReadAnew(sent, line, column);

    /// <summary>A file that goes by time names its streams in the same order again and again, so most are found without hashing.</summary>
    private Parsed? Recall(ReadOnlySpan<char> sent)
    {
        if (_last?.Next is { } expected && sent.SequenceEqual(expected.Sent))
        {
            return _last = expected;
        }

        if (_byText.TryGetValue(sent, out var parsed))
        {
            _last!.Next = parsed;
            _last = parsed;
        }

        return parsed;
    }

    private Cell ReadAnew(ReadOnlySpan<char> sent, int line, int column)
    {
        _remarks.Clear();
        var cell = Parse(sent, new Place(line, column, Field.Name));
        Form = _parser is TimeParser times && !cell.IsNull && !Trim(sent).IsEmpty ? times.Form : TimeForm.Instant;
        if (HasZone && Form != TimeForm.Instant)
        {
            _remarks.RemoveAll(remark => remark.Code == DiagnosticCode.NoTimeZone);
        }

        Report(CollectionsMarshal.AsSpan(_remarks), sent, line, column);
        if (_type != XmlTypeCode.Float && sent.Length <= LongestRemembered)
        {
            if (_remembered.Count == MostRemembered)
            {
                _remembered.Clear();
            }

            var key = Field.IsFreeText && !cell.IsNull && sent.SequenceEqual(cell.Text) ? cell.Text : sent.ToString();
            _remembered[key] = _last = new Parsed(key, cell, Form, [.. _remarks]);
        }

        return cell;
    }

    private Cell Parse(ReadOnlySpan<char> sent, Place place)
    {
        var text = Trim(sent);
        var mayBeNull = !Field.IsRequired || Field.IsNillable;
        if (text.IsEmpty)
        {
            return Blank ?? (mayBeNull ? Cell.Null : Remarked(Missing));
        }

        if (text.Length < sent.Length && !(_paddingIsLegal && sent.Trim(" \t\r\n").Length == text.Length))
        {
            _remarks.Add(Padded);
        }

        if (IsSpreadsheetError(text) && (Field.IsIdentifier || !Field.IsFreeText))
        {
            return Remarked(Formula);
        }

        return mayBeNull && !Field.IsFreeText && IsNullWord(text) ? Remarked(NullWord) : _parser.Parse(text, place, _remarks);
    }

    private Cell Remarked(Remark remark)
    {
        _remarks.Add(remark);
        return Cell.Null;
    }

    private void Report(ReadOnlySpan<Remark> remarks, ReadOnlySpan<char> sent, int line, int column)
    {
        foreach (var remark in remarks)
        {
            _log.Add(remark, new Place(line, column, Field.Name), ReferenceEquals(remark, Padded) ? sent : Trim(sent));
        }
    }

    private sealed class Parsed(string sent, Cell cell, TimeForm form, Remark[] remarks)
    {
        public string Sent => sent;

        public Cell Cell => cell;

        public TimeForm Form => form;

        public Remark[] Remarks => remarks;

        /// <summary>The value that last came after this one.</summary>
        public Parsed? Next { get; set; }
    }
}
