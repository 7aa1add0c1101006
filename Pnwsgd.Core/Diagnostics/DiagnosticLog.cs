using System.Runtime.InteropServices;

namespace Pnwsgd.Core.Diagnostics;

/// <summary>Collects a file's diagnostics in bounded memory: the first errors of each kind, and each warning once.</summary>
internal sealed class DiagnosticLog(bool strict = false)
{
    private const int ListedOfEachKind = 100;

    private readonly List<(Diagnostic Diagnostic, bool IsOfRow)> _listed = [];
    private readonly List<long> _counts = [];
    private readonly Dictionary<(string Code, string Topic), int> _topics = [];
    private readonly Dictionary<(string Code, bool IsOfRow), long> _kinds = [];
    private readonly List<Diagnostic> _rowErrors = [];
    private DiagnosticLog? _main;
    private long _excused;
    private bool _isInRow;

    /// <summary>Every error so far, listed or not, with those of bad rows.</summary>
    public long Errors { get; private set; }

    /// <summary>Grows with each warning or repair of a sort that the file has not had before.</summary>
    public int Topics => _topics.Count;

    /// <summary>Whether the file is refused.</summary>
    public bool HasErrors => Errors > _excused;

    /// <summary>A log for fields that the rows can do without. It counts their errors, and hands them to this one as repairs.</summary>
    public DiagnosticLog ForSideFields() => new() { _main = this };

    public bool Has(DiagnosticCode code) => _kinds.ContainsKey((code.Name, false)) || _kinds.ContainsKey((code.Name, true));

    public void Add(DiagnosticCode code, string message, Place place = default) => Add(new Remark(code, message), place);

    public void Add(Remark remark, Place place, ReadOnlySpan<char> value = default)
    {
        var code = remark.Code;
        var severity = SeverityOf(code);
        if (severity == Severity.Error)
        {
            Errors++;
        }

        if (_main is not null)
        {
            var excused = code.Consequence == Consequence.Error;
            _main.Add(excused ? new(DiagnosticCode.SideField, $"{remark.Text} It was left out.", place.Field ?? "") : remark, place, value);
            return;
        }

        var isOfRow = _isInRow && severity == Severity.Error && !code.IsOfFile;
        if (isOfRow)
        {
            _rowErrors.Add(Describe(remark, place, value));
        }

        var reportedOnce = code.Consequence != Consequence.Error;
        if (reportedOnce && _topics.TryGetValue((code.Name, remark.Topic), out var index))
        {
            _counts[index]++;
            return;
        }

        // Bad rows are counted apart, so that no number of them hides the error that refuses the file.
        if (++CollectionsMarshal.GetValueRefOrAddDefault(_kinds, (code.Name, isOfRow), out _) > ListedOfEachKind)
        {
            return;
        }

        if (reportedOnce)
        {
            _topics[(code.Name, remark.Topic)] = _listed.Count;
        }

        _counts.Add(1);
        _listed.Add((Describe(remark, place, value), isOfRow));
    }

    /// <summary>The errors from here to <see cref="EndRow"/> are one row's. If that is never reached, they refuse the file.</summary>
    public void BeginRow()
    {
        _isInRow = true;
        _rowErrors.Clear();
    }

    /// <summary>Gives the row's errors, which then no longer refuse the file. They are valid until the next row.</summary>
    public ReadOnlySpan<Diagnostic> EndRow()
    {
        var errors = _isInRow ? CollectionsMarshal.AsSpan(_rowErrors) : [];
        _excused += errors.Length;
        _isInRow = false;
        return errors;
    }

    /// <summary>
    /// What refuses the file, then what is wrong with its bad rows, then the warnings, each in the order found. In a file that loads,
    /// the errors of bad rows are warnings, and their sum comes first.
    /// </summary>
    public IReadOnlyList<Diagnostic> ToList()
    {
        var unlisted = _kinds
            .Where(kind => kind.Value > ListedOfEachKind)
            .Select(kind => (
                Diagnostic: new Diagnostic
                {
                    Code = kind.Key.Code,
                    Severity = _listed.First(listed => listed.Diagnostic.Code == kind.Key.Code).Diagnostic.Severity,
                    Message = $"{Wording.Number(kind.Value - ListedOfEachKind)} more of this kind are not listed.",
                },
                kind.Key.IsOfRow
            ));
        return
        [
            .. _listed
                .Select((listed, i) => listed with { Diagnostic = listed.Diagnostic with { Count = _counts[i] } })
                .Concat(unlisted)
                .OrderByDescending(listed => listed.Diagnostic.Code == DiagnosticCode.RowsRejected.Name)
                .ThenByDescending(listed => listed.Diagnostic.Severity)
                .ThenBy(listed => listed.IsOfRow)
                .Select(listed => HasErrors ? listed.Diagnostic : listed.Diagnostic with { Severity = Severity.Warning }),
        ];
    }

    private Diagnostic Describe(Remark remark, Place place, ReadOnlySpan<char> value)
    {
        var field = place.Field is null ? "" : place.Field + ": ";
        var found = value.IsEmpty ? "" : Wording.Quote(value) + " ";
        var strictly = strict && remark.Code.Consequence == Consequence.Repair ? " Strict reading allows no repair." : "";
        return new Diagnostic
        {
            Code = remark.Code.Name,
            Severity = SeverityOf(remark.Code),
            Line = place.Line > 0 ? place.Line : null,
            Column = place.Column > 0 ? place.Column : null,
            Field = place.Field,
            Value = value.IsEmpty ? null : Wording.Shorten(value),
            Message = Wording.OneLine(field + found + remark.Text + strictly),
        };
    }

    private Severity SeverityOf(DiagnosticCode code) =>
        code.Consequence == Consequence.Error || (strict && code.Consequence == Consequence.Repair) ? Severity.Error : Severity.Warning;
}
