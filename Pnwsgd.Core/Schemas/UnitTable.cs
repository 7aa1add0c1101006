namespace Pnwsgd.Core.Schemas;

/// <summary>What each unit measures and how it converts, and which quantities suit each measurement type.</summary>
internal sealed class UnitTable
{
    // With these, no value that is converted at all can overflow a double.
    private const double LargestFactor = 1e15;

    private readonly Dictionary<string, Unit> _units = [];
    private readonly Dictionary<string, string[]> _quantities = [];

    public UnitTable(string folder, Vocabulary units, Vocabulary measurementTypes)
    {
        var rows = SchemaTable.Read(
            folder,
            "units.csv",
            $"a unit that {units.SchemaFile} lists, a quantity, a base unit, a factor and an offset",
            row =>
                row is [var name, [_, ..] quantity, { Length: > 0 and <= 200 } baseUnit, var factor, var offset]
                && (units.Find(name), Number(factor), Number(offset)) is ({ } term, > 0 and var times, { } plus)
                    ? new Unit(term, quantity, baseUnit, times, plus)
                    : null
        );
        rows.ForEach(unit => _units[unit.Name] = unit);

        var suits = SchemaTable.Read(
            folder,
            "quantities.csv",
            $"a type that {measurementTypes.SchemaFile} lists, and quantities from units.csv with semicolons between them",
            row =>
                row is [var name, var list]
                && measurementTypes.Find(name) is { } type
                && list.Split(';', StringSplitOptions.TrimEntries) is var quantities
                && quantities.All(quantity => rows.Exists(unit => unit.Quantity == quantity))
                    ? Tuple.Create(type, quantities)
                    : null
        );
        suits.ForEach(pair => _quantities[pair.Item1] = pair.Item2);
    }

    public IReadOnlyCollection<Unit> Units => _units.Values;

    /// <summary>A unit that is not in the table is its own base, of no known quantity.</summary>
    public Unit Find(string name) => _units.GetValueOrDefault(name) ?? new Unit(name, null, name, 1, 0);

    /// <summary>Null if any unit will do.</summary>
    public string[]? QuantitiesOf(string measurementType) => _quantities.GetValueOrDefault(measurementType);

    private static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && Math.Abs(number) <= LargestFactor
            ? number
            : null;
}

/// <summary>A value in this unit is value × factor + offset in the base unit.</summary>
internal sealed record Unit(string Name, string? Quantity, string BaseUnit, double Factor, double Offset);
