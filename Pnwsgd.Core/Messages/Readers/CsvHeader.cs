using Pnwsgd.Core.Schemas;

namespace Pnwsgd.Core.Messages.Readers;

/// <summary>Which transaction a header row belongs to, and which cell holds each field.</summary>
internal sealed class CsvHeader
{
    // The specification's list of columns has this misprint, and its figure does not.
    private const string Misprint = "SustationID";

    /// <summary>A file of bad rows says in these where each was and what is wrong with it. They may stay when it is sent again.</summary>
    public static readonly string[] Notes = ["RejectedLine", "RejectedBecause"];

    private readonly IReadOnlyList<string> _cells;
    private readonly List<string> _keys;
    private readonly IReadOnlyList<Field> _fields;

    /// <param name="cells">The header row.</param>
    /// <param name="named">What the file's name says. It stands unless the columns fit another transaction better.</param>
    /// <param name="schemas">Gives each transaction's fields.</param>
    public CsvHeader(IReadOnlyList<string> cells, Transaction? named, SchemaCatalog schemas)
    {
        (_cells, _keys) = (cells, [.. cells.Select(Fold)]);
        int Matches(Transaction t) => schemas.FieldsOf(t.Name).Count(field => _keys.Contains(Fold(field.Name)));
        bool IsComplete(Transaction t) => HasAllOf(t, _keys, schemas);

        Transaction = Transaction
            .All.Where(t => named is null || t == named || (IsComplete(t) && Matches(t) > Matches(named)))
            .MaxBy(t => (IsComplete(t), Matches(t)))!;
        _fields = [schemas.Utility, .. schemas.FieldsOf(Transaction.Name)];
        UtilityColumn = _keys.IndexOf(Fold(schemas.Utility.Name));
        FieldColumns = [.. _fields.Skip(1).Select(field => _keys.IndexOf(Fold(field.Name)))];
        Width = _keys.FindLastIndex(key => key.Length > 0) + 1;
    }

    public Transaction Transaction { get; }

    public int UtilityColumn { get; }

    /// <summary>For each of the transaction's fields its cell, or -1.</summary>
    public int[] FieldColumns { get; }

    /// <summary>The cells up to the last that has a name.</summary>
    public int Width { get; }

    /// <summary>With the empty cells after them.</summary>
    public int FullWidth => _cells.Count;

    public static HashSet<string> AllNames(SchemaCatalog schemas) =>
        [Fold(schemas.Utility.Name), .. Transaction.All.SelectMany(t => schemas.FieldsOf(t.Name)).Select(field => Fold(field.Name))];

    /// <summary>Whether a row has every column that some transaction requires.</summary>
    public static bool IsWhole(IEnumerable<string> cells, SchemaCatalog schemas) =>
        cells.Select(Fold).ToList() is var keys
        && keys.Contains(Fold(schemas.Utility.Name))
        && Transaction.All.Any(transaction => HasAllOf(transaction, keys, schemas));

    /// <summary>A name without its case, spaces and punctuation.</summary>
    public static string Fold(string name) =>
        string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant() is var key
        && key.Equals(Misprint, StringComparison.OrdinalIgnoreCase)
            ? "SUBSTATIONID"
            : key;

    public bool IsRepeatedBy(IEnumerable<string> cells) => cells.Take(Width).Select(Fold).SequenceEqual(_keys.Take(Width));

    /// <summary>Reports what is wrong with the header. False if rows cannot be read by it.</summary>
    public bool Check(DiagnosticLog log, int line)
    {
        var isUsable = true;
        var extras = Enumerable.Range(0, Width).Where(i => _fields.All(field => Fold(field.Name) != _keys[i])).ToList();
        extras.RemoveAll(i => Notes.Contains(_cells[i]));
        foreach (var field in _fields)
        {
            var key = Fold(field.Name);
            var (first, last) = (_keys.IndexOf(key), _keys.LastIndexOf(key));
            if (first < 0)
            {
                isUsable &= CheckMissing(field, extras, log, new Place(line, 0, field.Name));
            }
            else if (first != last)
            {
                isUsable = false;
                log.Add(
                    DiagnosticCode.DoubledColumn,
                    $"the header has this column twice, as number {Wording.Id(first + 1)} and {Wording.Id(last + 1)}. Keep one.",
                    new Place(line, last + 1, field.Name)
                );
            }
            else if (_cells[first] != field.Name && _cells[first] != Misprint)
            {
                log.Add(
                    new Remark(DiagnosticCode.HeaderRepaired, "was taken for this column. Spell it exactly."),
                    new Place(line, first + 1, field.Name),
                    _cells[first]
                );
            }
        }

        if (isUsable && extras.Count > 0)
        {
            var names = Wording.List([.. extras.Take(10).Select(i => Wording.Quote(_cells[i]))], "and");
            log.Add(
                DiagnosticCode.ExtraColumn,
                $"Ignored {Wording.Count(extras.Count, "column")} that a {Transaction.Name} does not have: {names}.",
                new Place(line, extras[0] + 1)
            );
        }

        return isUsable;
    }

    private static bool HasAllOf(Transaction transaction, List<string> keys, SchemaCatalog schemas) =>
        schemas.FieldsOf(transaction.Name).All(field => !field.IsRequired || keys.Contains(Fold(field.Name)));

    private bool CheckMissing(Field field, List<int> extras, DiagnosticLog log, Place place)
    {
        // Ignoring a misspelt optional column would lose its values.
        var key = Fold(field.Name);
        var lookalike = extras.Where(i => Resembles(_keys[i], key)).Select(i => _cells[i]).FirstOrDefault();
        if (!field.IsRequired && lookalike is null)
        {
            log.Add(
                new Remark(
                    DiagnosticCode.OptionalColumnMissing,
                    "the header has no such column, so it was read as blank. Add the column.",
                    field.Name
                ),
                place
            );
            return true;
        }

        log.Add(
            DiagnosticCode.MissingColumn,
            lookalike is null
                ? $"the header lacks this required column. A {Transaction.Name} has {string.Join(',', _fields.Select(f => f.Name))}."
                : $"the header lacks this column. If {Wording.Quote(lookalike)} is meant, rename it; if not, add the column.",
            place
        );
        return false;
    }

    private static bool Resembles(string key, string wanted) =>
        key.Length is > 3 and < 64
        && (
            Spelling.Distance(key, wanted) <= 2
            || wanted.Contains(key, StringComparison.Ordinal)
            || key.Contains(wanted, StringComparison.Ordinal)
        );
}
