namespace Pnwsgd.Core.Messages.Periods;

/// <summary>What was true of one location, and who lived there, at any time.</summary>
internal sealed class Premises
{
    private readonly List<LocationPeriod> _records;
    private readonly HashSet<string> _customers;
    private readonly List<(DateTime From, string? Only, bool IsEmpty)> _occupancy = [(Period.Always.From, null, true)];

    public Premises(IEnumerable<LocationPeriod> records, IEnumerable<Tenancy> stays)
    {
        (_records, _customers) = ([.. records], [.. stays.Select(stay => stay.CustomerID)]);
        var moves = stays
            .Where(stay => stay.Covers(stay.StartDateTime))
            .SelectMany(
                _ => (bool[])[true, false],
                (stay, isIn) => (Time: isIn ? stay.StartDateTime : stay.EndDateTime, isIn, stay.CustomerID)
            )
            .Where(move => move.Time is not null)
            .OrderBy(move => (move.Time, move.isIn));
        var present = new HashSet<string>();
        foreach (var instant in moves.GroupBy(move => move.Time!.Value))
        {
            foreach (var (_, isIn, customer) in instant)
            {
                _ = isIn ? present.Add(customer) : present.Remove(customer);
            }

            var (only, isEmpty) = (present.Count == 1 ? present.First() : null, present.Count == 0);
            if ((only, isEmpty) != (_occupancy[^1].Only, _occupancy[^1].IsEmpty))
            {
                _occupancy.Add((instant.Key, only, isEmpty));
            }
        }
    }

    public IEnumerable<DateTime> Changes => _records.Select(record => record.StartDateTime).Concat(_occupancy.Select(state => state.From));

    public LocationPeriod? RecordAt(DateTime time) => _records.Find(record => record.Covers(time));

    /// <summary>Null if there are several. The device's record stands in where there is none, unless its customer has stays here at other times.</summary>
    public string? CustomerAt(DateTime time, string? ofDevice)
    {
        var (_, only, isEmpty) = _occupancy.FindLast(state => state.From <= time);
        return isEmpty && ofDevice is not null && !_customers.Contains(ofDevice) ? ofDevice : only;
    }
}
