using System.Runtime.InteropServices;

namespace Pnwsgd.Core.Diagnostics;

/// <summary>Collects a file's diagnostics in bounded memory: the first errors of each kind, and each warning once.</summary>
internal sealed class DiagnosticLog(bool strict = false)
{
    private const int ListedOfEachKind = 100;

    private readonly List<Diagnostic> _listed = [];
    private readonly List<long> _counts = [];
    private readonly Dictionary<(string Code, string Topic), int> _topics = [];
    private readonly Dictionary<string, long> _kinds = [];
    private DiagnosticLog? _main;

    /// <summary>Every error so far, listed or not.</summary>
    public long Errors { get; private set; }

    /// <summary>Grows with each warning or repair of a sort that the file has not had before.</summary>
    public int Topics => _topics.Count;

    public bool HasErrors => Errors > 0;

    /// <summary>A log for fields that the rows can do without. It counts their errors, and hands them to this one as repairs.</summary>
    public DiagnosticLog ForSideFields() => new() { _main = this };

    public bool Has(DiagnosticCode code) => _kinds.ContainsKey(code.Name);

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

        var reportedOnce = code.Consequence != Consequence.Error;
        if (reportedOnce && _topics.TryGetValue((code.Name, remark.Topic), out var index))
        {
            _counts[index]++;
            return;
        }

        if (++CollectionsMarshal.GetValueRefOrAddDefault(_kinds, code.Name, out _) > ListedOfEachKind)
        {
            return;
        }

        if (reportedOnce)
        {
            _topics[(code.Name, remark.Topic)] = _listed.Count;
        }

        var field = place.Field is null ? "" : place.Field + ": ";
        var found = value.IsEmpty ? "" : Wording.Quote(value) + " ";
        var strictly = strict && code.Consequence == Consequence.Repair ? " Strict reading allows no repair." : "";
        _counts.Add(1);
        _listed.Add(
            new Diagnostic
            {
                Code = code.Name,
                Severity = severity,
                Line = place.Line > 0 ? place.Line : null,
                Column = place.Column > 0 ? place.Column : null,
                Field = place.Field,
                Value = value.IsEmpty ? null : Wording.Shorten(value),
                Message = Wording.OneLine(field + found + remark.Text + strictly),
            }
        );
    }

    /// <summary>Errors first, each severity in the order found.</summary>
    public IReadOnlyList<Diagnostic> ToList()
    {
        var unlisted = _kinds
            .Where(kind => kind.Value > ListedOfEachKind)
            .Select(kind => new Diagnostic
            {
                Code = kind.Key,
                Severity = _listed.First(listed => listed.Code == kind.Key).Severity,
                Message = $"{Wording.Number(kind.Value - ListedOfEachKind)} more of this kind are not listed.",
            });
        return [.. _listed.Select((listed, i) => listed with { Count = _counts[i] }).Concat(unlisted).OrderByDescending(d => d.Severity)];
    }

    private Severity SeverityOf(DiagnosticCode code) =>
        code.Consequence == Consequence.Error || (strict && code.Consequence == Consequence.Repair) ? Severity.Error : Severity.Warning;
}
