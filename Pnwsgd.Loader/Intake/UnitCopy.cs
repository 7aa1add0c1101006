using Pnwsgd.Core.Schemas;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Intake;

/// <summary>Keeps the database's copy of the unit table, which BaseValue is worked out from, equal to the schema folder's.</summary>
internal sealed class UnitCopy(SchemaWatcher schemas)
{
    private static readonly Column[] Columns =
    [
        Column.Value("Units"),
        Column.Value("BaseUnits"),
        Column.Value("Factor", ColumnType.Number),
        Column.Value("Addend", ColumnType.Number),
    ];

    private UnitTable? _copied;

    /// <summary>Compares even if this process has copied the table before, since a hand or a restore may have changed it.</summary>
    public void Prove(StoreSession session)
    {
        _copied = null;
        Update(session);
    }

    /// <summary>Call before loading or reconciling, outside a transaction.</summary>
    public UnitTable Update(StoreSession session)
    {
        var table = schemas.Current.Units;
        if (table == _copied)
        {
            return table;
        }

        var wanted = table.Units.Select(unit => (unit.Name, unit.BaseUnit, unit.Factor, unit.Offset)).ToHashSet();
        if (
            !wanted.SetEquals(
                session.Query<(string, string, double, double)>("SELECT Units, BaseUnits, Factor, Addend FROM pnwsgd_store.Units")
            )
        )
        {
            using var transaction = session.Begin("units");
            session.Execute("DELETE FROM pnwsgd_store.Units");
            session.InsertAll(
                "Units",
                Columns,
                wanted.Select(unit => new[] { Cell.Of(unit.Name), Cell.Of(unit.BaseUnit), Cell.Of(unit.Factor), Cell.Of(unit.Offset) })
            );
            transaction.Commit();
        }

        return _copied = table;
    }
}
