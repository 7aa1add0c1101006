using System.IO.Hashing;
using System.Runtime.InteropServices;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Lake;

/// <summary>
/// What a utility's rows in a view follow from besides the readings, as a number for each subject and instant: the sum of the hashes of
/// what then held. It is kept as the steps in that sum, so a period that is merely split or sent again is no change. It holds no ids.
/// </summary>
internal sealed class Circumstances(List<Circumstances.Step> steps)
{
    private const ulong Everyone = 0;

    /// <summary>In order of subject and time.</summary>
    public List<Step> Steps => steps;

    /// <summary>Also gives the name of each subject by its hash.</summary>
    public static (Circumstances Now, Dictionary<ulong, string> Names) Read(StoreSession session, DayView view, string utility)
    {
        var (steps, names, times) = (new List<Step>(), new Dictionary<ulong, string>(), new TimeHandler());
        foreach (var sql in view.Circumstances)
        {
            using var reader = session.Read(sql, new { utility });
            var row = new object[reader.FieldCount];
            while (session.Run(reader.Read))
            {
                reader.GetValues(row);
                var (subject, values) = (row[0] is string name ? Hash([name]) : Everyone, Hash(row.AsSpan(3)));
                _ = row[0] is string named && names.TryAdd(subject, named);
                steps.Add(new Step(subject, times.Parse(typeof(DateTime), row[1]) is DateTime start ? start.Ticks : 0, values));
                if (times.Parse(typeof(DateTime), row[2]) is DateTime end)
                {
                    steps.Add(new Step(subject, end.Ticks, 0 - values));
                }
            }
        }

        steps.Sort(Step.Compare);
        return (new Circumstances(steps), names);
    }

    public static ulong Hash(ReadOnlySpan<object> values)
    {
        var hash = 0UL;
        foreach (var value in values)
        {
            var text = value is DBNull ? "\0" : Convert.ToString(value, CultureInfo.InvariantCulture);
            hash = XxHash3.HashToUInt64(MemoryMarshal.AsBytes(text.AsSpan()), (long)hash);
        }

        return hash;
    }

    /// <summary>The subjects that differ, each with the UTC days on which it does.</summary>
    public IEnumerable<(ulong Subject, Period Days)> ChangesSince(Circumstances earlier)
    {
        var (before, i, j) = (earlier.Steps, 0, 0);
        Step? Next() =>
            j < before.Count && (i == steps.Count || Step.Compare(before[j], steps[i]) < 0) ? before[j] with { Rise = 0 - before[j++].Rise }
            : i < steps.Count ? steps[i++]
            : null;

        var difference = 0UL;
        for (var next = Next(); next is { } step;)
        {
            (difference, next) = (difference + step.Rise, Next());
            var until = next?.Subject == step.Subject ? next.Value.Ticks : DateTime.MaxValue.Ticks + 1;
            if (difference != 0 && until > step.Ticks)
            {
                yield return (step.Subject, Period.OfDays(new DateTime(step.Ticks).Date, new DateTime(until - 1).Date));
            }

            difference = next?.Subject == step.Subject ? difference : 0;
        }
    }

    internal readonly record struct Step(ulong Subject, long Ticks, ulong Rise)
    {
        public static int Compare(Step one, Step other) => (one.Subject, one.Ticks).CompareTo((other.Subject, other.Ticks));
    }
}
